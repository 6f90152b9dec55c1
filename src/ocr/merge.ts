/** A page that has text of its own gains only the recognized words that it lacks. */
import Flatbush from 'flatbush';
import { invert, transformPoint } from '../page/geometry';
import { glyphBox, type Glyph, type Page } from '../page/page';
import { garbledFont, isUnmapped } from '../page/unread';
import { withRecognizedText, type RecognizedLine, type RecognizedPage, type RecognizedWord } from './recognized-page';

/**
 * The least confidence, out of 100, of a word that is added. The engine finds words in photographs too, but is less
 * sure of them.
 */
const MIN_CONFIDENCE = 60;
/** In heights of the line: how far below its baseline a glyph's centre may lie. */
const MAX_DROP = 0.1;

/** A recognized word takes the place of the glyphs under it, if one of those is unreadable. */
export function withMissingText(page: Page, { pixelsToPage, lines }: RecognizedPage): Page {
  const garbled = garbledFont(page.glyphs);
  const isUnreadable = (glyph: Glyph): boolean => glyph.run.font === garbled || isUnmapped(glyph);
  const glyphsUnder = glyphFinder(page.glyphs, pixelsToPage);
  const replaced = new Set<Glyph>();
  const isMissing = (word: RecognizedWord, line: RecognizedLine): boolean => {
    const glyphs = glyphsUnder(word, line);
    if (!glyphs.some(isUnreadable))
      return 2 * glyphs.length < word.text.length && (word.confidence ?? MIN_CONFIDENCE) >= MIN_CONFIDENCE;
    for (const glyph of glyphs) replaced.add(glyph);
    return true;
  };
  const missing = lines.map((line) => ({ ...line, words: line.words.filter((word) => isMissing(word, line)) }));
  // The unreadable glyphs that are left on those lines are their spaces.
  for (const line of missing) {
    const whole = { left: line.baseline.x0 - line.height, right: line.baseline.x1 + line.height };
    if (line.words.length > 0) for (const glyph of glyphsUnder(whole, line).filter(isUnreadable)) replaced.add(glyph);
  }
  return withRecognizedText(
    {
      ...page,
      glyphs: page.glyphs.filter((glyph) => !replaced.has(glyph)).map((glyph, index) => ({ ...glyph, index })),
    },
    { pixelsToPage, lines: missing },
  );
}

function glyphFinder(
  glyphs: readonly Glyph[],
  pixelsToPage: RecognizedPage['pixelsToPage'],
): (stretch: Pick<RecognizedWord, 'left' | 'right'>, line: RecognizedLine) => Glyph[] {
  if (glyphs.length === 0) return () => [];
  const pageToPixels = invert(pixelsToPage);
  const index = new Flatbush(glyphs.length);
  for (const glyph of glyphs) {
    const [left, bottom, right, top] = glyphBox(glyph);
    const centre = transformPoint(pageToPixels, (left + right) / 2, (bottom + top) / 2);
    index.add(...centre, ...centre);
  }
  index.finish();
  return ({ left, right }, { baseline: { y0, y1 }, height }) =>
    index
      .search(left, Math.min(y0, y1) - (1 - MAX_DROP) * height, right, Math.max(y0, y1) + MAX_DROP * height)
      .map((i) => glyphs[i]);
}
