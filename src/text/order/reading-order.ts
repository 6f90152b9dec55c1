import type { Box } from '../../page/geometry';
import { isInvisible } from '../../page/page';
import { keepingLabels } from './caption-labels';
import { splitCards } from './cards';
import { looksLikeProse, looksLikeRows } from './columns';
import { findGutter, splitBands, splitColumns, type Band, type Gutter } from './gutters';
import { withinColumns } from './overruns';
import { splitSideBySide } from './side-by-side';
import type { Segment } from '../../page/text-model';
import { groupRows } from '../words/segments';
import { concatenated, greatest, least, median, share, splitWhere } from '../../page/statistics';

/** More white space than this separates a heading from the columns, or two sets of columns. */
const SECTION_GAP_EM = 2;
/** The most white space between two lines of a paragraph. */
const MAX_LINE_GAP_EM = 0.7;
/** A change of size by this factor separates a heading from the columns. */
const HEADING_SIZE_RATIO = 1.25;
/** The least white space between a running head or foot and the body. */
const RUNNING_HEAD_GAP_EM = 0.96;
/** The baselines of one row differ by at most this, in ems of its largest text and of its smallest. */
const ROW_SPREAD_EM = { largest: 0.4, smallest: 0.8 };
/** The least mean number of segments that are painted on one side of a gutter in a row, if the sides are columns. */
const MIN_SEGMENTS_PER_SWITCH = 3;
/** Text this many times the usual size that lies over other text is a watermark. */
const WATERMARK_SIZE_RATIO = 2.5;
/** The height of a watermark's letters above their baseline. */
const WATERMARK_HEIGHT_EM = 0.6;
/** A gutter follows the markers of a list if so many texts stand before it, and this share of them are that narrow. */
const MIN_LIST_ITEMS = 3;
const MIN_MARKER_SHARE = 0.7;
const MAX_MARKER_EM = 1.5;
/** A column of the page is at least so wide, and has so many lines. */
const MIN_COLUMN_EM = 8;
const MIN_COLUMN_LINES = 5;
/** Cuts nest no deeper than this on a real page. */
const MAX_DEPTH = 200;

/** Segments that are read as one line, from left to right. */
export type Row = Segment[];

export interface OrderContext {
  /** The frame's horizontal rules, in its own coordinates. */
  readonly rules: readonly Box[];
  readonly rightToLeft: boolean;
}

/**
 * Puts segments in reading order by a recursive XY cut: the page is split along its white space, again and again.
 *
 *     +-------------------+
 *     |      heading      |   bands above the tallest gutter come first,
 *     +--------+ +--------+
 *     | column | | column |   then the text beside it: as columns, or across if it is a table,
 *     +--------+ +--------+
 *     |      footer       |   then the bands below it.
 *     +-------------------+
 *
 * White space alone cannot tell columns from a table, so the paint order helps to decide: columns are mostly painted one
 * after the other, and tables row by row.
 */
export function orderSegments(segments: readonly Segment[], context: OrderContext): Row[] {
  return keepingLabels(segments, (whole) => withinColumns(whole, (cut) => orderWithWatermarksLast(cut, context)));
}

function orderWithWatermarksLast(segments: readonly Segment[], context: OrderContext): Row[] {
  const usual = median(segments.map(({ size }) => size));
  const watermarks = segments.filter(
    (large) => large.size > WATERMARK_SIZE_RATIO * usual && segments.some((other) => liesUnder(other, large)),
  );
  const order = new RecursiveXyCut(context);
  order.addSegments(
    segments.filter((segment) => !watermarks.includes(segment)),
    0,
  );
  order.addSegments(watermarks, 0);
  return order.rows;
}

function liesUnder(small: Segment, large: Segment): boolean {
  const across = Math.min(small.end, large.end) - Math.max(small.start, large.start) > large.size / 2;
  const within = small.baseline > large.baseline && small.baseline < large.baseline + WATERMARK_HEIGHT_EM * large.size;
  return across && within;
}

class RecursiveXyCut {
  readonly rows: Row[] = [];

  constructor(private readonly context: OrderContext) {}

  addSegments(segments: readonly Segment[], depth: number): void {
    this.#addBands(splitBands(segments), depth);
  }

  #addBands(bands: readonly Band[], depth: number): void {
    const gutter = bands.length > 1 && depth < MAX_DEPTH ? findColumnGutter(bands) : undefined;
    if (!gutter) {
      for (const band of bands) this.#addBand(band, depth);
      return;
    }
    const pair = findPairCutBy(gutter, bands, this.context.rules);
    if (pair) {
      this.#addBands(bands.slice(0, pair.first), depth + 1);
      this.#addColumns(pair.blocks, depth);
      this.#addBands(bands.slice(pair.last + 1), depth + 1);
      return;
    }
    const first = firstOwnBand(bands, gutter);
    this.#addBands(bands.slice(0, first), depth + 1);
    this.#addBeside(bands.slice(first, gutter.last + 1), gutter, depth + 1);
    this.#addBands(bands.slice(gutter.last + 1), depth + 1);
  }

  #addBand({ segments }: Band, depth: number): void {
    if (isOneRow(segments)) {
      this.rows.push(segments);
      return;
    }
    const columns = depth < MAX_DEPTH ? splitColumns(segments) : [];
    if (columns.length > 1) this.#addColumns(columns, depth);
    // No white space divides the band, as in a formula, so it is read in paint order.
    else this.rows.push(...splitWhere(inPaintOrder(segments), (a, b) => b.start < a.end || !isOneRow([a, b])));
  }

  #addColumns(columns: Segment[][], depth: number): void {
    for (const column of this.context.rightToLeft ? columns.reverse() : columns) {
      this.addSegments(column, depth + 1);
    }
  }

  /** Adds the bands that one gutter runs through. */
  #addBeside(bands: readonly Band[], gutter: Gutter, depth: number): void {
    const { rules } = this.context;
    const isLeft = ({ start }: Segment): boolean => start < gutter.start;
    const cards = splitCards(bands, rules);
    if (cards) {
      this.#addColumns(cards, depth);
      return;
    }
    // Neighbouring parts that were painted across the gutter are judged together, as they may still be columns.
    const parts = withScannedColumnsWhole(splitByPaintOrder(bands), isLeft);
    const paintedAcross = new Set(parts.filter((part) => isPaintedAcross(segmentsOf(part), isLeft)));
    const groups = splitWhere(
      parts,
      (a, b) => !paintedAcross.has(a) || !paintedAcross.has(b) || isSectionBreak(a[a.length - 1], b[0]),
    );

    for (const group of groups) {
      const part = concatenated(group);
      const segments = segmentsOf(part);
      const left = segments.filter(isLeft);
      const right = segments.filter((segment) => !isLeft(segment));
      if (left.length === 0 || right.length === 0) {
        this.#addBands(part, depth);
        continue;
      }
      const paintedApart = group.length === 1 && !paintedAcross.has(group[0]) && paintsColumns(segments, isLeft);
      // Short lines such as "where" take turns with displayed formulas, and stand beside nothing.
      const takeTurns = group.length === part.length && part.every((band) => isOnOneSide(band, isLeft));
      if (paintedApart ? !looksLikeRows(left, right, rules) : !takeTurns && looksLikeProse(segments, rules)) {
        this.#addColumns([left, right], depth);
      } else if (paintedApart && part.length === 1) {
        this.rows.push(...groupRows(part[0].segments));
      } else {
        for (const bands of group) this.#addAcross(bands, depth);
      }
    }
  }

  /** Adds the rows of a table. A block of text may stand beside it, behind another gutter than the one in hand. */
  #addAcross(bands: readonly Band[], depth: number): void {
    const blocks = bands.length > 1 ? splitSideBySide(segmentsOf(bands), this.context.rules) : undefined;
    if (blocks) this.#addColumns(blocks, depth);
    else for (const band of bands) this.#addBand(band, depth);
  }
}

/**
 * The gutter with the most lines beside it, unless that only parts the bullets of a list from its items. A list may stand in
 * a column of the page, whose gutter is the one to cut first.
 */
function findColumnGutter(bands: readonly Band[]): Gutter | undefined {
  const gutter = findGutter(bands);
  if (!gutter) return undefined;
  const left = segmentsOf(bands.slice(gutter.first, gutter.last + 1)).filter(({ start }) => start < gutter.start);
  const isMarker = ({ start, end, size }: Segment): boolean => end - start <= MAX_MARKER_EM * size;
  const isList = left.length >= MIN_LIST_ITEMS && share(left, isMarker) >= MIN_MARKER_SHARE;
  const other = isList
    ? findGutter(bands, gutter.end + MIN_COLUMN_EM * median(left.map(({ size }) => size)))
    : undefined;
  if (!other) return gutter;
  const isLeft = ({ start }: Segment): boolean => start < other.start;
  const isColumns = (part: readonly Band[]): boolean => {
    const segments = segmentsOf(part);
    return hasLongSides(segments, isLeft) && paintsColumns(segments, isLeft);
  };
  return splitByPaintOrder(bands.slice(other.first, other.last + 1)).some(isColumns) ? other : gutter;
}

/** Two blocks side by side, of which a gutter takes only some lines. It then lies within one of them, and must not cut the other. */
function findPairCutBy(
  gutter: Gutter,
  bands: readonly Band[],
  rules: readonly Box[],
): { blocks: Segment[][]; first: number; last: number } | undefined {
  if (gutter.first === 0 && gutter.last === bands.length - 1) return undefined;
  let last = -1;
  for (const part of splitByPaintOrder(bands)) {
    const first = last + 1;
    last += part.length;
    const isCut = (first < gutter.first && gutter.first <= last) || (first <= gutter.last && gutter.last < last);
    const blocks = isCut ? splitSideBySide(segmentsOf(part), rules) : undefined;
    if (blocks) return { blocks, first, last };
  }
  return undefined;
}

/**
 * A table's gutter may reach up past the ragged ends of the columns above it. Their last lines stay with those columns:
 * they have text only before the gutter, and follow the line above closely.
 */
function firstOwnBand(bands: readonly Band[], gutter: Gutter): number {
  const endsColumns = ({ segments, top, size }: Band, above: Band): boolean =>
    segments.length > 1 &&
    segments.every(({ start }) => start < gutter.start) &&
    above.bottom - top < MAX_LINE_GAP_EM * size;
  let first = gutter.first;
  while (first > 0 && first < gutter.last && endsColumns(bands[first], bands[first - 1])) first++;
  return first;
}

/** Cuts between bands wherever all that is above was painted before all that is below. */
function splitByPaintOrder(bands: readonly Band[]): Band[][] {
  const lowest = bands.map(({ segments }) => least(segments, ({ paintOrder }) => paintOrder));
  const highest = bands.map(({ segments }) => greatest(segments, ({ paintOrder }) => paintOrder));
  // A running head or foot may be painted at any time, and would hide every cut.
  for (const [edge, inner] of [
    [0, 1],
    [bands.length - 1, bands.length - 2],
  ]) {
    if (bands.length < 3) continue;
    const [upper, lower] = edge < inner ? [bands[edge], bands[inner]] : [bands[inner], bands[edge]];
    const withoutEdges = (ranks: number[]): number[] => ranks.slice(1, -1);
    const outside =
      lowest[edge] > greatest(withoutEdges(highest), Number) || highest[edge] < least(withoutEdges(lowest), Number);
    if (outside && upper.bottom - lower.top > RUNNING_HEAD_GAP_EM * bands[inner].size) {
      lowest[edge] = highest[edge] = edge === 0 ? -Infinity : Infinity;
    }
  }
  for (let i = 1; i < bands.length; i++) highest[i] = Math.max(highest[i], highest[i - 1]);
  for (let i = bands.length - 2; i >= 0; i--) lowest[i] = Math.min(lowest[i], lowest[i + 1]);
  return splitWhere(bands, (_above, _below, i) => highest[i - 1] < lowest[i]);
}

/** The paint order of a scan's text layer is only the guess of a program, which may have cut two long columns across. */
function withScannedColumnsWhole(parts: readonly Band[][], isLeft: (segment: Segment) => boolean): Band[][] {
  const isScannedColumns = (part: readonly Band[]): boolean => {
    if (!isInvisible(part[0].segments[0].letters[0].glyph.run)) return false;
    const segments = segmentsOf(part);
    return hasLongSides(segments, isLeft) && switches(segments, isLeft) === 1;
  };
  const goesOn = (above: readonly Band[], below: readonly Band[]): boolean =>
    isScannedColumns(above) && isScannedColumns(below) && !isSectionBreak(above[above.length - 1], below[0]);
  return splitWhere(parts, (above, below) => !goesOn(above, below)).map(concatenated);
}

function hasLongSides(segments: readonly Segment[], isLeft: (segment: Segment) => boolean): boolean {
  const sides = [segments.filter(isLeft), segments.filter((segment) => !isLeft(segment))];
  return sides.every((side) => groupRows(side).length >= MIN_COLUMN_LINES);
}

/** Whether white space or a change of size separates two bands. */
function isSectionBreak(above: Band, below: Band): boolean {
  const size = Math.min(above.size, below.size);
  const resized = Math.max(above.size, below.size) > HEADING_SIZE_RATIO * size;
  return resized || above.bottom - below.top > SECTION_GAP_EM * size;
}

/**
 * Whether the two sides of a gutter were painted as columns, one after the other, which switches sides once. Floats and
 * footnotes add switches, so the more switches there are, the more segments must be painted between them.
 */
function paintsColumns(segments: readonly Segment[], isLeft: (segment: Segment) => boolean): boolean {
  const count = switches(segments, isLeft);
  return count === 1 || segments.length / count > Math.max(MIN_SEGMENTS_PER_SWITCH, count);
}

function isOnOneSide({ segments }: Band, isLeft: (segment: Segment) => boolean): boolean {
  return segments.every(isLeft) || !segments.some(isLeft);
}

function isPaintedAcross(segments: readonly Segment[], isLeft: (segment: Segment) => boolean): boolean {
  return isOneRow(segments) || stepsDown(segments) < switches(segments, isLeft);
}

/** How often the paint order goes from one side of the gutter to the other. */
function switches(segments: readonly Segment[], isLeft: (segment: Segment) => boolean): number {
  return splitWhere(inPaintOrder(segments), (a, b) => isLeft(a) !== isLeft(b)).length - 1;
}

/** How often the paint order goes on to the line below. */
function stepsDown(segments: readonly Segment[]): number {
  const below = (a: Segment, b: Segment): boolean =>
    b.baseline < a.baseline - a.size / 2 && b.start < a.end && a.start < b.end;
  return splitWhere(inPaintOrder(segments), below).length - 1;
}

function isOneRow(segments: readonly Segment[]): boolean {
  const spread = greatest(segments, ({ baseline }) => baseline) - least(segments, ({ baseline }) => baseline);
  return (
    spread <= ROW_SPREAD_EM.largest * greatest(segments, ({ size }) => size) &&
    spread <= ROW_SPREAD_EM.smallest * least(segments, ({ size }) => size)
  );
}

function segmentsOf(bands: readonly Band[]): Segment[] {
  return concatenated(bands.map(({ segments }) => segments));
}

function inPaintOrder(segments: readonly Segment[]): Segment[] {
  return [...segments].sort((a, b) => a.paintOrder - b.paintOrder);
}
