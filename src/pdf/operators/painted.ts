/** Leads from operators to what they paint, and back. */
import { boxAround, grow, rounded, unite, type Box, type Point } from '../../page/geometry';
import { glyphQuad } from '../../page/page';
import { flatten } from '../../page/shape';
import type { LitArea, Painted } from '../../page/document/source-model';
import { rectanglePath } from '../content/shapes';
import { CLOSERS } from './listing';
import type { Step, Trace } from './trace';

const BUILDS_PATH = ['m', 'l', 'c', 'v', 'y', 'h', 're', 'W', 'W*'];
const CURVE_STEPS = 12;
/** More outlines than this are lit up as one box. */
const MAX_OUTLINES = 20_000;
const UNIT_SQUARE = rectanglePath([0, 0, 1, 1]);

export function stepThatPainted({ steps }: Trace, painted: Painted): Step | undefined {
  return steps.find(({ effect }) =>
    'glyph' in painted
      ? effect && painted.glyph >= effect.glyphs[0] && painted.glyph < effect.glyphs[1]
      : effect?.paint?.order === painted.paint,
  );
}

/** The steps from `first` to `last`, with the rest of a group, a form or a path that they begin. */
export function stepsUnder({ steps }: Trace, first: number, last: number): Step[] {
  const step = steps.at(last);
  if (!step) return steps.slice(first);
  const siblings = step.content.steps.filter(({ index }) => index >= last);
  const closer = CLOSERS.get(step.operator);
  let open = 0;
  const closes = ({ operator }: Step): boolean =>
    (open += Number(CLOSERS.get(operator) === closer) - Number(operator === closer)) === 0;
  const endsPath = ({ operator }: Step): boolean => !BUILDS_PATH.includes(operator);
  let end = siblings.find(closer ? closes : endsPath) ?? siblings[siblings.length - 1];
  while (end.form?.steps.length) end = end.form.steps[end.form.steps.length - 1];
  return steps.slice(first, end.index + 1);
}

/** The area that some steps paint, or null if they paint nothing. A path that only clips gives the box of its clip. */
export function areaOf({ page }: Trace, steps: readonly Step[]): LitArea | null {
  const filled: (readonly Point[])[] = [];
  const stroked: (readonly Point[])[] = [];
  for (const { operator, effect } of steps) {
    if (!effect) continue;
    const { glyphs, paint } = effect;
    for (const glyph of page.glyphs.slice(...glyphs)) filled.push(glyphQuad(glyph));
    if (!paint) continue;
    // A gradient fills its clip.
    const outlines =
      operator === 'sh'
        ? [cornersOf(within(paint.clip.box, page))]
        : flatten('path' in paint ? paint : { path: UNIT_SQUARE, matrix: paint.matrix }, CURVE_STEPS);
    for (const outline of outlines) stroked.push(outline);
  }
  const clip = steps.some(({ operator }) => operator === 'W' || operator === 'W*') && steps.at(-1)?.effect?.state.clip;
  if (clip && filled.length + stroked.length === 0) stroked.push(cornersOf(within(clip.box, page)));
  const all = [...filled, ...stroked];
  if (all.length === 0) return null;
  const box = all.map(boxAround).reduce(unite);
  return all.length > MAX_OUTLINES
    ? litBox(page.number, box)
    : { page: page.number, box, filled: pathData(filled), stroked: pathData(stroked) };
}

export function litBox(page: number, box: Box): LitArea {
  return { page, box, filled: '', stroked: pathData([cornersOf(grow(box, 1))]) };
}

function within([left, bottom, right, top]: Box, { width, height }: Trace['page']): Box {
  return [Math.max(left, 0), Math.max(bottom, 0), Math.min(right, width), Math.min(top, height)];
}

function cornersOf([left, bottom, right, top]: Box): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
    [left, bottom],
  ];
}

function pathData(outlines: readonly (readonly Point[])[]): string {
  return outlines.map((points) => `M${points.flat().map(rounded).join(' ')}`).join('');
}
