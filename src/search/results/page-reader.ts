import type { Box } from '../../page/geometry';
import { tokenize, type Analyzer, type SourceText, type Tokens } from '../analysis/tokenizer';
import type { Content } from '../index/document';
import type { WordBox } from '../index/word-boxes';

export type TextRange = readonly [start: number, end: number];

/** Leads from positions in a document's body back to its pages' text and boxes. It keeps the last page at hand. */
export class PageReader {
  #page = 0;
  #source: SourceText | undefined;
  #tokens: Tokens | undefined;
  #boxes: readonly WordBox[] | undefined;

  constructor(
    private readonly content: Content,
    private readonly analyzer: Analyzer,
  ) {}

  pageAt(position: number): number {
    return this.content.body.sectionAt(position) + 1;
  }

  textOf(page: number): string {
    return this.#turnTo(page).text;
  }

  /** The part of the page's text that lies at those positions. */
  rangeOn(page: number, start: number, end: number): TextRange {
    const source = this.#turnTo(page);
    const first = this.content.body.sectionStarts[page - 1];
    const { starts, ends } = (this.#tokens ??= tokenize(source, this.analyzer));
    return [starts[Math.max(start - first, 0)], ends[Math.min(end - first, ends.length) - 1]];
  }

  boxesOn(page: number, start: number, end: number): Box[] {
    const [from, to] = this.rangeOn(page, start, end);
    this.#boxes ??= this.content.wordBoxes(page);
    return this.#boxes.filter((word) => word.start < to && word.end > from).map(({ box }) => box);
  }

  #turnTo(page: number): SourceText {
    if (page !== this.#page || !this.#source) {
      [this.#page, this.#source, this.#tokens, this.#boxes] = [page, this.content.text(page), undefined, undefined];
    }
    return this.#source;
  }
}
