/**
 * Many TrueType fonts number their glyphs in the standard Macintosh order, so a glyph's number may tell its character.
 * Nothing says so but the widths: in every text face, i is narrow and m is wide.
 */
import { total } from '../../page/statistics';
import { MacStandardGlyphOrdering, getMetrics } from '../pdfjs/core';
import { textOfGlyphName } from './glyph-names';

/**
 * A font has the standard order if at least this many glyphs have widths that correlate this well with a standard
 * font's.
 */
const MIN_GLYPHS = 8;
const MIN_CORRELATION = 0.88;
/**
 * The glyph numbers of the space and of the last ASCII character. A glyph's number plus `MAC_TO_ASCII` is its ASCII
 * code.
 */
const SPACE = 3;
const LAST_ASCII = 97;
const MAC_TO_ASCII = 29;
/** Past ASCII, fonts part from the order, so a glyph must be this near to the width that it should have. */
const WIDTH_TOLERANCE_SHARE = 0.15;
const REFERENCE_FONTS = ['Helvetica', 'Times-Roman', 'Helvetica-Bold', 'Times-Bold', 'Times-Italic'];
/** Arial, Times New Roman and their kin leave out the no-break space. */
const ORDERS = [MacStandardGlyphOrdering.filter((name) => name !== 'nonbreakingspace'), MacStandardGlyphOrdering];

/** Calibri has an order of its own. These are its ligatures, which Office leaves unmapped. */
export const CALIBRI_LIGATURES: Readonly<Record<number, string | undefined>> = {
  299: 'ff',
  302: 'fi',
  312: 'ffi',
  327: 'fl',
  332: 'ft',
  414: 'tf',
  415: 'ti',
  425: 'tt',
  427: 'tti',
};

/** Widths by glyph number or by code, in any unit. */
type Widths = ReadonlyMap<number, number>;

interface Fit {
  readonly correlation: number;
  /** The width that a glyph would have in the font that was measured. */
  readonly widthOf: (name: string) => number;
}

/** The text of each glyph number, if the font has the standard order. */
export function macintoshOrderOf(widths: Widths): ((glyph: number) => string | undefined) | undefined {
  const inAscii = new Map([...widths].filter(([glyph]) => glyph >= SPACE && glyph <= LAST_ASCII));
  if (2 * inAscii.size < widths.size) return undefined;
  const fit = bestFit(inAscii, 0);
  if (fit.correlation < MIN_CORRELATION || fit.correlation <= bestFit(widths, MAC_TO_ASCII).correlation)
    return undefined;
  const fits = (order: readonly string[], glyph: number): boolean =>
    Math.abs(fit.widthOf(order[glyph]) / (widths.get(glyph) ?? NaN) - 1) <= WIDTH_TOLERANCE_SHARE;
  const [order] = ORDERS.toSorted((a, b) =>
    total([...widths.keys()], (glyph) => Number(fits(b, glyph)) - Number(fits(a, glyph))),
  );
  return (glyph) =>
    glyph >= SPACE && (glyph <= LAST_ASCII || fits(order, glyph)) ? textOfGlyphName(order[glyph]) : undefined;
}

/** Whether the glyphs at these codes are as wide as ASCII's characters are. */
export function hasAsciiWidths(widths: Widths): boolean {
  return bestFit(widths, MAC_TO_ASCII).correlation >= MIN_CORRELATION;
}

/**
 * Finds the reference font whose widths correlate best. `shift` is taken off each key to give its number in the
 * standard order.
 */
function bestFit(widths: Widths, shift: number): Fit {
  const fits = REFERENCE_FONTS.map((font): Fit => {
    const metrics = getMetrics()[font];
    const reference = typeof metrics === 'number' ? {} : metrics();
    const pairs = [...widths].flatMap(([key, width]) => {
      const expected = key - shift <= LAST_ASCII && reference[MacStandardGlyphOrdering[key - shift]];
      return expected ? [{ width, expected }] : [];
    });
    const mean = total(pairs, ({ width }) => width) / pairs.length;
    const expectedMean = total(pairs, ({ expected }) => expected) / pairs.length;
    const covariance = total(pairs, ({ width, expected }) => (width - mean) * (expected - expectedMean));
    const spread =
      total(pairs, ({ width }) => (width - mean) ** 2) * total(pairs, ({ expected }) => (expected - expectedMean) ** 2);
    return {
      correlation: pairs.length >= MIN_GLYPHS && spread > 0 ? covariance / Math.sqrt(spread) : 0,
      widthOf: (name) => ((reference[name] ?? NaN) * mean) / expectedMean,
    };
  });
  return fits.reduce((best, fit) => (fit.correlation > best.correlation ? fit : best));
}
