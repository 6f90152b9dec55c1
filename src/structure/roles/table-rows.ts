/**
 * Gives the role `table` to lines: those of the tables whose grids were read, and others that are tagged or aligned as
 * one.
 */
import { contains, grow, touches, unite, type Box } from '../../page/geometry';
import { share, splitWhere } from '../../page/statistics';
import type { FoundTable } from '../../page/table-model';
import { boxOf, cellsOf, overlap, textIn, type LineVerdicts, type Verdict } from '../blocks/block';
import { compareSizes, type BodyStyle } from '../blocks/body-style';
import { areJustified } from '../blocks/justified';
import { BULLET, CAPTION, ENUMERATOR } from '../blocks/patterns';
import type { LineSummary, PageSummary } from '../blocks/summary';

/** A table has this many cells in rows of several: three rows of two, or two of three. */
const MIN_CELLS = 6;
const MAX_ROW_LEADING_EM = 3.2;
/** A table's head may repeat like a running head. With this share of such lines, it is a running head in columns. */
export const MAX_FURNITURE_SHARE = 0.5;
/** A table of contents or an index has at most a number, a title and a page. */
export const MAX_LISTING_COLUMNS = 3;
/** A tall brace may stretch a table's box over a line. That line has more than this share of its words in no cell. */
const MAX_MISSING_WORDS = 0.3;
const MAX_OVERHANG_EM = 0.2;
const SECTION_LABEL = /^(?:\d+|[A-Z])(?:\.\d+)*\.?$/;
const EQUATION_NUMBER = /^\([\dA-Z.]+[a-z]?\)$/;

export function findTables(page: PageSummary, body: BodyStyle, verdicts: LineVerdicts): void {
  for (const tables of groupedByLines(page)) claimLines(page, tables, verdicts);
  const lines = page.lines.filter((line) => !verdicts.has(line));
  for (let first = 0; first < lines.length; first++) {
    const isTagged = lines[first].tag?.type === 'Table';
    const rows = isTagged ? taggedRows(page, lines, first) : alignedRows(page, lines, first, body);
    const verdict: Verdict = {
      kind: 'table',
      reason: isTagged ? 'it is tagged Table' : 'its rows have cells in the same columns',
    };
    for (const line of rows) verdicts.set(line, verdict);
    first += Math.max(rows.length - 1, 0);
  }
}

/** The page's tables. Those that stand side by side are one group if a line of the text runs through both. */
function groupedByLines({ tables = [], lines }: PageSummary): FoundTable[][] {
  const boxes = tables.length > 1 ? lines.filter(({ cells }) => cells).map((line) => boxOf([line])) : [];
  const crosses = ([left, bottom, right, top]: Box, { box }: FoundTable): boolean =>
    left < box[2] && right > box[0] && (bottom + top) / 2 > box[1] && (bottom + top) / 2 < box[3];
  const shareLine = (a: FoundTable, b: FoundTable): boolean => boxes.some((box) => crosses(box, a) && crosses(box, b));
  let groups: FoundTable[][] = [];
  for (const table of tables) {
    const tied = groups.filter((group) => group.some((other) => table.angle === 0 && shareLine(table, other)));
    groups = [...groups.filter((group) => !tied.includes(group)), [...tied.flat(), table]];
  }
  return groups;
}

/** Marks the lines of tables whose grids were read. They must hold nothing else, or text would be lost. */
function claimLines(page: PageSummary, tables: readonly FoundTable[], verdicts: LineVerdicts): void {
  const { lines } = page;
  const [table, ...beside] = tables;
  const area = tables.map(({ box }) => box).reduce(unite);
  const [left, bottom, right, top] = area;
  const inCells = wordsOf(tables.flatMap(({ rows }) => rows.flat()).join(' ')).join('');
  const isMissing = (line: LineSummary): boolean => {
    const [, lineBottom, , lineTop] = boxOf([line]);
    // A label that stands a little under the last row may be in no cell, although each of its words is in some.
    const sticksOut = !line.cells && Math.max(bottom - lineBottom, lineTop - top) > MAX_OVERHANG_EM * line.size;
    const words = wordsOf(textIn(page, line));
    return share(sticksOut ? [words.join('')] : words, (word) => !inCells.includes(word)) > MAX_MISSING_WORDS;
  };
  const inside = lines.filter((line) => {
    if (verdicts.get(line)?.kind === 'watermark' && line.angle !== table.angle) return false;
    const box = boxOf([line]);
    const x = (box[0] + box[2]) / 2;
    const y = (box[1] + box[3]) / 2;
    const isLevel = contains(area, x, y) || (box[0] < right && box[2] > left && y > bottom && y < top);
    return isLevel && !isMissing(line);
  });
  const isWithin = (line: LineSummary): boolean => {
    const box = boxOf([line]);
    const reach = grow(area, line.size);
    return contains(reach, box[0], box[1]) && contains(reach, box[2], box[3]);
  };
  const kinds = inside.map((line) => verdicts.get(line)?.kind);
  const isListing =
    table.columns.length <= MAX_LISTING_COLUMNS && kinds.some((kind) => kind === 'contents' || kind === 'index');
  const isFurniture =
    share(kinds, (kind) => kind === 'header' || kind === 'footer' || kind === 'watermark') >= MAX_FURNITURE_SHARE;
  const areNotes = table.columns.length <= 2 && kinds.includes('footnote');
  if (
    isListing ||
    isFurniture ||
    areNotes ||
    kinds.includes('table') ||
    kinds.includes('code') ||
    !inside.every(isWithin)
  )
    return;
  const reason = inside.at(0)?.tag?.type === 'Table' ? 'it is tagged Table' : 'its rows have cells in the same columns';
  const places = new Map(lines.map((line, i) => [line, i]));
  splitWhere(inside, (above, line) => places.get(line) !== (places.get(above) ?? 0) + 1).forEach((part, i) => {
    const verdict: Verdict = { kind: 'table', reason, table, beside, isRestOfTable: i > 0 };
    for (const line of part) verdicts.set(line, verdict);
  });
}

/**
 * Without the marks and raised forms in which a cell may differ from its line. A capital begins a word, since the
 * headings of two columns may touch.
 */
function wordsOf(text: string): string[] {
  return text.normalize('NFKD').match(/\p{Lu}?\p{Ll}+|\p{L}+|\p{N}+/gu) ?? [];
}

/**
 * The lines of a tagged table; none if no cells stand side by side, since a frame around paragraphs is often a table of
 * one cell. None either if the search for tables has turned them down, as it does a chart in such a frame.
 */
function taggedRows(page: PageSummary, lines: readonly LineSummary[], first: number): LineSummary[] {
  let end = first + 1;
  while (end < lines.length && lines[end].tag?.id === lines[first].tag?.id) end++;
  const rows = lines.slice(first, end);
  if (page.tables?.every(({ box }) => !touches(box, boxOf(rows)))) return [];
  return rows.some((line, i) => line.cells ?? (i > 0 && line.baseline >= rows[i - 1].baseline)) ? rows : [];
}

/** The lines of the table that begins at one of a page's lines; none if none does. */
function alignedRows(page: PageSummary, lines: readonly LineSummary[], first: number, body: BodyStyle): LineSummary[] {
  let row = lines[first];
  if (!isRow(page, row, body)) return [];
  let last = first;
  let cells = cellsOf(row).length;
  for (let i = first + 1; i < lines.length; i++) {
    const line = lines[i];
    const isNear =
      line.angle === row.angle && Math.abs(lines[i - 1].baseline - line.baseline) <= MAX_ROW_LEADING_EM * line.size;
    if (isNear && isRow(page, line, body) && shareGutter(row, line)) {
      [row, last, cells] = [line, i, cells + cellsOf(line).length];
    } else if (isNear && isWrappedCell(page, line, row)) {
      // A line under the first column belongs to the table only if more rows follow.
      if (line.start >= cellsOf(row)[0].end) last = i;
    } else break;
  }
  const rows = lines.slice(first, last + 1);
  return cells >= MIN_CELLS && row !== lines[first] && !areLooseLines(page, rows) ? rows : [];
}

function areLooseLines(page: PageSummary, rows: readonly LineSummary[]): boolean {
  const gapped = rows.flatMap(({ cells, end }) => {
    const parts = cells?.map((cell) => ({ ...cell, text: textIn(page, cell) })).sort((a, b) => a.start - b.start);
    // The hyphen of a broken word is in the line, and not in its last cell.
    return parts ? [parts.with(-1, { ...parts[parts.length - 1], end })] : [];
  });
  return areJustified(gapped, rows[0].size);
}

/**
 * Whether a line may be a table row. Two cells may also be a list item, a heading, a caption or a formula, with its
 * label.
 */
function isRow(page: PageSummary, { cells, monospaced }: LineSummary, body: BodyStyle): boolean {
  if (!cells || (monospaced && !body.monospaced)) return false;
  if (cells.length > 2) return true;
  const [first, second] = cells.map((cell) => textIn(page, cell));
  const isMarker = [BULLET, ENUMERATOR].some((marker) => `${first} X`.replace(marker, '') === 'X');
  return !(isMarker || SECTION_LABEL.test(first) || CAPTION.test(first) || EQUATION_NUMBER.test(second));
}

function shareGutter(a: LineSummary, b: LineSummary): boolean {
  const gaps = (line: LineSummary): { start: number; end: number }[] => {
    const cells = cellsOf(line).toSorted((left, right) => left.start - right.start);
    return cells.slice(1).map(({ start }, i) => ({ start: cells[i].end, end: start }));
  };
  const others = gaps(b);
  return gaps(a).some((gap) => others.some((other) => overlap(gap, other)));
}

function isWrappedCell(page: PageSummary, line: LineSummary, row: LineSummary): boolean {
  const isUnderOneCell = cellsOf(row).filter((cell) => overlap(cell, line)).length === 1;
  return !line.cells && isUnderOneCell && compareSizes(page, line.size, row.size) <= 0;
}
