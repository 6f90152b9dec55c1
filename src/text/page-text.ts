import { isClipped, isOnPage, type Page } from '../page/page';
import { composeAccents } from './words/accents';
import { blocksWithAsides } from './order/asides';
import { foldFormulas } from './formulas/fold';
import { hasMathFont } from './formulas/fonts';
import { followStructure, splitByBeads } from './order/authored-order';
import { isMostlyRightToLeft } from './words/bidi';
import type { HyphenGuess } from './writing/spelling';
import { writeLayout } from './writing/layout-mode';
import { placeLetters } from './words/letters';
import { buildBlocks, buildLine, type LineContext } from './order/lines';
import { boxInFrame, type Block, type Frame, type Line, type MappedText, type TextOptions } from '../page/text-model';
import { orderSegments } from './order/reading-order';
import { buildPaintedSegments, buildSegments, groupRows } from './words/segments';
import { concatenated, greatest, least, splitWhere, total } from '../page/statistics';
import { markSuperscripts } from './words/raised-letters';
import { orderSyllables } from './words/syllables';
import { addDrawnUnderscores } from './words/underscores';
import { markWords } from './words/word-gaps';
import { TextWriter, writeBlocks } from './writing/writer';

export interface PageText extends MappedText {
  readonly blocks: readonly Block[];
  readonly frames: readonly Frame[];
  /** The offset at which each line of the blocks begins. The mode `layout` has none. */
  readonly lineStarts: readonly number[];
  readonly hyphenGuesses: readonly HyphenGuess[];
}

/** The text of a page. Glyphs outside the page or their clip are left out. */
export function extractText(page: Page, options: TextOptions = {}): PageText {
  const frames = framesOf(page, options);
  if ((options.mode ?? 'reading') !== 'reading') return textOfFrames(page, frames, options);
  const blocks = byLetterCount(frames).flatMap(({ angle, segments }) => {
    const context = contextOf({ angle, segments }, options);
    return blocksWithAsides(segments, context, (rest) => readingLines(page, { angle, segments: rest }, context));
  });
  return { ...writeBlocks(blocks, true), blocks, frames };
}

/**
 * Groups a page's glyphs into segments with their words marked, one frame for each text angle. The frames are the same
 * in the modes `reading` and `location`, which bring formulas onto one line.
 */
export function framesOf(page: Page, { mode, wordGap }: TextOptions): Frame[] {
  const glyphs = page.glyphs.filter((glyph) => isOnPage(page, glyph) && !isClipped(glyph));
  const frames: Frame[] = [];
  for (const [angle, placed] of placeLetters(glyphs)) {
    const letters = composeAccents(placed);
    addDrawnUnderscores(letters, page.rules, angle);
    const keepsPlaces = mode === 'stream' || mode === 'layout';
    const formulas = keepsPlaces ? undefined : foldFormulas(letters, page, angle, wordGap);
    const all = mode === 'stream' ? buildPaintedSegments(letters) : buildSegments(formulas?.letters ?? letters);
    const segments = all.filter((segment) => segment.letters.some(({ text }) => text !== ''));
    for (const segment of segments) {
      markWords(segment.letters, wordGap, formulas && hasMathFont(segment.letters));
      markSuperscripts(segment.letters);
      if (formulas) segment.letters = formulas.standIns.unfolded(segment.letters);
    }
    orderSyllables(segments);
    if (segments.length > 0) frames.push({ angle, segments });
  }
  return frames;
}

/** Lays out a page's frames, or parts of them. */
export function textOfFrames(page: Page, frames: Frame[], options: TextOptions): PageText {
  const mode = options.mode ?? 'reading';
  if (mode === 'layout') {
    const writer = new TextWriter();
    const lines = byLetterCount(frames).flatMap((frame, i) => {
      if (i > 0) writer.whitespace('\n');
      return writeLayout(frame.segments, contextOf(frame, options), writer);
    });
    const { text, sources, softBreaks } = writer.finish();
    return { text, sources, softBreaks, blocks: buildBlocks(lines), frames, lineStarts: [], hyphenGuesses: [] };
  }
  const lines =
    mode === 'reading'
      ? byLetterCount(frames).flatMap((frame) => readingLines(page, frame, contextOf(frame, options)))
      : mode === 'location'
        ? frames.sort((a, b) => a.angle - b.angle).flatMap((frame) => locationLines(frame, contextOf(frame, options)))
        : streamLines(frames, options);
  const blocks = buildBlocks(lines);
  return { ...writeBlocks(blocks, mode === 'reading'), blocks, frames };
}

function byLetterCount(frames: Frame[]): Frame[] {
  const count = ({ segments }: Frame): number => total(segments, ({ letters }) => letters.length);
  return frames.sort((a, b) => count(b) - count(a));
}

function contextOf({ angle, segments }: Frame, { direction = 'auto' }: TextOptions): LineContext {
  const rightToLeft = direction === 'auto' ? isMostlyRightToLeft(segments) : direction === 'rtl';
  const start = least(segments, (segment) => segment.start);
  const end = greatest(segments, (segment) => segment.end);
  return { angle, direction, rightToLeft, start, end };
}

function readingLines(page: Page, { angle, segments }: Frame, context: LineContext): Line[] {
  const turned = angle % 90 === 0 ? page.rules.map(({ box }) => boxInFrame(box, angle)) : [];
  const rules = turned.filter((box) => box[2] - box[0] > box[3] - box[1]);
  const parts = splitByBeads(segments, page.beads);
  const rows = concatenated(parts.map((part) => orderSegments(part, { rules, rightToLeft: context.rightToLeft })));
  return (page.beads.length > 0 ? rows : followStructure(rows)).map((row) => buildLine(row, context));
}

function locationLines({ segments }: Frame, context: LineContext): Line[] {
  return groupRows(segments).map((row) => buildLine(row, context));
}

function streamLines(frames: readonly Frame[], options: TextOptions): Line[] {
  const placed = frames.flatMap((frame) => {
    const context = contextOf(frame, options);
    return frame.segments.map((segment) => ({ segment, context }));
  });
  const rows = splitWhere(
    placed.sort((a, b) => a.segment.paintOrder - b.segment.paintOrder),
    ({ segment: a, context }, b) =>
      context !== b.context || Math.abs(a.baseline - b.segment.baseline) > a.size / 2 || b.segment.start < a.start,
  );
  return rows.map((row) =>
    buildLine(
      row.map(({ segment }) => segment),
      row[0].context,
    ),
  );
}
