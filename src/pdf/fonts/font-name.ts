/** What a font's name spells, and what it says of the font's style. */
import { attempt } from '../../page/failure';
import { baseName } from '../../page/page';
import { decodeName } from '../objects/entries';

/** The encodings of East Asian systems, each with words that the names of its fonts have. The first is the commonest. */
const LEGACY_ENCODINGS: readonly (readonly [encoding: string, usualWords: RegExp])[] = [
  ['gbk', /[宋黑楷隶体]|方正|华文|微软|等线|幼圆/],
  ['shift_jis', /明朝|ゴシック|メイリオ|[ＭＨ][ＳＧ]|游|書体/],
  ['big5', /[明楷黑圓]體|華康/],
  ['euc-kr', /굴림|바탕|돋움|궁서|고딕|명조/],
];
/** Two East Asian characters. A name that decodes to only one more likely has a letter of Latin-1. */
const EAST_ASIAN_NAME = /[\u3000-\ud7af\uff01-\uff5e].*[\u3000-\ud7af\uff01-\uff5e]/;

const TEX_BOLD = /^(cm|ec|sf|tc)\w*bx|^cm(mi)?b(sy)?\d/i;
const TEX_ITALIC = /^(cm|ec|sf)[a-z]{0,4}(ti|sl|mi|it)[a-z]{0,2}\d/i;

/** Names are bytes: UTF-8 by convention, but often in the encoding of the system that made the file. */
export function decodeFontName(bytes: string): string {
  const name = decodeName(bytes);
  if (name !== bytes || !/[\x80-\xff]/.test(bytes)) return name;
  const readings = LEGACY_ENCODINGS.flatMap(([encoding, usualWords]) => {
    const text = attempt(() => new TextDecoder(encoding, { fatal: true }).decode(Buffer.from(bytes, 'latin1')));
    return text && EAST_ASIAN_NAME.test(text) ? [{ text, encoding, isUsual: usualWords.test(text) }] : [];
  });
  // Bytes 0x81 to 0x9f begin the common characters of Shift-JIS. Those of GBK have both bytes above that range.
  const likely = /[\x81-\x9f]/.test(bytes) ? 'shift_jis' : 'gbk';
  const hasPairs = /[\x81-\xff]{2}/.test(bytes);
  const reading =
    readings.find(({ isUsual }) => isUsual) ?? readings.find(({ encoding }) => hasPairs && encoding === likely);
  return reading?.text ?? bytes;
}

/** Splits a font's name into words: `MinionPro-BoldIt` gives `minion`, `pro`, `bold`, `it`. */
function wordsOf(fontName: string): string[] {
  return (baseName(fontName).match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
}

export function isNamedBold(fontName: string): boolean {
  const isBoldWord = (word: string, i: number, words: readonly string[]): boolean => {
    // The first word is the family's: Black Chancery, Kobold. It holds the style too if the name is all in one case.
    if (i === 0) return /.{3}(bold|black|heavy)(italic|oblique|it|mt)*$|^bold/.test(word);
    return /bold|^(extra|ultra)?(black|heavy)|^(medi|bd)$/.test(word) || (word === 'demi' && words[i + 1] !== 'light');
  };
  return wordsOf(fontName).some(isBoldWord) || TEX_BOLD.test(baseName(fontName));
}

export function isNamedItalic(fontName: string): boolean {
  const isItalicWord = (word: string, i: number): boolean =>
    /italic|oblique|slant|kursiv/.test(word) || (i > 0 && /^(bold|regu|medi|bd)?(it|ita|ital|obli?)$/.test(word));
  return wordsOf(fontName).some(isItalicWord) || TEX_ITALIC.test(baseName(fontName));
}
