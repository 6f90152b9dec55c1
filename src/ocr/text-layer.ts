/** This file sets recognized words as lines of text that other programs read in order, with a space between words. */
import type { LayerLine, LayerPiece, TextLayer } from '../page/document/text-layer';
import { invert, multiply, type Matrix } from '../page/geometry';
import type { Page } from '../page/page';
import {
  RIGHT_TO_LEFT,
  areWrittenTogether,
  type RecognizedLine,
  type RecognizedPage,
  type RecognizedWord,
} from './recognized-page';

/** Poppler joins two words that are closer than 0.15 em, even if a space stands between them. */
const MIN_WORD_GAP_EM = 0.2;
/** A word gives up at most this share of its width to the gap after it. */
const MAX_SHARE_FOR_GAP = 0.5;
/**
 * A line takes the size of the line before it if the two differ by less than this share. The engine's heights waver,
 * and readers begin a new block wherever the size changes.
 */
const SAME_SIZE_SHARE = 0.15;
/** Poppler begins a new line at a word that stands half an em above or below the first. */
const MAX_CLIMB_EM = 0.45;
/** Flattening a line may move the words at its ends this far from their pictures. */
const MAX_SHIFT_EM = 0.5;
/** Out of 100. A page of prose has one or two figures under this confidence, and a misread table more. */
const SURE_CONFIDENCE = 80;
const MIN_DOUBTFUL_FIGURES = 3;
/** A number or a Latin word keeps its direction inside a word that runs from right to left. */
const DIRECTIONAL_RUN = /[\p{Nd}\p{sc=Latin}]+(?:[.,:/]\p{Nd}+)*|[^]/gu;
/** A mark that takes no room shares a glyph with its letter. */
const LETTER_WITH_MARKS = /[^]\p{Mn}*/gu;

export function textLayerOf(
  page: Pick<Page, 'number' | 'userToPage'>,
  { pixelsToPage, lines }: RecognizedPage,
): TextLayer {
  const pointsPerPixel = Math.hypot(pixelsToPage[0], pixelsToPage[1]);
  const layerLines: LayerLine[] = [];
  let size = 0;
  for (const line of lines) {
    const height = line.height * pointsPerPixel;
    if (line.words.length === 0 || !(height > 0 && Number.isFinite(height))) continue;
    if (Math.abs(height - size) > SAME_SIZE_SHARE * size) size = height;
    const words = line.words
      .map(({ text, left, right }) => ({
        text,
        left: left * pointsPerPixel,
        right: Math.max(right, left + 1) * pointsPerPixel,
      }))
      .sort((a, b) => a.left - b.left);
    const baselineAt = baselineOf(line, pointsPerPixel, size);
    const pieces = stretchesOf(words, size).map((stretch) => ({
      ...stretch,
      baseline: baselineAt((stretch.left + stretch.right) / 2),
    }));
    layerLines.push({ size, pieces });
  }
  // The layer's space is the picture's, but in points and with y going up.
  const layerToPixels: Matrix = [1 / pointsPerPixel, 0, 0, -1 / pointsPerPixel, 0, 0];
  const matrix = multiply(multiply(layerToPixels, pixelsToPage), invert(page.userToPage));
  return { page: page.number, matrix, lines: layerLines, hasDoubtfulFigures: hasDoubtfulFigures(lines) };
}

function hasDoubtfulFigures(lines: readonly RecognizedLine[]): boolean {
  const isDoubtful = ({ text, confidence = SURE_CONFIDENCE }: RecognizedWord): boolean =>
    confidence < SURE_CONFIDENCE && /\d/.test(text);
  return lines.flatMap(({ words }) => words.filter(isDoubtful)).length >= MIN_DOUBTFUL_FIGURES;
}

/**
 * Gives the y at which a word is set, for the x of its middle. Poppler cuts slanted words into pieces, so on a skewed
 * scan each word is level, and the line climbs in steps. The steps are flattened if that keeps the line in one piece.
 */
function baselineOf(
  { baseline: { x0, y0, x1, y1 } }: RecognizedLine,
  pointsPerPixel: number,
  size: number,
): (x: number) => number {
  const middleX = (pointsPerPixel * (x0 + x1)) / 2;
  const middleY = (-pointsPerPixel * (y0 + y1)) / 2;
  const climbEm = (pointsPerPixel * Math.abs(y1 - y0)) / size;
  const shiftEm = (climbEm - MAX_CLIMB_EM) / 2;
  const flattening = shiftEm > 0 && shiftEm <= MAX_SHIFT_EM ? MAX_CLIMB_EM / climbEm : 1;
  const slope = x1 > x0 ? (flattening * (y0 - y1)) / (x1 - x0) : 0;
  return (x) => middleY + slope * (x - middleX);
}

function stretchesOf(words: readonly RecognizedWord[], size: number): Omit<LayerPiece, 'baseline'>[] {
  return words.flatMap(({ text, left, right }, i) => {
    const characters = fromLeftToRight(text);
    const next = words.at(i + 1);
    if (!next) return [{ characters, left, right }];
    const leastRight = right - MAX_SHARE_FOR_GAP * (right - left);
    if (areWrittenTogether(text, next.text)) {
      const isNear = next.left - right < size;
      return [{ characters, left, right: isNear ? Math.max(leastRight, next.left) : right }];
    }
    const gap = MIN_WORD_GAP_EM * size;
    const end = Math.max(leastRight, Math.min(right, next.left - gap));
    return [
      { characters, left, right: end },
      { characters: [' '], left: end, right: Math.max(end + gap, Math.min(next.left, end + size)) },
    ];
  });
}

/** A PDF holds the letters in the order in which they are seen, and its readers work out the order of reading. */
function fromLeftToRight(word: string): string[] {
  if (!RIGHT_TO_LEFT.test(word)) return word.match(LETTER_WITH_MARKS) ?? [];
  // Poppler reverses such a word code point by code point, so its marks must stand by themselves.
  return [...word.matchAll(DIRECTIONAL_RUN)].reverse().flatMap(([run]) => Array.from(run));
}
