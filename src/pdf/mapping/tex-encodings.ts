/** A bitmap font from TeX says nothing of its glyphs, but keeps the codes of the encoding that it was made in. */

/** dvips names a glyph by its code plus this, in base 36. */
const DVIPS_NAME_OFFSET = 360;
/** This share of a font's names must be of one kind. Some are `.notdef` or `space`. */
const MIN_NAMED_SHARE = 0.8;
/** A font with this many of the 32 last codes is Cyrillic: no language in Latin letters uses so many. */
const MIN_CYRILLIC_LETTERS = 20;
/**
 * The codes of е м р с т, which reveal Cyrillic in a font of few glyphs. In T1 they are å ì ð ñ ò, which seldom occur
 * together.
 */
const CYRILLIC_CODES = [0xe5, 0xec, 0xf0, 0xf1, 0xf2];

export type Encoding = ReadonlyMap<number, string>;

/** Builds an encoding from runs of characters, each under the code of its first. */
export function encoding(stretches: Readonly<Record<number, string | readonly string[]>>): Encoding {
  return new Map(
    Object.entries(stretches).flatMap(([first, texts]) =>
      [...texts].map((text, i): [number, string] => [Number(first) + i, text]),
    ),
  );
}

const LIGATURES = ['ff', 'fi', 'fl', 'ffi', 'ffl'];
const T1_BELOW_ASCII = { 0: '`´ˆ˜¨˝˚ˇ˘¯˙¸˛‚‹›“”„«»–—\u200b₀ıȷ', 27: LIGATURES, 127: '-' };
const OT1_BELOW_ASCII = { 0: 'ΓΔΘΛΞΠΣΥΦΨΩ', 11: LIGATURES, 16: 'ıȷ`´ˇ˘¯˚¸ßæœøÆŒØ', 127: '¨' };

const OT1 = encoding({ ...OT1_BELOW_ASCII, 34: '”', 92: '“', 95: '˙', 123: '–—˝' });
const OT1_TYPEWRITER = encoding({ ...OT1_BELOW_ASCII, 11: "↑↓'¡¿" });
const T1 = encoding({
  ...T1_BELOW_ASCII,
  128: 'ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§',
  160: 'ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£',
  215: 'Œ',
  223: ['SS'],
  247: 'œ',
  255: 'ß',
});
const T2A = encoding({
  ...T1_BELOW_ASCII,
  156: 'Ё№',
  188: 'ё„«»',
  192: Array.from({ length: 64 }, (_, i) => String.fromCharCode(0x410 + i)),
});
/** The signs that go with T1 text. From 162 on they are Latin-1's, but for the euro. */
const TS1 = encoding({ 132: '†‡‖‰•℃', 151: '™', 191: '€' });

/** Whether a name only repeats its code, in one of the ways of TeX's drivers and of Distiller. */
function isTexName(name: string, code: number): boolean {
  return (
    name === `a${code}` ||
    name === String.fromCharCode(code) ||
    name === (code + DVIPS_NAME_OFFSET).toString(36).toUpperCase() ||
    (/^#[\da-f]{1,2}$/i.test(name) && parseInt(name.slice(1), 16) === code)
  );
}

/** The meanings of a font's codes if its glyphs are named as TeX's bitmaps are. Undefined for any other font. */
export function texEncodingOf(
  names: ReadonlyMap<number, string>,
  isMonospaced: boolean,
): ((code: number) => string | undefined) | undefined {
  const named = [...names].filter(([, name]) => name !== '.notdef');
  const codes = named.filter(([code, name]) => isTexName(name, code)).map(([code]) => code);
  if (codes.length === 0 || codes.length < MIN_NAMED_SHARE * named.length) return undefined;
  const table = chooseEncoding(codes, isMonospaced);
  const isLatin1 = (code: number): boolean => (code >= 0x20 && code < 0x7f) || code > 0xa0;
  return (code) =>
    codes.includes(code) ? (table.get(code) ?? (isLatin1(code) ? String.fromCharCode(code) : undefined)) : undefined;
}

/** Guesses a font's TeX encoding from the codes that it uses. */
function chooseEncoding(codes: readonly number[], isMonospaced: boolean): Encoding {
  const count = (from: number, to: number): number => codes.filter((code) => code >= from && code <= to).length;
  const hasLatinLetters = count(0x41, 0x5a) + count(0x61, 0x7a) > 0;
  const highLetters = count(0xc0, 0xff) - count(0xd6, 0xd6) - count(0xf6, 0xf6); // TS1 has × and ÷ there.
  const isCyrillic = hasLatinLetters
    ? count(0xe0, 0xff) >= MIN_CYRILLIC_LETTERS && count(0xa0, 0xbb) === 0
    : codes.filter((code) => CYRILLIC_CODES.includes(code | 0x20)).length > 1;
  if (isCyrillic) return T2A;
  if (count(0x80, 0xff) > 0) return hasLatinLetters || highLetters > 0 ? T1 : TS1;
  if (isMonospaced) return count(11, 15) > 0 ? OT1_TYPEWRITER : T1;
  // In OT1 these are ligatures, accents, ß, quotes and dashes. In T1 they are rare, or braces come in pairs.
  const signsOfOt1 = count(11, 15) + count(18, 19) + count(25, 25) + count(92, 92) + count(127, 127);
  const hasDashes = count(123, 124) > 0 && count(125, 125) === 0;
  const signsOfT1 = count(21, 21) + count(27, 31) + count(17, 17) + count(125, 125);
  return signsOfOt1 + Number(hasDashes) > signsOfT1 ? OT1 : T1;
}
