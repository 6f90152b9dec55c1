import { IDEOGRAPH, createCharacter } from '../page/character';
import { transformPoint, type Matrix } from '../page/geometry';
import { INITIAL_PAINT, type Font, type Glyph, type Page, type TextRun } from '../page/page';
import { NO_CLIP } from '../page/shape';

/** What the engine found in a page's picture, in its pixels. This is what the store keeps. */
export interface RecognizedPage {
  readonly pixelsToPage: Matrix;
  readonly lines: readonly RecognizedLine[];
}

export interface RecognizedLine {
  readonly baseline: { readonly x0: number; readonly y0: number; readonly x1: number; readonly y1: number };
  /** The line's height, from the descenders to the ascenders. */
  readonly height: number;
  readonly words: readonly RecognizedWord[];
}

export interface RecognizedWord {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  /** Out of 100. The stored text of a scan may lack it. */
  readonly confidence?: number;
}

export const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}]/u;

const FONT: Font = {
  name: 'OCR',
  vertical: false,
  ascent: 0.8,
  descent: -0.2,
  spaceWidth: 0.25,
  boldEvidence: [],
  italicEvidence: [],
  details: {
    id: 'OCR',
    type: 'Recognized text',
    encoding: 'Unicode',
    embedded: true,
    subset: false,
    toUnicode: true,
    weight: null,
    flags: [],
    italicAngle: 0,
    ascent: null,
    descent: null,
    program: null,
  },
};
const INVISIBLE = { ...INITIAL_PAINT, renderMode: 3 };

/** Whether no space stands between two recognized words. The engine takes each ideograph for a word. */
export function areWrittenTogether(word: string, next: string): boolean {
  return IDEOGRAPH.test(word) && IDEOGRAPH.test(next) && !/\p{sc=Hangul}/u.test(word);
}

/** The page with the words as invisible glyphs, as if a scanner had written them. A word's letters share its width. */
export function withRecognizedText(page: Page, { pixelsToPage, lines }: RecognizedPage): Page {
  const glyphs: Glyph[] = [...page.glyphs];
  for (const { baseline, height, words } of lines) {
    const slope = (baseline.y1 - baseline.y0) / (baseline.x1 - baseline.x0) || 0;
    const at = (x: number): readonly [number, number] =>
      transformPoint(pixelsToPage, x, baseline.y0 + slope * (x - baseline.x0));
    const [x, y] = at(baseline.x0);
    const [endX, endY] = at(baseline.x0 + height);
    const alongX = endX - x;
    const alongY = endY - y;
    const size = Math.hypot(alongX, alongY);
    if (!(size > 0 && Number.isFinite(size))) continue;
    const run: TextRun = {
      font: FONT,
      size,
      nominalSize: size,
      emWidth: size,
      alongX,
      alongY,
      upX: -alongY,
      upY: alongX,
      axes: [alongX / size, alongY / size, -alongY / size, alongX / size],
      state: INVISIBLE,
      marks: null,
      clip: NO_CLIP,
      hasEffects: false,
    };
    const operation = (glyphs.at(-1)?.operation ?? 0) + 1;
    const add = (text: string, left: number, width: number): void => {
      const [originX, originY] = at(left);
      const character = createCharacter(
        text.codePointAt(0) ?? 0,
        { text, source: 'OCR' },
        width / height,
        width / height,
      );
      glyphs.push({ index: glyphs.length, operation, character, run, x: originX, y: originY });
    };
    const ordered = words.toSorted((a, b) => a.left - b.left);
    ordered.forEach(({ text, left, right }, i) => {
      const next = ordered.at(i + 1);
      const letters = text.match(/\P{M}\p{M}*/gu) ?? [];
      const joined = next !== undefined && areWrittenTogether(text, next.text);
      const end = Math.max(left + 1, Math.min(right, next?.left ?? right));
      const width = (end - left) / letters.length;
      (RIGHT_TO_LEFT.test(text) ? letters.toReversed() : letters).forEach((letter, j) =>
        add(letter, left + j * width, width),
      );
      if (next && !joined) add(' ', end, Math.max(0, Math.min(next.left - end, height / 2)));
    });
  }
  return { ...page, glyphs, recognized: true };
}
