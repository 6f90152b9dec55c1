import type { Box } from '../../page/geometry';
import { looksLikeProse, looksLikeRows } from './columns';
import { findGutter, splitBands, splitColumns, type Band, type Gutter } from './gutters';
import type { Segment } from '../../page/text-model';
import { groupRows } from '../words/segments';
import { greatest, least, median, splitWhere } from '../../page/statistics';

/** In ems. More white space than this sets a running head or a heading off from the columns. */
const SECTION_GAP = 1.6;
/** Columns painted one after the other switch sides once; floats and footnotes add a few switches. */
const MAX_SWITCHES = 4;
/** Text this many times the usual size that lies over other text is a watermark. */
const WATERMARK_SIZE = 2.5;
/** Cuts nest no deeper than this on a real page. */
const MAX_DEPTH = 200;

/** Segments that are read as one line, from left to right. */
export type Row = Segment[];

export interface Surroundings {
  /** The frame's level rules, in its own coordinates. */
  readonly rules: readonly Box[];
  readonly rightToLeft: boolean;
}

/**
 * Puts segments in reading order by cutting the page along its white space, again and again.
 *
 *     +-------------------+
 *     |      heading      |   bands above the tallest gutter come first,
 *     +--------+ +--------+
 *     | column | | column |   then the text beside it: as columns, or across if it is a table,
 *     +--------+ +--------+
 *     |      footer       |   then the bands below it.
 *     +-------------------+
 *
 * White space alone cannot tell columns from a table, so the paint order is heard as a witness.
 */
export function orderSegments(segments: readonly Segment[], surroundings: Surroundings): Row[] {
  const usual = median(segments.map(({ size }) => size));
  const watermarks = segments.filter(
    (large) => large.size > WATERMARK_SIZE * usual && segments.some((other) => liesUnder(other, large)),
  );
  const order = new ReadingOrder(surroundings);
  order.addSegments(
    segments.filter((segment) => !watermarks.includes(segment)),
    0,
  );
  order.addSegments(watermarks, 0);
  return order.rows;
}

function liesUnder(small: Segment, large: Segment): boolean {
  const across = Math.min(small.end, large.end) - Math.max(small.start, large.start) > large.size / 2;
  const level = small.baseline > large.baseline && small.baseline < large.baseline + 0.6 * large.size;
  return small.size * 2 < large.size && across && level;
}

class ReadingOrder {
  readonly rows: Row[] = [];

  constructor(private readonly surroundings: Surroundings) {}

  addSegments(segments: readonly Segment[], depth: number): void {
    this.#addBands(splitBands(segments), depth);
  }

  #addBands(bands: readonly Band[], depth: number): void {
    const gutter = bands.length > 1 && depth < MAX_DEPTH ? findGutter(bands) : undefined;
    if (!gutter) {
      for (const band of bands) this.#addBand(band, depth);
      return;
    }
    this.#addBands(bands.slice(0, gutter.first), depth + 1);
    this.#addBeside(bands.slice(gutter.first, gutter.last + 1), gutter, depth + 1);
    this.#addBands(bands.slice(gutter.last + 1), depth + 1);
  }

  #addBand({ segments }: Band, depth: number): void {
    if (isOneRow(segments)) {
      this.rows.push(segments);
      return;
    }
    const columns = depth < MAX_DEPTH ? splitColumns(segments) : [];
    if (columns.length > 1) this.#addColumns(columns, depth);
    // No white space leads through, as in a formula: the paint order is all there is.
    else this.rows.push(...splitWhere(byRank(segments), (a, b) => b.start < a.end || !isOneRow([a, b])));
  }

  #addColumns(columns: Segment[][], depth: number): void {
    for (const column of this.surroundings.rightToLeft ? columns.reverse() : columns) {
      this.addSegments(column, depth + 1);
    }
  }

  /** Adds the bands that one gutter runs through. */
  #addBeside(bands: readonly Band[], gutter: Gutter, depth: number): void {
    const { rules } = this.surroundings;
    const isLeft = ({ start }: Segment): boolean => start < gutter.start;
    const sides = (part: readonly Band[]): Segment[][] => {
      const segments = segmentsOf(part);
      return [segments.filter(isLeft), segments.filter((segment) => !isLeft(segment))];
    };
    // Parts that were painted line by line may together be columns; any other part stands alone.
    const isSimple = (part: readonly Band[]): boolean => {
      const segments = segmentsOf(part);
      return isOneRow(segments) || descents(segments) < switches(segments, isLeft);
    };
    const groups = splitWhere(
      splitByPaintOrder(bands),
      (a, b) => !isSimple(a) || !isSimple(b) || isSetOff(a[a.length - 1], b[0], isLeft),
    );

    for (const group of groups) {
      const part = group.flat();
      const [left, right] = sides(part);
      if (left.length === 0 || right.length === 0) {
        this.#addBands(part, depth);
        continue;
      }
      const paintedApart = group.length === 1 && !isSimple(part) && paintsColumns(segmentsOf(part), isLeft);
      if (paintedApart ? !looksLikeRows(left, right, rules) : looksLikeProse(segmentsOf(part), rules)) {
        this.#addColumns([left, right], depth);
      } else if (paintedApart && part.length === 1) {
        this.rows.push(...groupRows(part[0].segments));
      } else {
        for (const band of part) this.#addBand(band, depth);
      }
    }
  }
}

/** Cuts between bands wherever all that is above was painted before all that is below. */
function splitByPaintOrder(bands: readonly Band[]): Band[][] {
  const lowest = bands.map(({ segments }) => least(segments, ({ rank }) => rank));
  const highest = bands.map(({ segments }) => greatest(segments, ({ rank }) => rank));
  // A running head or foot may be painted at any time, and would hide every cut.
  for (const [edge, inner] of [
    [0, 1],
    [bands.length - 1, bands.length - 2],
  ]) {
    if (bands.length < 3 || !isOneRow(bands[edge].segments)) continue;
    const [upper, lower] = edge < inner ? [bands[edge], bands[inner]] : [bands[inner], bands[edge]];
    const others = (ranks: number[]): number[] => ranks.slice(1, -1);
    const outside = lowest[edge] > greatest(others(highest), Number) || highest[edge] < least(others(lowest), Number);
    if (outside && upper.bottom - lower.top > SECTION_GAP * bands[inner].size * 0.6) {
      lowest[edge] = highest[edge] = edge === 0 ? -Infinity : Infinity;
    }
  }
  for (let i = 1; i < bands.length; i++) highest[i] = Math.max(highest[i], highest[i - 1]);
  for (let i = bands.length - 2; i >= 0; i--) lowest[i] = Math.min(lowest[i], lowest[i + 1]);
  return splitWhere(bands, (_above, _below, i) => highest[i - 1] < lowest[i]);
}

/** Whether white space or a change of size parts two bands. A column that only ends early parts nothing. */
function isSetOff(above: Band, below: Band, isLeft: (segment: Segment) => boolean): boolean {
  const size = Math.min(above.size, below.size);
  const resized = Math.max(above.size, below.size) > 1.25 * size && new Set(above.segments.map(isLeft)).size === 1;
  return resized || above.bottom - below.top > SECTION_GAP * size * 1.25;
}

function paintsColumns(segments: readonly Segment[], isLeft: (segment: Segment) => boolean): boolean {
  const count = switches(segments, isLeft);
  return (
    count === 1 || (count <= MAX_SWITCHES && count * 3 < segments.length) || count * 12 < groupRows(segments).length
  );
}

/** How often the paint order goes from one side of the gutter to the other. */
function switches(segments: readonly Segment[], isLeft: (segment: Segment) => boolean): number {
  return splitWhere(byRank(segments), (a, b) => isLeft(a) !== isLeft(b)).length - 1;
}

/** How often the paint order goes on to the line below. */
function descents(segments: readonly Segment[]): number {
  const below = (a: Segment, b: Segment): boolean =>
    b.baseline < a.baseline - a.size / 2 && b.start < a.end && a.start < b.end;
  return splitWhere(byRank(segments), below).length - 1;
}

function isOneRow(segments: readonly Segment[]): boolean {
  const spread = greatest(segments, ({ baseline }) => baseline) - least(segments, ({ baseline }) => baseline);
  return spread <= 0.4 * greatest(segments, ({ size }) => size) && spread <= 0.8 * least(segments, ({ size }) => size);
}

function segmentsOf(bands: readonly Band[]): Segment[] {
  return bands.flatMap(({ segments }) => segments);
}

function byRank(segments: readonly Segment[]): Segment[] {
  return [...segments].sort((a, b) => a.rank - b.rank);
}
