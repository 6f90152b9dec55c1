import type { Segment } from '../page/text-model';
import { median, share, splitWhere } from '../page/statistics';
import { isDrawnAt, midline, type Ruling, type RulingLine } from './ruling';

/** Lines closer than this overlap, as when a cell of one line is centred beside a cell of two. */
const MIN_LEADING_EM = 0.85;
/** The lines of one cell are no further apart. */
const MAX_CELL_LEADING_EM = 1.45;
/** A line that is closer to the one above than usual, by more than this, continues its cells. */
const LEADING_TOLERANCE_EM = 0.15;
/** The header has at most this many bands: stretches between two horizontal rules. */
const MAX_HEAD_BANDS = 2;
/** A table is fully ruled if it has this many bands, and less than this share of them hold several data rows. */
const [MIN_RULED_BANDS, MAX_CROWDED_SHARE] = [3, 0.3];
/** Even then, a band with this many data rows is split. */
const MIN_ROWS_TO_SPLIT = 3;
/** An underline reaches at most this far past its text. */
const UNDERLINE_OVERHANG_EM = 0.25;
/** A cell is a number if more than this share of its letters are digits and signs. */
const MIN_DIGIT_SHARE = 0.7;

type Line = readonly Segment[];

/** The heights, descending, at which one row ends and the next begins. `lines` run from the top. */
export function findRows(
  lines: readonly Line[],
  columnOf: (segment: Segment) => number,
  ruling: Ruling,
  aligned: boolean,
): number[] {
  const middleOf = (line: Line): number => midline(line[0]);
  const ruleBetween = (above: Line, below: Line): RulingLine | undefined =>
    ruling.horizontal.find(
      (rule) => rule.at < middleOf(above) && rule.at > middleOf(below) && isBorder(rule, above, below),
    );
  const bands = splitWhere(lines, (above, below) => ruleBetween(above, below) !== undefined);
  // Where rules separate nearly all the rows, what lies between two of them is one row, however many lines it has.
  const fullyRuled =
    bands.length >= MIN_RULED_BANDS && share(bands, (band) => countDataRows(band, columnOf) > 1) < MAX_CROWDED_SHARE;
  // Above the first data row is the header, whose cells wrap freely.
  const firstData = bands.findIndex((band) => countDataRows(band, columnOf) > 0);
  const rows = bands.flatMap((band, i) => {
    if (!aligned || (fullyRuled && countDataRows(band, columnOf) < MIN_ROWS_TO_SPLIT)) return [band];
    return i < firstData && i < MAX_HEAD_BANDS ? splitHead(band, columnOf) : splitBody(band, columnOf);
  });
  return rows.slice(1).map(([below], i) => {
    const above = rows[i][rows[i].length - 1];
    return ruleBetween(above, below)?.at ?? (middleOf(above) + middleOf(below)) / 2;
  });
}

/** An underline is as long as its text; a border is longer. */
function isBorder(rule: RulingLine, above: Line, below: Line): boolean {
  const underlines = rule.spans.every(([from, to]) =>
    above.some(
      ({ start, end, size }) => from > start - UNDERLINE_OVERHANG_EM * size && to < end + UNDERLINE_OVERHANG_EM * size,
    ),
  );
  return !underlines && [...above, ...below].some(({ start, end }) => isDrawnAt(rule, (start + end) / 2));
}

function isNumber({ letters }: Segment): boolean {
  return share(letters, ({ kind }) => kind === 'symbol') > MIN_DIGIT_SHARE;
}

/** How many lines have a first cell and a number beside it, and so are surely rows of their columns. */
function countDataRows(band: readonly Line[], columnOf: (segment: Segment) => number): number {
  return band.filter((line) => columnOf(line[0]) === 0 && line.slice(1).some(isNumber)).length;
}

/** A header is one row, but for the headings that span several columns. */
function splitHead(band: readonly Line[], columnOf: (segment: Segment) => number): Line[][] {
  const spans = (line: Line): boolean =>
    line.some((cell) => columnOf({ ...cell, start: cell.end - cell.size }) > columnOf(cell));
  const leading = (above: Line, line: Line): number => (above[0].baseline - line[0].baseline) / line[0].size;
  return splitWhere(
    band,
    (above, line) => (spans(above) && !spans(line)) || leading(above, line) > MAX_CELL_LEADING_EM,
  );
}

/** Groups lines into rows by their looks: a line that only carries on the cells above it belongs to their row. */
function splitBody(band: readonly Line[], columnOf: (segment: Segment) => number): Line[][] {
  const leading = (i: number): number => (band[i - 1][0].baseline - band[i][0].baseline) / band[i][0].size;
  const usual = median(band.slice(1).map((_, i) => leading(i + 1)));
  const startsLower = ({ letters }: Segment): boolean => /^[\p{Ll}(]/u.test(letters[0].text);
  const filled = (line: Line): Set<number> => new Set(line.map(columnOf));
  return splitWhere(band, (above, line, i) => {
    if (leading(i) < MIN_LEADING_EM) return false;
    if (leading(i) > MAX_CELL_LEADING_EM) return true;
    const [columnsAbove, columns] = [filled(above), filled(line)];
    const hasNumbers = (cells: Line): boolean => cells.some((cell) => columnOf(cell) > 0 && isNumber(cell));
    // The first cell has wrapped, and the values stand on its last line.
    if (columnsAbove.size === 1 && columnsAbove.has(0) && columns.has(0) && startsLower(line[0])) return false;
    if (hasNumbers(line)) return true;
    const looksWrapped = line.every(startsLower) && columns.size < columnsAbove.size;
    const hasRowSpacing = leading(i) > usual - LEADING_TOLERANCE_EM;
    return columns.has(0) && hasRowSpacing && !looksWrapped;
  });
}
