import { transformPoint, type Matrix } from '../../page/geometry';
import { kindOf, normalizeText } from '../../page/character';
import { runAngle, type Glyph, type TextRun } from '../../page/page';
import { frameAxes, Letter } from '../../page/text-model';
import { straightening } from './skew';

/** Scanned lines are skewed this much and still count as horizontal. */
const MAX_SKEW_DEGREES = 4;
/** Text on a curve turns this much from one glyph to the next. */
const MAX_TURN_DEGREES = 30;
/** How far from the end of one glyph the next may begin on a curve or a skewed line. */
const MAX_STEP_EM = 1;
/** The centre of an ideograph lies this far above the baseline. */
const IDEOGRAPH_CENTRE_EM = 0.38;
/** This many glyphs, placed one by one across their font's writing direction, are a line in the other direction. */
const MIN_CROSSWISE_GLYPHS = 3;
/** In vertical writing the pen is this far above the baseline. */
const VERTICAL_ORIGIN_EM = 0.88;
/** The sine of the least angle between two glyphs that counts as a curve. */
const MIN_TURN_SINE = 1e-3;
/** Glyphs fan out on a curve, so this much is taken off each gap. */
const CURVE_SPREAD_EM = 0.05;
/** Glyphs of a vertical font that make a horizontal line differ in height, and overlap, by less than this. */
const MAX_ROW_DRIFT_EM = 0.05;
const MAX_ROW_OVERLAP_EM = 0.3;
/** The step down between ideographs of a horizontal font that make a vertical line. */
const MIN_COLUMN_STEP_EM = 0.3;
const MAX_COLUMN_STEP_EM = 1.7;
/** How far the ideographs of a vertical line drift sideways. Vertical punctuation sits in a corner of its square. */
const MAX_COLUMN_DRIFT_EM = 0.15;
const MAX_PUNCTUATION_DRIFT_EM = 0.7;

/** A page's letters in paint order, by the angle of their frame. Spaces and accents are still separate letters. */
export function placeLetters(glyphs: readonly Glyph[]): Map<number, Letter[]> {
  const frames = new Map<number, Letter[]>();
  const crosswise = findCrosswise(glyphs);
  const skew = straightening(glyphs);
  let letters: Letter[] = [];
  let previous: Letter | undefined;
  let run: TextRun | undefined;
  let frameAngle = NaN;
  let cos = 1;
  let sin = 0;
  let angle = 0;
  const enterFrame = (next: number): void => {
    if (next === frameAngle) return;
    frameAngle = next;
    [cos, sin] = frameAxes(next);
    frames.set(next, (letters = frames.get(next) ?? []));
  };

  for (const glyph of glyphs) {
    const { character } = glyph;
    const previousAngle = angle;
    if (glyph.run !== run) angle = runAngle(glyph.run);
    run = glyph.run;
    const { size } = run;
    let advance = character.advance * run.emWidth;
    let start: number;
    let baseline: number;
    const step =
      (angle % 90 !== 0 || previousAngle % 90 !== 0) && previous ? stepFrom(previous.glyph, glyph) : undefined;
    if (step && previous) {
      // Straightens curves and skewed lines by walking along them.
      start = previous.start + step[0];
      baseline = previous.baseline + step[1];
    } else if (crosswise.has(glyph) && run.font.vertical) {
      enterFrame(0);
      advance = character.width * size;
      start = glyph.x - advance / 2;
      baseline = glyph.y - size * VERTICAL_ORIGIN_EM;
    } else if (crosswise.has(glyph)) {
      enterFrame(270);
      start = -glyph.y - size * VERTICAL_ORIGIN_EM;
      baseline = glyph.x + advance / 2 - size * IDEOGRAPH_CENTRE_EM;
      advance = size;
    } else {
      enterFrame(frameOf(angle));
      const { x, y } = skew ? straightened(glyph, skew) : glyph;
      start = x * cos + y * sin;
      baseline = y * cos - x * sin - (run.font.vertical ? size * IDEOGRAPH_CENTRE_EM : 0);
    }
    const replacement = run.marks?.actualText;
    if (replacement && previous && previous.glyph.run.marks?.actualText === replacement) {
      absorb(previous, glyph, start, start + advance, baseline);
      continue;
    }
    const text = replacement ? normalizeText(replacement.text) : character.text;
    const kind = replacement ? kindOf(text) : character.kind;
    const end = start + advance;
    previous = new Letter(glyph, text, kind, Math.min(start, end), Math.max(start, end), baseline, size);
    letters.push(previous);
  }
  return frames;
}

function straightened(glyph: Glyph, skew: Matrix): { x: number; y: number } {
  const [x, y] = transformPoint(skew, glyph.x, glyph.y);
  return { x, y };
}

function frameOf(angle: number): number {
  const square = Math.round(angle / 90) * 90;
  return Math.abs(angle - square) <= MAX_SKEW_DEGREES ? square % 360 : Math.round(angle);
}

/** From one glyph's origin to the next's, along and across the first's baseline, if they are neighbours in a line. */
function stepFrom(from: Glyph, to: Glyph): [along: number, across: number] | undefined {
  const x = from.run.alongX / from.run.emWidth;
  const y = from.run.alongY / from.run.emWidth;
  if ((x * to.run.alongX + y * to.run.alongY) / to.run.emWidth < Math.cos((MAX_TURN_DEGREES * Math.PI) / 180))
    return undefined;
  const along = (to.x - from.x) * x + (to.y - from.y) * y;
  const across = (to.y - from.y) * x - (to.x - from.x) * y;
  const gap = along - from.character.advance * from.run.emWidth;
  if (Math.abs(gap) > MAX_STEP_EM * from.run.size || Math.abs(across) > from.run.size / 2) return undefined;
  const turns = Math.abs(x * to.run.alongY - y * to.run.alongX) > MIN_TURN_SINE * to.run.emWidth;
  return turns ? [along - Math.min(Math.max(gap, 0), CURVE_SPREAD_EM * from.run.size), 0] : [along, across];
}

/** Adds a glyph to the letter that stands for its ActualText. Only glyphs on the letter's own line widen it. */
function absorb(letter: Letter, glyph: Glyph, start: number, end: number, baseline: number): void {
  (letter.others ??= []).push(glyph);
  if (Math.abs(baseline - letter.baseline) > letter.size / 2) return;
  letter.start = Math.min(letter.start, start);
  letter.end = Math.max(letter.end, end);
}

/** The glyphs of vertical lines set in a horizontal font, and of horizontal lines set in a vertical one. */
function findCrosswise(glyphs: readonly Glyph[]): Set<Glyph> {
  const found = new Set<Glyph>();
  let first = 0;
  for (let i = 1; i <= glyphs.length; i++) {
    const glyph = glyphs.at(i);
    if (glyph && (glyph.run.font.vertical ? isBeside : isBelow)(glyphs[i - 1], glyph)) continue;
    if (i - first >= MIN_CROSSWISE_GLYPHS) for (let j = first; j < i; j++) found.add(glyphs[j]);
    first = i;
  }
  return found;
}

function isBeside(before: Glyph, glyph: Glyph): boolean {
  const { size, alongX, alongY } = glyph.run;
  const gap = (glyph.x - before.x) / size - (before.character.width + glyph.character.width) / 2;
  const upright = alongX === 0 && alongY < 0 && before.run.font.vertical;
  const sameHeight = Math.abs(before.y - glyph.y) < MAX_ROW_DRIFT_EM * size;
  return upright && sameHeight && gap > -MAX_ROW_OVERLAP_EM && gap < MAX_STEP_EM;
}

function isBelow(above: Glyph, glyph: Glyph): boolean {
  if (above.character.kind !== 'ideograph' || glyph.character.kind !== 'ideograph') return false;
  const { size, alongX, alongY } = glyph.run;
  const drop = (above.y - glyph.y) / size;
  const upright = alongY === 0 && alongX > 0;
  const punctuation = /\p{P}/u.test(above.character.text + glyph.character.text);
  const aligned = Math.abs(above.x - glyph.x) < (punctuation ? MAX_PUNCTUATION_DRIFT_EM : MAX_COLUMN_DRIFT_EM) * size;
  return upright && aligned && drop > MIN_COLUMN_STEP_EM && drop < MAX_COLUMN_STEP_EM;
}
