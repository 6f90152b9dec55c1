/** The values of form fields that a person cannot see: a field may show other text than its value, or none. */
import type { ShownValue } from '../page/document/document-parts';
import { grow, touches } from '../page/geometry';
import { glyphBox, type Page } from '../page/page';
import { isFlat, type GrayPicture } from './traceless';
import { countUnshownLetters, unseenGlyphs } from './unseen';

/** A field's frame is no wider than this, or than this share of its height. */
const FRAME_PT = 2.5;
const MAX_FRAME_SHARE = 0.25;
/** A field may show its value in another format, as a date is. A value with more letters that do not show is other text. */
const MAX_UNSHOWN_LETTERS = 12;

/** `page` and `picture` must have the fields. A field without a stored appearance is judged by the picture alone. */
export async function unseenValues(
  values: readonly ShownValue[],
  page: Page,
  picture: GrayPicture | undefined,
): Promise<ShownValue[]> {
  const unseen = await unseenGlyphs(page, () => Promise.resolve(picture));
  const inAnnotations = page.glyphs.filter(({ run }) => run.marks !== null);
  return values.filter(({ box, text, isTickBox }) => {
    if (isTickBox) return false;
    if (picture && isFlat(page, grow(box, -Math.min(FRAME_PT, MAX_FRAME_SHARE * (box[3] - box[1]))), picture))
      return true;
    const own = inAnnotations.filter((glyph) => touches(box, glyphBox(glyph)));
    if (own.every(({ character }) => character.kind === 'unmapped' || character.kind === 'space')) return false;
    const seen = own.filter((glyph) => !unseen.has(glyph));
    return countUnshownLetters(text, seen) > MAX_UNSHOWN_LETTERS;
  });
}
