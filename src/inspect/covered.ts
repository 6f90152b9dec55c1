/** Text that is in the file and that a reader cannot see, as after a redaction that failed. */
import Flatbush from 'flatbush';
import { grow, type Point } from '../page/geometry';
import { glyphBox, isClipped, isInvisible, isOnPage, type Glyph, type Page, type TextRun } from '../page/page';
import { splitWhere } from '../page/statistics';
import { channelsOf, isBlack } from './black-images';
import type { Concealment } from './finding-kinds';
import { PaintStack, type Coat } from './paint-stack';

/** Nothing thinner hides a letter. */
const MIN_THICKNESS_PT = 2;
/** A letter is hidden if both of these points are. Each is a share of its advance, and ems above the baseline. */
const PROBES: readonly Point[] = [
  [0.25, 0.1],
  [0.75, 0.5],
];
/** In vertical writing the origin is on the centre line, so the probes move across by this much. */
const VERTICAL_PROBE_SHIFT_EM = 0.3;
/** Colours whose channels (0 to 255) differ by no more than this look the same. So do all blacks. */
const MAX_COLOR_DIFFERENCE = 10;
/** A hidden glyph is not reported if a visible glyph with the same text is this near. */
const MAX_COPY_OFFSET_EM = 0.3;
/**
 * A hidden word is not reported if a visible copy is this near, as where a chart's labels are covered and set again.
 * The next line is further away.
 */
const MAX_WORD_COPY_OFFSET_EM = 0.75;
/** Around a probe, a masked image must be opaque this far. That is wider than a bold letter's stroke. */
const MASK_REACH_EM = 0.15;
/** With this share of its glyphs under a picture, a page is a scan whose text was painted first. */
const MIN_SCAN_SHARE = 0.8;
/** The size of a band, in shares of the page's width and height. */
const MIN_BAND_WIDTH = 0.99;
const MAX_BAND_HEIGHT = 0.2;
/** A bracket or a bullet that a drawing happens to cover is no redaction. */
const LONE_MARK = /^[\p{P}\p{So}]$/u;
const PAPER = '#ffffff';

/** The glyphs that a reader cannot see, in paint order, each with what hides it. */
export function hiddenGlyphs(page: Page): Map<Glyph, Concealment> {
  const inked = inkedGlyphs(page);
  const hidden = concealmentsOf(page, inked);
  const shown = hidden.size > 0 ? inked.filter((glyph) => !hidden.has(glyph) && !isInvisible(glyph.run)) : [];
  if (shown.length === 0) return hidden;

  const index = new Flatbush(shown.length);
  for (const glyph of shown) index.add(...glyphBox(glyph));
  index.finish();
  const isExcused = ([glyph, concealment]: [Glyph, Concealment]): boolean => {
    const [[x1, y1], [x2, y2]] = probesOf(glyph);
    const centre: Point = [(x1 + x2) / 2, (y1 + y2) / 2];
    // A white digit may stand on a black disc that is a glyph too.
    const isGround = (other: Glyph): boolean =>
      concealment === 'same-color' && other.index < glyph.index && !looksLike(other.run, glyph.run.state.fill);
    return index
      .search(...centre, ...centre)
      .some((i) => isCopy(shown[i], glyph, MAX_COPY_OFFSET_EM) || isGround(shown[i]));
  };
  const isShownNearby = (word: readonly Glyph[]): boolean => {
    const near = index.search(...grow(glyphBox(word[0]), MAX_WORD_COPY_OFFSET_EM * word[0].run.size));
    const isCopyFrom = (start: number): boolean =>
      word.every((glyph, i) => start + i < shown.length && isCopy(shown[start + i], glyph, MAX_WORD_COPY_OFFSET_EM));
    return word.length > 1 && near.some(isCopyFrom);
  };
  const repeated = new Set(
    wordsOf([...hidden.keys()])
      .filter(isShownNearby)
      .flat(),
  );
  return new Map([...hidden].filter((entry) => !repeated.has(entry[0]) && !isExcused(entry)));
}

/**
 * The glyphs that later paint hides, even where the same words are set again nearby. There are none if most of the page's
 * text lies under a picture: that is how some scans hold their text.
 */
export function coveredGlyphs(page: Page): Set<Glyph> {
  const inked = inkedGlyphs(page);
  const covered = [...concealmentsOf(page, inked)].flatMap(([glyph, how]) => (how === 'painted-over' ? [glyph] : []));
  return new Set(isUnderScan(page, covered.length, inked.length) ? [] : covered);
}

/** The glyphs that a pattern or a gradient is painted over. It may have gaps, so they may or may not be hidden. */
export function glyphsUnderPattern(page: Page): Glyph[] {
  const isPatterned = (paint: Page['overlays'][number]): boolean => 'path' in paint && paint.fill?.color === null;
  if (![...page.shapes, ...page.overlays].some(isPatterned)) return [];
  const stack = new PaintStack(page);
  const isPatternOver = ({ index }: Glyph, { after, color, isImage, mixing, thickness }: Coat): boolean =>
    after > index && color === null && !isImage && mixing === 'opaque' && thickness >= MIN_THICKNESS_PT;
  return inkedGlyphs(page).filter(
    (glyph) =>
      !isInvisible(glyph.run) &&
      probesOf(glyph).every((probe) => [...stack.coatsAt(probe)].some((coat) => isPatternOver(glyph, coat))),
  );
}

/**
 * Makes a test of whether some hidden glyphs lie under a black box, as after a redaction that failed. A banner that shows
 * the same words in white, over an earlier setting of them, hides nothing. An image is a black box where it is black over
 * a whole word, so that a shadow in a photograph is none.
 */
export function blackBoxTest(
  page: Page,
  hidden: ReadonlyMap<Glyph, Concealment>,
): (glyphs: readonly Glyph[]) => boolean {
  const stack = new PaintStack(page);
  const blackOn = (glyph: Glyph, probe = 0): Coat | undefined => {
    for (const coat of stack.coatsAt(probesOf(glyph)[probe], MASK_REACH_EM * glyph.run.size))
      if (hides(coat)) return coat.color !== null && isBlack(coat.color) && !isBand(coat, page) ? coat : undefined;
    return undefined;
  };
  const isAllOnBlack = (word: readonly Glyph[]): boolean =>
    word.every((glyph) => PROBES.every((_, probe) => blackOn(glyph, probe)));
  const blackedOut = (glyphs: readonly Glyph[]): Glyph[][] => [
    ...wordsOf(glyphs.filter((glyph) => blackOn(glyph)?.isImage === false)),
    ...wordsOf(glyphs).filter(isAllOnBlack),
  ];
  const textOf = (glyphs: readonly Glyph[]): string => glyphs.map(({ character }) => character.text).join('');
  const isShown = (glyph: Glyph): boolean => !hidden.has(glyph) && !isInvisible(glyph.run);
  const banner = textOf(inkedGlyphs(page).filter((glyph) => isShown(glyph) && blackOn(glyph)));
  return (glyphs) => blackedOut(glyphs).some((word) => !LONE_MARK.test(textOf(word)) && !banner.includes(textOf(word)));
}

/** Whether paint is a strip from one side of the page to the other, as a designer lays over a running head or foot. */
function isBand({ box: [left, bottom, right, top] }: Coat, { width, height }: Page): boolean {
  return right - left >= MIN_BAND_WIDTH * width && top - bottom <= MAX_BAND_HEIGHT * height;
}

export function isUnderScan({ images }: Page, coveredCount: number, glyphCount: number): boolean {
  return images.length > 0 && coveredCount >= MIN_SCAN_SHARE * glyphCount;
}

function inkedGlyphs(page: Page): Glyph[] {
  return page.glyphs.filter(
    (glyph) => !['space', 'empty'].includes(glyph.character.kind) && isOnPage(page, glyph) && !isClipped(glyph),
  );
}

function concealmentsOf(page: Page, inked: readonly Glyph[]): Map<Glyph, Concealment> {
  const stack = new PaintStack(page);
  const hidden = new Map<Glyph, Concealment>();
  for (const glyph of inked) {
    const [first, second] = probesOf(glyph);
    const reach = MASK_REACH_EM * glyph.run.size;
    const concealment = concealmentAt(stack.coatsAt(first, reach), glyph);
    if (concealment && concealmentAt(stack.coatsAt(second, reach), glyph)) hidden.set(glyph, concealment);
  }
  return hidden;
}

/** Glyphs that were painted one after the other, side by side. */
function wordsOf(glyphs: readonly Glyph[]): Glyph[][] {
  const isApart = (a: Glyph, b: Glyph): boolean =>
    Math.hypot(b.x - a.x, b.y - a.y) > (a.character.advance + MAX_COPY_OFFSET_EM) * a.run.size;
  return splitWhere(glyphs, (a, b) => b.index !== a.index + 1 || isApart(a, b));
}

function probesOf({ x, y, run, character }: Glyph): Point[] {
  return PROBES.map(([along, up]) => {
    const height = run.font.vertical ? up - VERTICAL_PROBE_SHIFT_EM : up;
    return [
      x + run.alongX * character.advance * along + run.upX * height,
      y + run.alongY * character.advance * along + run.upY * height,
    ];
  });
}

/** What hides a glyph at one point, if anything. `coats` are the paint on that point, from the top down. */
function concealmentAt(coats: Iterable<Coat>, { index, run }: Glyph): Concealment | undefined {
  if (isInvisible(run)) return hidesScan(coats) ? 'painted-over' : undefined;
  for (const coat of coats) {
    if (coat.after > index) {
      if (hides(coat)) return 'painted-over';
    } else if (coat.thickness >= MIN_THICKNESS_PT || coat.isImage) {
      return hides(coat) && coat.color !== null && looksLike(run, coat.color) ? 'same-color' : undefined;
    }
  }
  return looksLike(run, PAPER) ? 'same-color' : undefined;
}

/** The text layer of a scan is never seen, so what counts is whether the picture of the word is. */
function hidesScan(coats: Iterable<Coat>): boolean {
  let isCovered = false;
  for (const coat of coats) {
    if (coat.isImage && (isCovered || coat.color === null)) return isCovered;
    isCovered ||= hides(coat);
  }
  return false;
}

function hides({ mixing, color, isImage, thickness }: Coat): boolean {
  if (thickness < MIN_THICKNESS_PT) return false;
  // A pattern may have gaps.
  return color === null
    ? isImage && mixing === 'opaque'
    : mixing === 'opaque' || (mixing === 'darkening' && isBlack(color));
}

function looksLike({ state, hasEffects }: TextRun, ground: string): boolean {
  // The colours that a glyph is painted in, by render mode: fill, stroke, both, or none.
  const inks = [[state.fill], [state.stroke], [state.fill, state.stroke], []][state.renderMode % 4];
  const isAlike = (ink: string): boolean =>
    (isBlack(ink) && isBlack(ground)) ||
    channelsOf(ink).every((level, i) => Math.abs(level - channelsOf(ground)[i]) <= MAX_COLOR_DIFFERENCE);
  return !hasEffects && inks.every(isAlike);
}

function isCopy(a: Glyph, b: Glyph, maxOffsetEm: number): boolean {
  return a.character.text === b.character.text && Math.hypot(a.x - b.x, a.y - b.y) <= maxOffsetEm * b.run.size;
}
