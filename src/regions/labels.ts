/** Finds the label that a region follows, and proposes one for a new region. */
import type { Box, Point } from '../page/geometry';
import { splitWhere } from '../page/statistics';
import { frameAxes, type Frame, type Letter } from '../page/text-model';
import { groupRows } from '../text/words/segments';
import type { Anchor } from './region';

/** A label that begins this near to where it did on the sample page is in the same column. */
const SAME_PLACE_PT = 3;
/** A label above its value is at most this far up. */
const MAX_LABEL_RISE_EM = 2.5;
/** A longer text is a sentence. */
const MAX_LABEL_WORDS = 5;
/** What makes a match likelier: that it is not part of a longer name, and that it has kept its place. */
const WHOLE = 2;
const SAME_COLUMN = 1;
export const BEST_FIT = WHOLE + SAME_COLUMN;

export interface FoundLabel {
  /** From where it was on the sample page. */
  readonly shift: Point;
  readonly fit: number;
}

interface Word {
  readonly letters: readonly Letter[];
  readonly text: string;
  /** Whether a gap wider than a space is before it. */
  readonly opensCell: boolean;
}

/** The words of a page, line by line. */
export class PageLabels {
  readonly #lines: readonly { readonly angle: number; readonly words: readonly Word[] }[];

  constructor(frames: readonly Frame[]) {
    this.#lines = frames.flatMap(({ angle, segments }) =>
      groupRows(segments).map((line) => ({
        angle,
        words: line.flatMap((segment) =>
          splitWhere(segment.letters, (a, b) => b.beginsWord || /[:：#]/.test(a.text) || a.kind === 'ideograph').map(
            (letters, i) => ({
              letters,
              text: letters.map(({ text }) => text).join(''),
              opensCell: i === 0,
            }),
          ),
        ),
      })),
    );
  }

  /** The likeliest of the places where a label stands; among equals, the nearest to where it was. */
  find({ text, x, y }: Anchor): FoundLabel | undefined {
    const wanted = [keyOf(text), [...keyOf(text)].reverse().join('')].slice(0, /[\u0590-\u08ff]/.test(text) ? 2 : 1);
    const found = this.#lines.flatMap(({ angle, words }) =>
      words.flatMap((first, from): FoundLabel[] => {
        let key = '';
        let to = from;
        const goesOn = (): boolean => wanted.some((label) => label !== key && label.startsWith(key));
        while (to < words.length && goesOn()) key += keyOf(words[to++].text);
        if (!wanted.includes(key) || keyOf(first.text) === '') return [];
        const { glyph } = first.letters[0];
        const shift: Point = [glyph.x - x, glyph.y - y];
        const [cos, sin] = frameAxes(angle);
        const isNamePart = (word: Word | undefined): boolean => word !== undefined && /^\p{L}+:?$/u.test(word.text);
        const opens = first.opensCell || !isNamePart(words[from - 1]);
        const closes =
          /[:：#]$/.test(words[to - 1].text) || words.at(to)?.opensCell === true || !isNamePart(words.at(to));
        const isInPlace = Math.abs(shift[0] * cos + shift[1] * sin) <= SAME_PLACE_PT;
        return [{ shift, fit: (opens && closes ? WHOLE : 0) + (isInPlace ? SAME_COLUMN : 0) }];
      }),
    );
    return found.sort((a, b) => b.fit - a.fit || Math.hypot(...a.shift) - Math.hypot(...b.shift)).at(0);
  }

  /** The words just before a rectangle on its line, or else just above it. For a table, the first of its own. */
  propose([left, bottom, right, top]: Box, isTable: boolean): Anchor | undefined {
    const cells = this.#lines.flatMap(({ angle, words }) =>
      angle === 0
        ? splitWhere(words, (a, b) => b.opensCell || /[:：]$/.test(a.text) || isOver(a, left) !== isOver(b, left))
        : [],
    );
    const startOf = (cell: readonly Word[]): Letter => cell[0].letters[0];
    const endOf = (cell: readonly Word[]): number => cell[cell.length - 1].letters.at(-1)?.end ?? 0;
    const heightOf = (cell: readonly Word[]): number => startOf(cell).baseline + startOf(cell).size / 3;
    const level = cells.filter((cell) => heightOf(cell) > bottom && heightOf(cell) < top);
    const before = level.filter(
      (cell) => !isOver(cell[0], left) && heightOf(cell) > heightOf(level[0]) - startOf(cell).size,
    );
    const above = cells.filter(
      (cell) =>
        heightOf(cell) >= top &&
        heightOf(cell) - top < MAX_LABEL_RISE_EM * startOf(cell).size &&
        endOf(cell) > left &&
        startOf(cell).start < right,
    );
    const candidates = isTable
      ? [level.find((cell) => isOver(cell[0], left) && endOf(cell) <= right)]
      : [before.findLast((cell) => cell.some(({ text }) => /[\p{L}\d]/u.test(text))), above.at(-1)];
    return candidates.flatMap((cell) => (cell && this.#anchorOf(cell)) ?? []).at(0);
  }

  #anchorOf(cell: readonly Word[]): Anchor | undefined {
    const letters = cell.flatMap((word) => word.letters);
    const text = letters
      .map((letter, i) => (i > 0 && letter.beginsWord ? ' ' : '') + letter.text)
      .join('')
      .replace(/[\s:：.…_]+$/, '');
    // Figures change from file to file.
    if (!/\p{L}/u.test(text) || /\d/.test(text) || text.split(' ').length > MAX_LABEL_WORDS) return undefined;
    const [x, y] = [letters[0].glyph.x, letters[0].glyph.y].map((length) => Math.round(length * 100) / 100);
    return { text: /[\u0590-\u08ff]/.test(text) ? [...text].reverse().join('') : text, x, y };
  }
}

function isOver({ letters }: Word, x: number): boolean {
  return (letters[0].start + letters[letters.length - 1].end) / 2 > x;
}

/** Case, spacing and the signs that end a label do not count. */
function keyOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s:._]/g, '');
}
