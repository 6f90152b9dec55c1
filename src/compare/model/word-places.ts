import { roundedBox, unite, type Box } from '../../page/geometry';
import { groupBy, splitWhere } from '../../page/statistics';
import { decodeWordBoxes, type WordBox } from '../../search/postings/word-boxes';
import type { ChangeSide, ComparedPage } from './comparison';
import { textOfWords, type Span, type Word } from './words';

/** Words further apart than this many times their height get a box each. */
const MAX_GAP_HEIGHTS = 2.5;

/** Where one document's words lie. */
export class WordPlaces {
  readonly #decoded = new Map<number, WordBox[]>();

  constructor(private readonly pages: readonly ComparedPage[]) {}

  sideOf(words: readonly Word[]): ChangeSide {
    const spans = words.flatMap((word) => (word.rest ? [word, word.rest] : [word]));
    const [first, ...more] = [...groupBy(spans, ({ page }) => page)].map(([page, pageSpans]) => ({
      page,
      boxes: splitWhere(
        pageSpans.flatMap((span) => this.#boxesOf(span)),
        (a, b) => !areOnOneLine(a, b),
      ).map((line) => roundedBox(line.reduce(unite))),
    }));
    return { page: first.page, text: textOfWords(words), boxes: first.boxes, ...(more.length > 0 && { more }) };
  }

  /** The side that has no words, at one end of a neighbour. */
  sideBeside(word: Word, edge: 'before' | 'after'): ChangeSide {
    const span = edge === 'after' ? (word.rest ?? word) : word;
    const box = this.#boxesOf(span).at(edge === 'after' ? -1 : 0);
    const x = box?.[(edge === 'after') === (word.line.rightToLeft ?? false) ? 0 : 2] ?? 0;
    return { page: span.page, text: '', boxes: [], ...(box && { caret: [x, box[1], x, box[3]] }) };
  }

  #boxesOf({ page, from, to }: Span): Box[] {
    const all = this.#decoded.get(page) ?? decodeWordBoxes(this.pages[page - 1].wordBoxes);
    this.#decoded.set(page, all);
    let low = 0;
    for (let high = all.length; low < high;) {
      const middle = (low + high) >> 1;
      if (all[middle].end <= from) low = middle + 1;
      else high = middle;
    }
    const boxes: Box[] = [];
    for (let i = low; i < all.length && all[i].start < to; i++) boxes.push(all[i].box);
    return boxes;
  }
}

function areOnOneLine(a: Box, b: Box): boolean {
  const height = Math.min(a[3] - a[1], b[3] - b[1]);
  const gap = Math.max(b[0] - a[2], a[0] - b[2]);
  return Math.min(a[3], b[3]) - Math.max(a[1], b[1]) > height / 2 && gap < MAX_GAP_HEIGHTS * height;
}
