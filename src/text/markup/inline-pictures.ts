/** Small pictures within a line, such as the icon in "Touch ⏵ to start". Without a mark, the sentence would seem whole. */
import { contains, touches, type Box } from '../../page/geometry';
import { glyphBox, type Page } from '../../page/page';
import type { Letter } from '../../page/text-model';
import type { Run } from './runs';

export const PICTURE_MARK: Run = { text: '<!-- picture -->', verbatim: true };

/** The height of such a picture, and the most space before it, in ems of its line. */
const HEIGHT_EM = { min: 0.3, max: 3 };
const MAX_GAP_EM = 0.8;
/** The room that a drawing takes between two words. */
const ROOM_EM = { min: 0.5, max: 4 };
/** No larger picture is looked at, and no page with more. */
const MAX_HEIGHT_PT = 60;
const MAX_PICTURES = 200;

/** The letters that such a picture follows. `letters` are in reading order. */
export function lettersBeforePictures(page: Page, letters: readonly Letter[]): Set<Letter> {
  return new Set([...lettersBeforeImages(page, letters), ...lettersBeforeDrawings(page, letters)]);
}

function fitsLine([, bottom, , top]: Box, { size }: Letter): boolean {
  return top - bottom >= HEIGHT_EM.min * size && top - bottom <= HEIGHT_EM.max * size;
}

/** An image at the start of a line is a bullet, and one under text, within a word or among tiles is its ground. */
function lettersBeforeImages({ images }: Page, letters: readonly Letter[]): Letter[] {
  const small = images.filter(({ box }) => box[3] - box[1] <= MAX_HEIGHT_PT);
  if (small.length === 0 || small.length > MAX_PICTURES) return [];
  const placed = letters.map((letter, i) => {
    const [start, low, end, high] = glyphBox(letter.glyph);
    return {
      letter,
      endsWord: letters.at(i + 1)?.beginsWord !== false,
      end,
      x: (start + end) / 2,
      y: (low + high) / 2,
    };
  });
  return small.flatMap(({ box }) => {
    const [left, bottom, , top] = box;
    const isTile = small.some((other) => other.box !== box && touches(other.box, box));
    if (isTile || placed.some(({ x, y }) => contains(box, x, y))) return [];
    const before = placed.findLast(
      ({ letter, end, x, y }) =>
        y > bottom && y < top && x < left && left - end <= MAX_GAP_EM * letter.size && fitsLine(box, letter),
    );
    return before?.endsWord ? before.letter : [];
  });
}

/** Shapes are everywhere, so one counts only in a gap after which the sentence goes on. */
function lettersBeforeDrawings({ shapes }: Page, letters: readonly Letter[]): Letter[] {
  return letters.filter((letter, i) => {
    const next = letters.at(i + 1);
    if (next?.baseline !== letter.baseline) return false;
    const room = (next.start - letter.end) / letter.size;
    if (room < ROOM_EM.min || room > ROOM_EM.max || !/^[\p{Ll}(][\p{Ll}).,>]$/u.test(letter.text + next.text))
      return false;
    const [, low, from, high] = glyphBox(letter.glyph);
    const [to] = glyphBox(next.glyph);
    const isInGap = ([left, bottom, right, top]: Box): boolean =>
      left >= from && right <= to && bottom < high && top > low && right - left >= HEIGHT_EM.min * letter.size;
    return shapes.some(({ box }) => isInGap(box) && fitsLine(box, letter));
  });
}
