/**
 * The marks that folding drops: accents of Latin, Greek and Cyrillic, vowel points of Hebrew and Arabic, tatweel and
 * joiners. Other marks are part of the spelling.
 */
const IGNORED_MARKS =
  /[\u0300-\u036f]|[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7]|[\u064b-\u065f\u0670]|[\u0640\u00ad]|\u200c|\u200d|[\ufe00-\ufe0f]/g;

/** Letters that Unicode does not take apart, and punctuation that people type in its plain form. */
const PLAIN_FORMS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  Æ: 'AE',
  Œ: 'OE',
  Ø: 'O',
  Ł: 'L',
  Đ: 'D',
  Ð: 'D',
  Þ: 'TH',
  Ħ: 'H',
  ẞ: 'SS',
  // Persian and Arabic letters that look the same inside a word, and that PDFs map to either.
  ی: 'ي',
  ى: 'ي',
  ک: 'ك',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '‐': '-',
  '–': '-',
  '−': '-',
  '⁄': '/',
};
const HAS_PLAIN_FORM = new RegExp(`[${Object.keys(PLAIN_FORMS).join('')}]`, 'g');
const ASCII = /^[ -~]*$/;

/** Text without accents, ligatures or differences of width. */
export function foldAccents(text: string): string {
  if (ASCII.test(text)) return text;
  return text
    .toWellFormed()
    .normalize('NFKD')
    .replace(IGNORED_MARKS, '')
    .replace(HAS_PLAIN_FORM, (letter) => PLAIN_FORMS[letter])
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .normalize('NFC');
}

/** The form in which words are compared. */
export function fold(text: string): string {
  return ASCII.test(text) ? text.toLowerCase() : foldAccents(text).toLowerCase().replaceAll('ς', 'σ');
}
