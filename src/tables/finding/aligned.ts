/** Finds runs of lines whose cells leave the same gaps open. */
import { least, median, share, splitWhere } from '../../page/statistics';
import type { Stretch } from '../../page/table-model';
import { BULLET, ENUMERATOR } from '../../structure/blocks/patterns';
import {
  countWords,
  isDay,
  isYear,
  joinPrefixes,
  leading,
  middleOf,
  overlaps,
  startsLower,
  stretchOf,
  type Line,
  Piece,
} from '../grid/pieces';
import { midline, type Ruling } from '../grid/ruling';
import { isCaption, isNote } from './captions';
import { textOf } from './titles';

/** Between words, a narrower gap may be a space of a justified line. */
const MIN_WORDS_GAP_EM = 1;
/** It is none if cells begin at the same place within so many lines above and below. */
const SAME_START_PT = 0.3;
const NEAR_LINES = 2;
/** Rows are no further apart, unless they have the same columns: then they may be twice as far. */
const MAX_ROW_LEADING_EM = 2.6;
/** The lines of a head, or of a wrapped cell, are no further apart. */
const MAX_WRAP_LEADING_EM = 1.9;
/** So many lines without cells may stand between two rows, besides those that wrap a later cell. */
const MAX_LINES_BETWEEN_ROWS = 4;
/** Between the figures of a statement, so many lines may have only a label. */
const MAX_LABELS_BETWEEN_ROWS = 9;
/** A heading's middle is no further than this before the second column. */
const MAX_HEADING_OVERHANG_EM = 2;
/** A line of this many words, with this share in lower case, that runs over the columns is prose. */
const MIN_PROSE_WORDS = 8;
const MIN_LOWER_CASE_SHARE = 0.4;
/** Type that is larger by more than this ratio is a heading, as 12 points are among 10. */
const HEADING_RATIO = 1.19;
const MAX_HEAD_LINES = 6;
const MIN_HEADINGS = 2;
const YEAR_WITH_MARK = /^(?:19|20)\d\d(?: ?\(\w\))?$/;
/** A rule that has this share of a table's width runs across it. */
const MIN_FULL_SHARE = 0.85;
/** A note under a table opens with its mark in brackets. */
const FOOTNOTE = /^\((?:\d\d?|[a-z])\) ?\p{Lu}/u;
/** A sentence that leads into the next table, and may be short enough to pass for a label. */
const INTRODUCTION = /\bfollow(?:s|ing)\b.*:$/;
/** The lines of a justified cell begin and end this near to each other, and a loose one has at least so many equal gaps. */
const SAME_EDGE_EM = 0.2;
const MIN_LOOSE_GAPS = 2;
const MARK = /^\(\d\)$/;
const MAX_MARK_GAP_EM = 1.2;

/** A line, with the pieces that are too near to each other for two cells made one. */
interface Row {
  readonly line: Line;
  readonly cells: readonly Piece[];
}

/** `lines` run from the top. */
export function findRuns(lines: readonly Line[], ruling: Ruling): Line[][] {
  const rows = lines.map((line, i) => ({ line, cells: cellsOf(lines, i) }));
  const runs: Line[][] = [];
  /** The first row of the last run and the first that was free for it, if it has no figures and so may be part of a head. */
  let head: { top: number; floor: number } | undefined;
  for (let first = 0, floor = 0; first < rows.length; first++) {
    if (rows[first].cells.length < 2 || isCaption(lines[first]) || isNote(lines[first])) continue;
    const last = lastRow(rows, first, ruling);
    const body = rows.slice(first, last + 1);
    if (body.filter(({ cells }) => cells.length > 1).length < 2) continue;
    const topFrom = (limit: number): number => first - countLinesAbove(rows.slice(limit, first), body, ruling);
    const isOfFigures = body.some(isRowOfFigures);
    if (head && isOfFigures && topFrom(head.floor) <= head.top) {
      runs.pop();
      floor = head.floor;
    }
    const top = topFrom(floor);
    head = isOfFigures ? undefined : { top, floor };
    runs.push(lines.slice(top, last + 1));
    [first, floor] = [last, last + 1];
  }
  return runs;
}

function cellsOf(lines: readonly Line[], at: number): readonly Piece[] {
  const line = lines[at];
  if (line.length === 1) return line;
  // The longest label of a table comes close to its value, which begins where those over and under it do.
  const isAtTabStop = ({ start }: Piece): boolean =>
    [lines.slice(Math.max(at - NEAR_LINES, 0), at), lines.slice(at + 1, at + 1 + NEAR_LINES)].every((near) =>
      near.some((other) => hasCellAt(other, start)),
    );
  const isApart = (a: Piece, b: Piece): boolean => a.isNumber || b.isNumber || areFarApart(a, b) || isAtTabStop(b);
  const cells = splitWhere(joinPrefixes(withoutMarks(line)), isApart).map(merged);
  const isMarker = (text: string): boolean =>
    [BULLET, ENUMERATOR].some((marker) => `${text} X`.replace(marker, '') === 'X');
  return cells.length === 2 && isMarker(cells[0].text) && !cells[1].isNumber ? [merged(cells)] : cells;
}

function hasCellAt(line: Line, start: number): boolean {
  return line.some(
    (piece, i) => i > 0 && Math.abs(piece.start - start) < SAME_START_PT && areFarApart(line[i - 1], piece),
  );
}

function areFarApart(left: Piece, right: Piece): boolean {
  return right.start - left.end >= MIN_WORDS_GAP_EM * right.size;
}

/** A footnote's mark after an amount is no cell. */
function withoutMarks(line: Line): Line {
  const isMark = (piece: Piece, before: Piece): boolean =>
    MARK.test(piece.text) && before.isNumber && piece.start - before.end <= MAX_MARK_GAP_EM * piece.size;
  return line.filter((piece, i) => i < 2 || !isMark(piece, line[i - 1]));
}

function merged(pieces: readonly Piece[]): Piece {
  if (pieces.length === 1) return pieces[0];
  return new Piece({
    ...pieces[0],
    ...stretchOf(pieces),
    text: pieces.map(({ text }) => text).join(' '),
    isNumber: false,
  });
}

function lastRow(rows: readonly Row[], first: number, ruling: Ruling): number {
  let last = first;
  let between = 0;
  let fullest = rows[first];
  let latest = rows[first];
  let firstFigures = endsInAmount(latest, fullest) ? first : Infinity;
  let lastFigures = first;
  for (let i = first + 1; i < rows.length; i++) {
    const row = withJustifiedJoined(rows[i], fullest);
    const { line, cells } = row;
    const gap = leading(rows[i - 1].line[0], line[0]);
    // A head may be in smaller type than its rows: one of years, or one that leaves room for the label of a first group.
    const isUnderHead = isRowOfYears(latest.cells) || (line[0].end < fullest.cells[0].start && isGroupLabel(line));
    const isLarger = !isUnderHead && line[0].size > HEADING_RATIO * Math.max(fullest.line[0].size, latest.line[0].size);
    if (gap > 2 * MAX_ROW_LEADING_EM || isCaption(line) || isNote(line) || (isLarger && cells.length === 1)) break;
    const covered = (cell: Piece): number => fullest.cells.filter((other) => overlaps(cell, other)).length;
    const mayCover = cells.length > 1 ? 1 : Math.min(2, fullest.cells.length - 1);
    if (cells.some((cell) => covered(cell) > mayCover && isProse(cell))) break;
    if (cells.length === 1 && isProse(cells[0]) && INTRODUCTION.test(cells[0].text)) break;
    if (cells.length === 1) {
      const isLaterCell = covered(cells[0]) <= 1 && cells[0].start > fullest.cells[0].end;
      const wraps =
        gap <= MAX_WRAP_LEADING_EM &&
        last === i - 1 &&
        !(FOOTNOTE.test(cells[0].text) && !isLaterCell && hasFigures(latest.cells)) &&
        (isLaterCell || (covered(cells[0]) === 1 && startsLower(cells[0])));
      const isInside = (width: Stretch): boolean =>
        !isUnderFullRule(rows[i - 1], rows[i], width, ruling) ||
        (isLaterCell && isOverFullRule(rows[i], width, ruling));
      if (wraps && isInside(stretchOf(fullest.cells))) last = i;
      else if (++between > (isLabelOnly(cells[0], fullest) ? MAX_LABELS_BETWEEN_ROWS : MAX_LINES_BETWEEN_ROWS)) break;
      continue;
    }
    const isAligned = [fullest, latest].some((other) => sharesColumns(other.cells, cells));
    const widestGap = Math.max(
      ...rows.slice(last + 1, i + 1).map((row, j) => leading(rows[last + j].line[0], row.line[0])),
    );
    const isFar = widestGap > MAX_ROW_LEADING_EM || between > 0;
    const repeatsHead = widestGap > MAX_ROW_LEADING_EM && textOf(line) === textOf(rows[first].line);
    const next = rows.at(i + 1);
    // The figures of a row whose texts wrap may stand on its second line.
    const own = next && !cells.some(({ isNumber }) => isNumber) && endsRow(line, next) ? next.cells : cells;
    const goesOn = isFar
      ? (isAligned && hasSameColumns(fullest, latest, own)) ||
        standsUnderYears(latest, cells) ||
        (widestGap <= MAX_ROW_LEADING_EM && standsUnderHead(rows.slice(first, last + 1), rows[i]))
      : isAligned || sharesGutter(latest.cells, cells);
    // After a gap or a title, years over figures head the next statement.
    const headsAnother = isFar && isRowOfYears(cells) && hasFigures(latest.cells) && !isRowOfYears(latest.cells);
    if (firstFigures < i && isHeadAgain(cells, rows.slice(first, firstFigures))) return lastFigures;
    if (!goesOn || repeatsHead || headsAnother) break;
    [last, latest, between] = [i, row, 0];
    if (cells.length >= fullest.cells.length) fullest = latest;
    if (endsInAmount(latest, fullest)) firstFigures = Math.min(firstFigures, i);
    if (endsInAmount(latest, fullest) || isRowOfFigures(latest)) lastFigures = i;
  }
  return last;
}

/** A loose line of a justified cell has gaps between its words. They part no cells if it runs from edge to edge of a text above. */
function withJustifiedJoined(row: Row, fullest: Row): Row {
  const { line, cells } = row;
  if (cells.length === 1) return row;
  const isAt = (a: number, b: number): boolean => Math.abs(a - b) < SAME_EDGE_EM * line[0].size;
  for (const text of fullest.cells) {
    const from = cells.findIndex(({ start }) => isAt(start, text.start));
    const to = cells.findIndex(({ end }) => isAt(end, text.end));
    if (from < 0 || to - from < MIN_LOOSE_GAPS || countWords(text) < MIN_PROSE_WORDS) continue;
    const words = cells.slice(from, to + 1);
    const gaps = guttersOf(words).map(({ start, end }) => end - start);
    if (gaps.every((gap) => isAt(gap, gaps[0])))
      return { line, cells: cells.toSpliced(from, words.length, merged(words)) };
  }
  return row;
}

/** Whether a row has a label in the first column, and a figure in its last cell. */
function endsInAmount({ cells }: Row, fullest: Row): boolean {
  const [label] = cells;
  return (
    !label.isNumber && label.start < fullest.cells[0].end && cells[cells.length - 1].isNumber && !isRowOfYears(cells)
  );
}

/** The tables of several years often stand right under each other, each with the same headings. */
function isHeadAgain(cells: readonly Piece[], head: readonly Row[]): boolean {
  const headings = (line: readonly Piece[]): string =>
    line
      .slice(-MIN_HEADINGS)
      .map(({ text }) => text)
      .join('|');
  const areWords = cells.slice(-MIN_HEADINGS).every(({ text }) => /\p{L}{2}/u.test(text));
  return areWords && head.some((row) => headings(row.cells) === headings(cells));
}

function hasFigures(cells: readonly Piece[]): boolean {
  return share(cells.slice(1), ({ isNumber }) => isNumber) > 0.5;
}

function isGroupLabel([first]: Line): boolean {
  return first.text.endsWith(':') && !startsLower(first);
}

function endsRow([above]: Line, below: Row): boolean {
  return isRowOfFigures(below) && startsLower(below.line[0]) && leading(above, below.line[0]) <= MAX_WRAP_LEADING_EM;
}

function isRowOfFigures({ cells }: Row): boolean {
  return hasFigures(cells) && !isRowOfYears(cells);
}

/** A label that ends before the figures of a row, as that of a section does. */
function isLabelOnly(cell: Piece, { cells }: Row): boolean {
  return hasFigures(cells) && cell.end < cells[1].start;
}

function isRowOfYears(cells: readonly Piece[]): boolean {
  const later = cells.slice(1);
  return (
    later.length > 0 &&
    later.every((cell) => isYear(cell) || isDay(cell)) &&
    (later.length > 1 || isYear(cells[0]) || isDay(cells[0]))
  );
}

/** Years are centred over their columns, and figures flush right in them, so the two need not overlap. */
function standsUnderYears(head: Row, cells: readonly Piece[]): boolean {
  const years = head.cells.filter((cell) => isYear(cell) || isDay(cell));
  const figures = cells.slice(-years.length);
  const isUnder = (figure: Piece, i: number): boolean =>
    figure.end > years[i].start && figure.start < (years.at(i + 1)?.start ?? Infinity);
  return isRowOfYears(head.cells) && cells.length > years.length && hasFigures(cells) && figures.every(isUnder);
}

/** The last line of a tall head may be short and centred, so that figures lie only under one of its other lines. */
function standsUnderHead(head: readonly Row[], row: Row): boolean {
  const figures = row.cells.slice(1);
  const isOver = ({ cells }: Row): boolean =>
    cells.length >= figures.length && cells.slice(-figures.length).every((cell, i) => overlaps(cell, figures[i]));
  const isHead = head.length <= MAX_HEAD_LINES && !head.some(({ cells }) => cells.some(({ text }) => /^\d/.test(text)));
  return isHead && figures.length > 1 && isRowOfFigures(row) && head.some(isOver);
}

function isProse({ text }: Piece): boolean {
  const words = text.split(' ');
  return words.length >= MIN_PROSE_WORDS && share(words, (word) => /^\p{Ll}/u.test(word)) >= MIN_LOWER_CASE_SHARE;
}

function guttersOf(cells: readonly Piece[]): Stretch[] {
  return cells.slice(1).map(({ start }, i) => ({ start: cells[i].end, end: start }));
}

function sharesGutter(a: readonly Piece[], b: readonly Piece[]): boolean {
  const gutters = guttersOf(a);
  return guttersOf(b).some((gutter) => gutters.some((other) => overlaps(gutter, other)));
}

/** Whether most cells of a line stay clear of the gutters of a line above it. */
function sharesColumns(above: readonly Piece[], cells: readonly Piece[]): boolean {
  const fits = (cell: Piece): boolean => above.filter((other) => overlaps(cell, other)).length <= 1;
  return share(cells, fits) > 0.5 && (sharesGutter(above, cells) || cells[0].start > above[0].end);
}

/** After a gap, a row must look like those above it. */
function hasSameColumns(fullest: Row, latest: Row, cells: readonly Piece[]): boolean {
  // The fullest row may be a head, whose centred headings miss figures that are set flush right.
  const above = isRowOfFigures(latest) && hasFigures(cells) ? [fullest, latest] : [fullest];
  const fits = (cell: Piece): boolean =>
    above.some((row) => row.cells.filter((other) => overlaps(cell, other)).length === 1);
  const isHeadOfAnother =
    latest.cells.slice(1).some(({ isNumber }) => isNumber) &&
    !cells.some(({ isNumber }) => isNumber) &&
    cells.length !== fullest.cells.length;
  return share(cells.slice(1), fits) >= 0.7 && !isHeadOfAnother;
}

function isUnderFullRule(above: Row, row: Row, width: Stretch, ruling: Ruling): boolean {
  return hasFullRule(midline(row.line[0]), midline(above.line[0]), width, ruling);
}

/** Whether a rule, or the edge of a row's shading, runs right under a line. */
function isOverFullRule({ line: [first] }: Row, width: Stretch, ruling: Ruling): boolean {
  return hasFullRule(first.baseline - first.size, first.baseline, width, ruling);
}

function hasFullRule(bottom: number, top: number, { start, end }: Stretch, { horizontal }: Ruling): boolean {
  const isFull = ([from, to]: readonly [number, number]): boolean =>
    Math.min(to, end) - Math.max(from, start) >= MIN_FULL_SHARE * (end - start);
  return horizontal.some(({ at, spans }) => at < top && at > bottom && spans.some(isFull));
}

/** The lines of a head that have one cell: headings over several columns, and the first lines of those that wrap. */
function countLinesAbove(above: readonly Row[], body: readonly Row[], ruling: Ruling): number {
  const whole = stretchOf(body.flatMap(({ cells }) => cells));
  const firstColumnEnd = median(body.filter(({ cells }) => cells.length > 1).map(({ cells }) => cells[0].end));
  const size = median(body.map(({ line }) => line[0].size));
  const secondColumnStart = least(
    body,
    ({ cells }) => cells.find(({ start }) => start > firstColumnEnd)?.start ?? Infinity,
  );
  let count = 0;
  let below = body[0];
  // The label of a first group of rows stands between the head and the figures.
  const label = above.at(-1);
  const laterCells = ({ cells }: Row): Piece[] => cells.filter(({ start }) => start > firstColumnEnd);
  const namesColumns = (row: Row | undefined): boolean => {
    if (!row || !isRowOfFigures(body[0])) return false;
    const headings = laterCells(row);
    return (
      headings.length >= MIN_HEADINGS &&
      row.cells.length <= headings.length + 1 &&
      headings.every((cell) => !cell.isNumber || YEAR_WITH_MARK.test(cell.text))
    );
  };
  const hasLabel =
    label?.line.length === 1 &&
    (isGroupLabel(label.line) || namesColumns(above.at(-2))) &&
    isLabelOnly(label.line[0], below) &&
    leading(label.line[0], below.line[0]) <= MAX_WRAP_LEADING_EM;
  if (hasLabel) below = label;
  for (const row of above.slice(-MAX_HEAD_LINES, hasLabel ? -1 : undefined).reverse()) {
    // The last line of a head may name the labels' column too.
    const text = stretchOf(count === 0 && namesColumns(row) ? laterCells(row) : row.cells);
    const opensWithFigures = count === 0 && hasFigures(body[0].cells);
    // A rule that leaves out the labels underlines a heading of all the other columns.
    const overLabels = { start: whole.start, end: firstColumnEnd };
    const isCutOff =
      [whole, overLabels].every((stretch) => isUnderFullRule(row, below, stretch, ruling)) && !opensWithFigures;
    const isUnderlined = isUnderFullRule(row, below, { start: secondColumnStart, end: whole.end }, ruling);
    const isNear =
      leading(row.line[0], below.line[0]) <= (isUnderlined ? MAX_ROW_LEADING_EM : MAX_WRAP_LEADING_EM) &&
      row.line[0].size <= HEADING_RATIO * size;
    // A title that is centred on the page is no heading of the later columns.
    const overhang = MAX_HEADING_OVERHANG_EM * size;
    const isCentred = Math.abs(middleOf(text) - middleOf(whole)) < overhang;
    const isTitle = (isCentred ? text.start : middleOf(text)) < secondColumnStart - overhang;
    const isOverLaterColumns = text.start > firstColumnEnd && text.end <= whole.end + 2 * size && !isTitle;
    const isWordy = row.cells.some(isProse);
    if (isCutOff || !isNear || !isOverLaterColumns || isWordy || isCaption(row.line)) break;
    [count, below] = [count + 1, row];
  }
  return count > 0 ? count + Number(hasLabel) : 0;
}
