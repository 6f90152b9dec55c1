/** The title of a table that has no numbered caption, and the line that says in which units its figures are. */
import type { Box } from '../../page/geometry';
import { concatenated, median, share } from '../../page/statistics';
import { columnNames } from '../../page/table-headings';
import type { Table } from '../../page/table-model';
import { BULLET, SENTENCE_END } from '../../structure/blocks/patterns';
import { CONTENTS_TITLE } from '../../structure/roles/contents';
import { countWords, isBold, leading, middleOf, overlaps, stretchOf, type Line } from '../grid/pieces';

/** The title is among so many lines above its table, with no wider gap between any two. */
const MAX_LINES_ABOVE = 6;
const MAX_GAP_EM = 5;
const MAX_TITLE_WORDS = 16;
/** The lines of one title are no further apart. */
const MAX_WRAP_LEADING_EM = 1.4;
const LARGER_TYPE = 1.08;
const CENTRED_EM = 2;
/** A first line in type that is this much larger than the table's is no part of it. */
const TITLE_TYPE = 1.2;
/** The lines of a paragraph are no further apart. */
const MAX_PROSE_LEADING_EM = 1.7;
/** A full line of prose has at least so many words in lower case. */
const MIN_PROSE_WORDS = 6;
const SCALE = 'thousands?|millions?|billions?|crores?|lakhs?|tausend|millionen|milliers|miles|millones';
/** As in "% of adults who go online". */
const SHARE_OF = /^% (?:of|who)\b/;
/** As in "(in millions, except per share data)", "$ in thousands", "USD million" and "€'000". */
const UNITS = new RegExp(
  `\\b(?:in|en)\\s(?:\\S+\\s)?(?:${SCALE})\\b|^\\(?(?:\\p{Sc}|[A-Z]{3})?\\s?(?:${SCALE})\\b|\\((?:\\p{Sc}\\s?)?(?:${SCALE})\\b|\\p{Sc}\\s?['’]?000\\b|${SHARE_OF.source}`,
  'iu',
);
const COMPANY = /\b(?:inc|corp|corporation|company|plc|ltd|limited|llc|ag|gmbh|s\.a|n\.v|subsidiaries)\.?$/i;
/** A line of an address that opens with its postcode, or with a firm's number. */
const POSTCODE = /^(?:\p{Lu}{1,3}[ -])?\d{5,}\b/u;
const PERIOD = /^\(?(?:for the|as of|as at|at |years? ended|unaudited)/i;

export interface Titles {
  /** From the top. None if the table has no title. */
  readonly title: readonly Line[];
  readonly units: string | undefined;
}

/** `lines` are those of the page from the top, and `size` is that of the table's type. A line of another table ends the search. */
export function findTitles(
  lines: readonly Line[],
  [start, , end, top]: Box,
  size: number,
  isTaken: (line: Line) => boolean,
): Titles {
  const above: Line[] = [];
  let below = top;
  for (const line of lines.filter(([{ baseline }]) => baseline > top).toReversed()) {
    const near = line.filter((piece) => overlaps(piece, { start, end }));
    if (near.length === 0) continue;
    if (above.length === MAX_LINES_ABOVE || isTaken(near) || near[0].baseline - below > MAX_GAP_EM * size) break;
    above.push(near);
    below = near[0].baseline;
  }
  const standsOut = (line: Line): boolean => {
    const text = stretchOf(line);
    const isCentred =
      Math.abs(middleOf(text) - (start + end) / 2) < CENTRED_EM * size && text.start > start + CENTRED_EM * size;
    return line.every(isBold) || line[0].size >= LARGER_TYPE * size || isCentred || !/\p{Ll}/u.test(textOf(line));
  };
  const mayBeTitle = (line: Line): boolean => {
    const text = textOf(line);
    const isOther = COMPANY.test(text) || PERIOD.test(text) || CONTENTS_TITLE.test(text) || isUnitLine(text);
    const isSentence =
      /^[\p{Ll}(]|[.:;,]$/u.test(text) || line.reduce((words, piece) => words + countWords(piece), 0) > MAX_TITLE_WORDS;
    const isProse = isSentence || BULLET.test(text) || isInParagraph(line, above);
    const isRow = line.length > 2 || (line.at(1)?.isNumber === true && countWords(line[0]) === 1);
    return !isRow && /\p{L}{3}/u.test(text) && !isOther && !isProse && standsOut(line);
  };
  const last = above.findIndex(mayBeTitle);
  const wraps = (upper: Line | undefined, lower: Line): upper is Line =>
    upper !== undefined &&
    mayBeTitle(upper) &&
    upper[0].size === lower[0].size &&
    isBold(upper[0]) === isBold(lower[0]) &&
    leading(upper[0], lower[0]) <= MAX_WRAP_LEADING_EM;
  let first = last;
  while (first >= 0 && wraps(above.at(first + 1), above[first])) first++;
  const isAddress = above.slice(0, first + 1).some((line) => POSTCODE.test(textOf(line)) && !isBold(line[0]));
  return {
    title: last < 0 || isAddress ? [] : [...above.slice(last, first + 1).reverse(), ...restOf(above, last)],
    units: above
      .slice(0, last < 0 ? 2 : first + 1)
      .map((line, at) =>
        unitsIn([line, ...(SHARE_OF.test(textOf(line)) ? restOf(above, at) : [])].map(textOf).join(' ')),
      )
      .find(Boolean),
  };
}

/** The lines under one that go on with its words, in lower case and in the same type. `lines` run from the bottom. */
function restOf(lines: readonly Line[], at: number): Line[] {
  if (at === 0) return [];
  const [upper] = lines[at];
  const [lower] = lines[at - 1];
  const isSameType = upper.size === lower.size && upper.letters[0].glyph.run.font === lower.letters[0].glyph.run.font;
  const goesOn = /^\p{Ll}/u.test(lower.text) && !isUnitLine(lower.text) && !PERIOD.test(lower.text);
  return isSameType && goesOn && leading(upper, lower) <= MAX_WRAP_LEADING_EM
    ? [lines[at - 1], ...restOf(lines, at - 1)]
    : [];
}

/** Whether a line in the weight of prose runs on into the next one, or goes on from the one before. `lines` run from the bottom. */
function isInParagraph(line: Line, lines: readonly Line[]): boolean {
  const isPlain = (other: Line): boolean => other.some(({ letters }) => !isBold({ letters: letters.slice(-1) }));
  const runsOn = (upper: Line | undefined, lower: Line | undefined): boolean =>
    upper !== undefined &&
    lower !== undefined &&
    [upper, lower].every(isPlain) &&
    !(lower === line && SENTENCE_END.test(textOf(upper))) &&
    upper[0].size === lower[0].size &&
    leading(upper[0], lower[0]) <= MAX_PROSE_LEADING_EM &&
    textOf(upper)
      .split(' ')
      .filter((word) => /^\p{Ll}/u.test(word)).length >= MIN_PROSE_WORDS;
  const at = lines.indexOf(line);
  return runsOn(lines.at(at + 1), line) || (at > 0 && runsOn(line, lines[at - 1]));
}

/** How many of the first lines within a table's frame or tags are a title in large type, and the subtitle that is flush with it. */
export function countTitleLines(lines: readonly Line[]): number {
  const [[title]] = lines;
  if (title.size < TITLE_TYPE * median(concatenated(lines).map(({ size }) => size))) return 0;
  // A head may be in larger type too, and its tallest heading then has the first line to itself.
  if (title.size === lines.find(({ length }) => length > 1)?.[0].size) return 0;
  const isFlush = (line: Line): boolean => line.length === 1 && Math.abs(line[0].start - title.start) < title.size / 2;
  return Math.max(
    lines.findIndex((line) => !isFlush(line)),
    0,
  );
}

/** The part of a text that names the units: its brackets, or all of a short text. */
export function unitsIn(text: string): string | undefined {
  const oneLine = text.replace(/\s+/g, ' ');
  const inBrackets = oneLine.match(/\([^()]*/g)?.find((part) => UNITS.test(part));
  if (inBrackets) return inBrackets.slice(1).trim();
  if (SHARE_OF.test(oneLine)) return oneLine;
  return UNITS.test(oneLine) && oneLine.split(' ').length <= MAX_TITLE_WORDS && !/\.$/.test(oneLine)
    ? oneLine.replace(/^([^(]*)\).*/, '$1')
    : undefined;
}

function isUnitLine(text: string): boolean {
  return UNITS.test(text) && /^(?:\(|\p{Sc}|(?:amounts|dollars|in|en)\b)/iu.test(text);
}

export function textOf(line: Line): string {
  return line.map(({ text }) => text).join(' ');
}

/** The units that a table's headings name. Null if they name none, each their own, or those of only a few columns. */
export function sharedUnits(table: Table, caption: string): string | null {
  const head = table.rows.slice(0, Math.max(table.headerRows, 1));
  const [corner, ...names] = columnNames({ ...table, headerRows: head.length });
  const isCentredOverAll = (row: readonly string[]): boolean =>
    names.length > 2 && row.filter(Boolean).length === 1 && row.some(unitsIn);
  const holdForAll =
    [corner, caption].some(unitsIn) ||
    head.some(isCentredOverAll) ||
    share(names.filter(Boolean), (name) => unitsIn(name) !== undefined) > 0.5;
  const headings = holdForAll ? [...head.flat(), caption] : [];
  const named = headings.flatMap((heading) => unitsIn(heading) ?? []);
  const scales = new Set(named.flatMap((units) => /thousand|million|billion/i.exec(units)?.[0].toLowerCase() ?? []));
  return scales.size > 1 ? null : (named.at(0) ?? null);
}
