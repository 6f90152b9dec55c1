/** A scan lies a little askew, and so does its text layer. Over the width of a page, one degree moves a line by a whole line. */
import type { Matrix } from '../../page/geometry';
import { runAngle, type Glyph } from '../../page/page';
import { median, share, total } from '../../page/statistics';

/** A page is askew if this share of its glyphs lean the same way, by an angle in this range. */
const MIN_LEANING_SHARE = 0.6;
const SKEW_DEGREES = { min: 0.15, max: 3 };
/** The angle is taken from so many glyphs, spread over the page. */
const SAMPLES = 100;

/** The turn about the middle of the text that makes its lines level. Undefined if they are. */
export function straightening(glyphs: readonly Glyph[]): Matrix | undefined {
  if (glyphs.every(({ run }) => run.alongY === 0)) return undefined;
  const step = Math.ceil(glyphs.length / SAMPLES);
  const sample = Array.from({ length: Math.floor(glyphs.length / step) || 0 }, (_, i) => glyphs[i * step]);
  const leans = sample.map(({ run }) => runAngle(run) - 90 * Math.round(runAngle(run) / 90));
  const skew = median(leans);
  const isAskew = Math.abs(skew) >= SKEW_DEGREES.min && Math.abs(skew) <= SKEW_DEGREES.max;
  if (!isAskew || share(leans, (lean) => lean * skew > 0) < MIN_LEANING_SHARE) return undefined;
  const x = total(sample, (glyph) => glyph.x) / sample.length;
  const y = total(sample, (glyph) => glyph.y) / sample.length;
  const cos = Math.cos((skew * Math.PI) / 180);
  const sin = Math.sin((skew * Math.PI) / 180);
  return [cos, -sin, sin, cos, x - x * cos - y * sin, y + x * sin - y * cos];
}
