import type { Segment } from '../page/text-model';
import { median, share, splitWhere } from '../page/statistics';
import { isDrawnAt, type Ruling, type RulingLine } from './ruling';

/** In ems: lines closer than this overlap, as when a cell of one line is centred beside a cell of two. */
const MIN_LEADING = 0.85;
/** In ems: the lines of one cell are no further apart. */
const MAX_CELL_LEADING = 1.45;

/** A ruled head has at most this many tiers. */
const MAX_HEAD_BANDS = 2;

type Line = readonly Segment[];

/** The heights, descending, at which one row ends and the next begins. `lines` run from the top. */
export function findRows(
  lines: readonly Line[],
  columnOf: (segment: Segment) => number,
  ruling: Ruling,
  aligned: boolean,
): number[] {
  const middleOf = ([{ baseline, size }]: Line): number => baseline + size / 3;
  const ruleBetween = (above: Line, below: Line): RulingLine | undefined =>
    ruling.level.find((rule) => rule.at < middleOf(above) && rule.at > middleOf(below) && isBorder(rule, above, below));
  const bands = splitWhere(lines, (above, below) => ruleBetween(above, below) !== undefined);
  // Where rules part nearly all the rows, what lies between two of them is one row, however many lines it has.
  const fullyRuled = bands.length >= 3 && share(bands, (band) => recordsIn(band, columnOf) > 1) < 0.3;
  // Above the first record is the head, whose cells wrap freely.
  const firstRecord = bands.findIndex((band) => recordsIn(band, columnOf) > 0);
  const rows = bands.flatMap((band, i) => {
    if (!aligned || (fullyRuled && recordsIn(band, columnOf) < 3)) return [band];
    return i < firstRecord && i < MAX_HEAD_BANDS ? splitHead(band, columnOf) : splitRecords(band, columnOf);
  });
  return rows.slice(1).map(([below], i) => {
    const above = rows[i][rows[i].length - 1];
    return ruleBetween(above, below)?.at ?? (middleOf(above) + middleOf(below)) / 2;
  });
}

/** An underline is as long as its text; a border is longer. */
function isBorder(rule: RulingLine, above: Line, below: Line): boolean {
  const underlines = rule.spans.every(([from, to]) =>
    above.some(({ start, end, size }) => from > start - size / 4 && to < end + size / 4),
  );
  return !underlines && [...above, ...below].some(({ start, end }) => isDrawnAt(rule, (start + end) / 2));
}

function isNumber({ letters }: Segment): boolean {
  return share(letters, ({ kind }) => kind === 'symbol') > 0.7;
}

/** How many lines have a first cell and a number beside it, and so are surely rows of their own. */
function recordsIn(band: readonly Line[], columnOf: (segment: Segment) => number): number {
  return band.filter((line) => columnOf(line[0]) === 0 && line.slice(1).some(isNumber)).length;
}

/** A head is one row, but for the headings that span several columns. */
function splitHead(band: readonly Line[], columnOf: (segment: Segment) => number): Line[][] {
  const spans = (line: Line): boolean =>
    line.some((cell) => columnOf({ ...cell, start: cell.end - cell.size }) > columnOf(cell));
  const leading = (above: Line, line: Line): number => (above[0].baseline - line[0].baseline) / line[0].size;
  return splitWhere(band, (above, line) => (spans(above) && !spans(line)) || leading(above, line) > MAX_CELL_LEADING);
}

/** Groups lines into rows by their looks: a line that only carries on the cells above it belongs to their row. */
function splitRecords(band: readonly Line[], columnOf: (segment: Segment) => number): Line[][] {
  const leading = (i: number): number => (band[i - 1][0].baseline - band[i][0].baseline) / band[i][0].size;
  const usual = median(band.slice(1).map((_, i) => leading(i + 1)));
  const startsLower = ({ letters }: Segment): boolean => /^[\p{Ll}(]/u.test(letters[0].text);
  const filled = (line: Line): Set<number> => new Set(line.map(columnOf));
  return splitWhere(band, (above, line, i) => {
    if (leading(i) < MIN_LEADING) return false;
    if (leading(i) > MAX_CELL_LEADING) return true;
    const [before, own] = [filled(above), filled(line)];
    const hasNumbers = (cells: Line): boolean => cells.some((cell) => columnOf(cell) > 0 && isNumber(cell));
    // The first cell has wrapped, and the values stand on its last line.
    if (before.size === 1 && before.has(0) && own.has(0) && startsLower(line[0])) return false;
    if (hasNumbers(line)) return true;
    return !(line.every(startsLower) && own.size < before.size) && own.has(0) && leading(i) > usual - 0.15;
  });
}
