/** How the parts of a document are worded. */

const anyOf = (words: readonly string[]): string => `(?:${words.join('|')})`;

const CAPTION_WORDS = [
  'figure',
  'fig\\.?',
  'table',
  'tab\\.',
  'listing',
  'algorithm',
  'scheme',
  'exhibit',
  'chart',
  'diagram',
  'plate',
  'abbildung',
  'abb\\.',
  'tabelle',
  'tableau',
  'figura',
  'tabla',
  'tabella',
  'рис\\.',
  'таблица',
  '図',
  '表',
  '图',
];
const CHAPTER_WORDS = [
  'chapter',
  'appendix',
  'annex',
  'kapitel',
  'anhang',
  'chapitre',
  'annexe',
  'capítulo',
  'capitolo',
];
const PART_WORDS = ['part', 'teil', 'partie', 'parte'];

/** "Figure 3", and then what follows the number. */
export const CAPTION = new RegExp(
  `^${anyOf(CAPTION_WORDS)} ?(?:[A-Z]?[.-]?\\d+(?:[.–-]\\d+)*[a-z]?|[IVX]+\\b)(.{0,3})`,
  'iu',
);
/** "Table: Results", a caption without a number. */
export const BARE_CAPTION = new RegExp(`^${anyOf(CAPTION_WORDS)}: \\S`, 'iu');
export const CHAPTER = new RegExp(
  `^(?:${anyOf(CHAPTER_WORDS)} (?:\\d+|[IVXL]+|[A-Z])\\b|第 ?[\\d一二三四五六七八九十]+ ?章)[.:]?`,
  'iu',
);
export const PART = new RegExp(`^${anyOf(PART_WORDS)} (?:\\d+|[IVX]+|[A-Z])\\b[.:]?`, 'iu');
/** "2", "2.1.", "A.3", "IV." or "B" before a title. */
export const SECTION_NUMBER =
  /^§? ?(\d{1,2}(?:\.\d{1,3})*|[A-Z](?:\.\d{1,2})+|[IVX]{1,5}(?=\.)|[A-Z](?=\.? \p{Lu}))\.?\s+(?=\S)/u;

/** A dot before a bracket or another dot goes on with a formula. */
export const BULLET =
  /^(?!· ?[·([])(?:[•◦▪▫■□●○◆◇❖➢➤⮚►▶▸‣⁃∙·☐☒✓✔\uf000-\uf0ff]\s*|[-–—*∗\ufffd]\s+|o (?=\p{Lu}))(?=\S)/u;
export const ENUMERATOR =
  /^(?:\d{1,3}[.)]|\(?(?:\d{1,3}|[a-z]|[ivx]{1,4})\)|(?:[a-z]|[ivx]{1,4})\.|\[\w{1,8}\])\s+(?=\S)/u;
/** The first two items of a list within a sentence. */
export const RUN_IN_LIST = /^\(?1\) .* \(?2\) /;

export const SENTENCE_END = /[.!?:。！？][)\]"'’”」』]*$/u;
/** A word with which no sentence or title ends. */
export const DANGLING_WORD = /\s(?:of|for|the|this|an|to|in|by|with|from|under)$/;
export const OPENS_LOWER_CASE = /^\p{Ll}/u;
export const BROKEN_WORD = /\p{L}[-\u2010]$/u;

const ROMAN_NUMERAL = /^(?=.)c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})$/i;
const ROMAN_DIGITS: readonly (readonly [string, number])[] = [
  ['c', 100],
  ['xc', 90],
  ['l', 50],
  ['xl', 40],
  ['x', 10],
  ['ix', 9],
  ['v', 5],
  ['iv', 4],
  ['i', 1],
];

/** The value of a page number in arabic or roman numerals; NaN for anything else. */
export function parseNumeral(text: string): number {
  if (/^\d{1,5}$/.test(text)) return Number(text);
  if (!ROMAN_NUMERAL.test(text)) return NaN;
  let value = 0;
  let rest = text.toLowerCase();
  for (const [digit, worth] of ROMAN_DIGITS) {
    for (; rest.startsWith(digit); rest = rest.slice(digit.length)) value += worth;
  }
  return value;
}

export function romanNumeral(value: number): string {
  let text = '';
  for (const [digit, worth] of ROMAN_DIGITS) for (; value >= worth; value -= worth) text += digit;
  return text;
}

/** The form in which titles are compared: their letters and digits, without the numbering. */
export function titleKey(title: string): string {
  const plain = title.trim().normalize('NFKC');
  const words = plain.replace(CHAPTER, '').replace(PART, '').trim().replace(SECTION_NUMBER, '');
  return (words || plain).toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The dots between an entry and its page. */
export const LEADER = / ?(?:[.·…] ?){4,}/g;

/** Joins the lines of a heading, with no space after a broken word. */
export function joinTitleLines(lines: readonly string[]): string {
  return lines.reduce((before, line) => (BROKEN_WORD.test(before) ? before + line : `${before} ${line}`));
}

/** How the sections of a filing are numbered: "Item 1A." or "ITEM 5—". */
export const ITEM = /^(?:Item|ITEM) \d{1,2}[A-Z]?(?:[.:—–]| [-–—])/;
