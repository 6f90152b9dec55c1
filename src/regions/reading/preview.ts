/** What the editor shows of a region. Its value is the one that a run gives. */
import { unite, type Box, type Point } from '../../page/geometry';
import { glyphBox, type Glyph } from '../../page/page';
import { glyphsOf, type Frame } from '../../page/text-model';
import { overlapShare } from '../capture';
import { rectangleOf, type Region } from '../region';
import type { PlacedValue } from './field-search';
import type { PageRegions, RegionValue } from './page-regions';

/** A glyph's box reaches well above and below its ink, so an overlap under this share cuts nothing that can be seen. */
const MIN_CUT_SHARE = 0.15;

export interface RegionPreview extends Omit<RegionValue, 'frames'> {
  /** The boxes of the glyphs that it takes, four numbers each, and of those that its edge cuts but it leaves. */
  readonly taken: Float32Array;
  readonly cut: Float32Array;
  /** The smallest rectangle around its text. */
  readonly tight: Box | null;
  readonly shift: Point;
}

export function previewOf(page: PageRegions, region: Region, placed: PlacedValue): RegionPreview {
  const { frames, shift = [0, 0], ...value } = placed.value;
  const none = new Float32Array();
  if (placed.page !== page.page.number) return { ...value, taken: none, cut: none, tight: null, shift: [0, 0] };
  const taken = glyphBoxes(frames);
  const isLost = value.doubts.some(({ kind }) => kind === 'no-label');
  const touched = isLost
    ? []
    : page.capture({ ...region, ...rectangleOf(value.box), minOverlap: 0, wholeWords: false }).frames;
  const cut = [...glyphBoxes(touched)].filter(
    ([glyph, box]) => !taken.has(glyph) && overlapShare(box, value.box) > MIN_CUT_SHARE,
  );
  const boxes = [...taken.values()];
  return {
    ...value,
    taken: Float32Array.from(boxes.flat()),
    cut: Float32Array.from(cut.flatMap(([, box]) => box)),
    tight: boxes.length > 0 ? boxes.reduce(unite) : null,
    shift,
  };
}

function glyphBoxes(frames: readonly Frame[]): Map<Glyph, Box> {
  const glyphs = frames.flatMap(({ segments }) => segments.flatMap(({ letters }) => letters.flatMap(glyphsOf)));
  return new Map(glyphs.map((glyph) => [glyph, glyphBox(glyph)]));
}
