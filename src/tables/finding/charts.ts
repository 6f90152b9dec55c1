import { touches, unite, type Box } from '../../page/geometry';
import { groupBy, median, splitWhere } from '../../page/statistics';
import type { Piece } from '../grid/pieces';
import type { Caption } from './captions';

/** A drawn figure is no bullet or tick if it is this many ems long. */
const MIN_FIGURE_EM = 2.5;
/** A figure that has this share of the text's width is a rounded frame, around all of it or around one row. */
const MIN_FRAME_SHARE = 0.95;
/** The curve of a line chart has at least this share of the text's width. */
const MIN_CURVE_SHARE = 0.6;
/** Below these shares of filled cells, text is sparse, or has gaps. */
const SPARSE = 0.6;
const GAPPY = 0.9;
/** So many labels for each figure or bar make even a full grid a chart. */
const LABELS_PER_FIGURE = { lattice: 2, alignment: 8 };

/** Bars of so many lengths show a scale, if this share of all bars miss it by no more than that share. */
const MIN_BARS_TO_SCALE = 3;
const MIN_SHARE_TO_SCALE = 0.6;
const MAX_OFF_SCALE = 0.06;
/** The longest bar is at least so many times the shortest. Like figures in cells of like size fit a scale by chance. */
const MIN_BAR_SPREAD = 1.3;

const MAX_SEAM_PT = 1;

/** In the frame of the text. See `Page`. */
export interface Artwork {
  readonly figures: readonly Box[];
  readonly shades: readonly Box[];
}

/** Curves and slanted lines between the words, or bars that hold none. `filled` is the share of cells with text. */
export function isChart(
  { area, caption, evidence }: { area: Box; caption: Caption | undefined; evidence: string },
  pieces: readonly Piece[],
  filled: number,
  { figures, shades }: Artwork,
): boolean {
  if (
    hasBarsToScale(
      pieces,
      shades.filter((shade) => touches(shade, area)),
    )
  )
    return true;
  const size = median(pieces.map((piece) => piece.size));
  const width = area[2] - area[0];
  const height = area[3] - area[1];
  const isInside = (box: Box): boolean => {
    const across = Math.min(box[2], area[2]) - Math.max(box[0], area[0]);
    const up = Math.min(box[3], area[3]) - Math.max(box[1], area[1]);
    const isFrame = across > MIN_FRAME_SHARE * width && (up > MIN_FRAME_SHARE * height || up < MIN_FIGURE_EM * size);
    return across > 0 && up > 0 && Math.max(across, up) > MIN_FIGURE_EM * size && !isFrame;
  };
  const drawn = figures.filter(isInside).length;
  const countBars = (): number =>
    strips(shades).filter((box) => isInside(box) && !pieces.some((piece) => holds(box, piece))).length;
  const isFigure = caption?.isOfFigure === true;
  if (evidence === 'lattice') {
    const hasOnlyNumbers = pieces.every(({ isNumber }) => isNumber);
    if (drawn > pieces.length / LABELS_PER_FIGURE.lattice || (hasOnlyNumbers && filled < GAPPY)) return true;
    return filled < SPARSE && (drawn > 0 || isFigure || countBars() > pieces.length / LABELS_PER_FIGURE.lattice);
  }
  const marks = drawn + Math.floor(countBars() / 2);
  return marks > 0 && (filled < GAPPY || isFigure || marks > pieces.length / LABELS_PER_FIGURE.alignment);
}

function holds(box: Box, { start, end, baseline }: Piece): boolean {
  return start < box[2] && end > box[0] && baseline > box[1] && baseline < box[3];
}

/** Whether figures stand in bars whose lengths, or heights, are in proportion to them. A table's shading is not. */
function hasBarsToScale(pieces: readonly Piece[], shades: readonly Box[]): boolean {
  if (shades.length < MIN_BARS_TO_SCALE) return false;
  const bars = pieces.flatMap((piece) => {
    const value = piece.isNumber ? parseFloat(piece.text) : NaN;
    const box = value > 0 ? shades.findLast((shade) => holds(shade, piece)) : undefined;
    return box ? [{ value, box }] : [];
  });
  return [0, 1].some((axis) => {
    const scaleOf = ({ value, box }: { value: number; box: Box }): number => (box[axis + 2] - box[axis]) / value;
    const usual = median(bars.map(scaleOf));
    const toScale = bars.filter((bar) => Math.abs(scaleOf(bar) / usual - 1) <= MAX_OFF_SCALE);
    const lengths = new Set(toScale.map(({ box }) => Math.round(box[axis + 2] - box[axis])));
    const vary = lengths.size >= MIN_BARS_TO_SCALE && Math.max(...lengths) >= MIN_BAR_SPREAD * Math.min(...lengths);
    return vary && toScale.length >= MIN_SHARE_TO_SCALE * bars.length;
  });
}

/**
 * Whether the curves of a line chart run between the words. Word tags the frame around a chart as a table. A sparkline is
 * narrower, and a rounded frame reaches around the text.
 */
export function hasCurves(area: Box, pieces: readonly Piece[], { figures }: Artwork): boolean {
  const size = median(pieces.map((piece) => piece.size));
  const isCurve = ([left, bottom, right, top]: Box): boolean =>
    left > area[0] &&
    right < area[2] &&
    bottom > area[1] &&
    top < area[3] &&
    right - left > MIN_CURVE_SHARE * (area[2] - area[0]) &&
    top - bottom > MIN_FIGURE_EM * size;
  return figures.some(isCurve);
}

/** A row that is shaded cell by cell is one strip, of which an empty cell is no bar. The parts of a stacked bar are one too. */
function strips(shades: readonly Box[]): Box[] {
  const rows = groupBy(shades, ([, bottom, , top]) => `${Math.round(bottom)} ${Math.round(top)}`).values();
  return [...rows].flatMap((row) =>
    splitWhere(
      row.toSorted((a, b) => a[0] - b[0]),
      (a, b) => b[0] - a[2] > MAX_SEAM_PT,
    ).map((strip) => strip.reduce(unite)),
  );
}
