import type { Box } from '../../page/geometry';
import { tokenizeOn, type Analyzer, type SourceText, type Tokens } from '../analysis/tokenizer';
import type { SearchDocument } from '../index/document';
import { sectionAt, type Layout } from '../postings/postings';
import type { WordBox } from '../postings/word-boxes';

export type TextRange = readonly [start: number, end: number];

/** How many pages are cached. A file's first hits and its best passages are often on the same few pages. */
const KEPT_PAGES = 8;

interface OpenPage {
  readonly source: SourceText;
  /** The page's first tokens, as far as they have been needed. */
  readonly tokens: Tokens;
  boxes?: readonly WordBox[];
}

/** Leads from positions in a document's body back to its pages' text and boxes. It keeps the last pages at hand. */
export class PageReader {
  readonly #pages = new Map<number, OpenPage>();

  constructor(
    private readonly document: SearchDocument,
    private readonly body: Layout,
    private readonly analyzer: Analyzer,
  ) {}

  pageAt(position: number): number {
    return sectionAt(this.body, position) + 1;
  }

  textOf(page: number): string {
    return this.#turnTo(page).source.text;
  }

  /** The part of the page's text that lies at those positions. */
  rangeOn(page: number, start: number, end: number): TextRange {
    const open = this.#turnTo(page);
    const first = this.body.sectionStarts[page - 1];
    tokenizeOn(open.source, this.analyzer, open.tokens, Math.max(start + 1, end) - first);
    const { starts, ends } = open.tokens;
    return [starts[Math.max(start - first, 0)], ends[Math.min(end - first, ends.length) - 1]];
  }

  boxesOn(page: number, start: number, end: number): Box[] {
    const [from, to] = this.rangeOn(page, start, end);
    const boxes = (this.#turnTo(page).boxes ??= this.document.content.wordBoxes(page));
    return boxes.filter((word) => word.start < to && word.end > from).map(({ box }) => box);
  }

  #turnTo(page: number): OpenPage {
    const known = this.#pages.get(page);
    if (known) return known;
    if (this.#pages.size === KEPT_PAGES) this.#pages.clear();
    const open = { source: this.document.content.text(page), tokens: { starts: [], ends: [] } };
    this.#pages.set(page, open);
    return open;
  }
}
