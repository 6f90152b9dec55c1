import { getGlyphsUnicode } from '../pdfjs/core';

/** The names in TeX's fonts that are not in Adobe's list. */
const TEX_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    visiblespace: '␣',
    negationslash: '\u0338',
    mapsto: '↦',
    lscript: 'ℓ',
    diamondmath: '⋄',
    circleminus: '⊖',
    circledivide: '⊘',
    circledot: '⊙',
    equivasymptotic: '≍',
    precedesequal: '⪯',
    followsequal: '⪰',
    lessmuch: '≪',
    greatermuch: '≫',
    follows: '≻',
    similarequal: '≃',
    owner: '∋',
    triangle: '△',
    triangleinv: '▽',
    triangleright: '▷',
    triangleleft: '◁',
    Rfractur: 'ℜ',
    Ifractur: 'ℑ',
    latticetop: '⊤',
    unionmulti: '⊎',
    turnstileleft: '⊢',
    turnstileright: '⊣',
    floorleft: '⌊',
    floorright: '⌋',
    ceilingleft: '⌈',
    ceilingright: '⌉',
    unionsq: '⊔',
    intersectionsq: '⊓',
    subsetsqequal: '⊑',
    supersetsqequal: '⊒',
    epsilon1: 'ϵ',
    pi1: 'ϖ',
    rho1: 'ϱ',
    vector: '\u20d7',
  }),
);

/**
 * The text of a glyph by the rules of the Adobe Glyph List: `a.sc` is a variant of `a`, `f_f_i` joins three glyphs,
 * `uni06440627` is two characters, and `u1D400` is one.
 */
export function textOfGlyphName(name: string): string | undefined {
  if (TEX_NAMES.has(name)) return TEX_NAMES.get(name);
  const parts = name.split('.')[0].split('_').map(textOfPart);
  return parts.includes(undefined) ? undefined : parts.join('');
}

function textOfPart(part: string): string | undefined {
  const listed = getGlyphsUnicode()[part];
  const digits = /^uni((?:[\dA-Fa-f]{4})+)$/.exec(part)?.[1].match(/..../g) ?? /^u([\dA-F]{4,6})$/.exec(part)?.slice(1);
  const points = listed === undefined ? digits?.map((hex) => parseInt(hex, 16)) : [listed];
  return points?.every((point) => point > 0 && point <= 0x10ffff) ? String.fromCodePoint(...points) : undefined;
}
