/** Finds the titles, headings and captions of all files by the beginnings of their words, despite slips. */
import MiniSearch from 'minisearch';
import { unite, type Box } from '../page/geometry';
import { fold } from './analysis/fold';
import { wordsOf } from './analysis/tokenizer';
import type { SearchDocument } from './index/document';
import type { SearchIndex } from './index/search-index';
import type { Destination } from './query/search-types';

const MAX_DESTINATIONS = 60;
/** The share of a word's letters that may be wrong. A short word, or one with a digit, must be right. */
const SLIP_SHARE = 0.25;
const SLIPPABLE = /^\p{L}{4,}$/u;
/** A word of the file's name narrows the list, as in "nike balance", and counts for this much. */
const FILE_BOOST = 0.3;

type Entry = Destination & { readonly number: number };

export class Destinations {
  readonly #entries = new Map<number, Entry>();
  readonly #listed = new Map<string, { readonly stamp: string; readonly entries: readonly Entry[] }>();
  readonly #search = new MiniSearch<Entry>({
    idField: 'number',
    fields: ['text', 'path'],
    tokenize: (text) => wordsOf(text.replace(/\.pdf$/i, ''), 'standard'),
    processTerm: (word) => fold(word),
    searchOptions: {
      combineWith: 'AND',
      prefix: true,
      fuzzy: (word) => SLIPPABLE.test(word) && SLIP_SHARE,
      maxFuzzy: 2,
      boost: { path: FILE_BOOST },
    },
  });
  #count = 0;

  constructor(private readonly index: SearchIndex) {}

  /** The best first. With nothing typed, the files are listed. */
  find(typed: string): Destination[] {
    this.#update();
    if (typed.trim() === '') {
      const titles = [...this.#listed.values()].map(({ entries: [title] }) => title);
      return titles.sort((a, b) => (a.path < b.path ? -1 : 1)).slice(0, MAX_DESTINATIONS);
    }
    const found = this.#search.search(typed).flatMap(({ id, match }) => {
      const entry = this.#entries.get(id as number);
      const isInText = Object.values(match).some((fields) => fields.includes('text'));
      return entry && (isInText || entry.kind === 'title') ? entry : [];
    });
    // "Table 7" means the one that is called so, and not one that mentions a 7.
    const opening = (text: string): string => wordsOf(text, 'standard').slice(0, 2).map(fold).join(' ');
    const name = /^\p{L}+ \d/u.test(opening(typed)) ? opening(typed) : undefined;
    const named = name === undefined ? [] : found.filter(({ text }) => opening(text) === name);
    return [...new Set([...named, ...found])].slice(0, MAX_DESTINATIONS);
  }

  /** Where on its page a heading or caption stands. */
  boxOf({ id, kind, text, page, offset }: Destination): Box | undefined {
    const document = this.index.get(id);
    if (!document || kind === 'title' || page > document.file.pages) return undefined;
    const words = document.content
      .wordBoxes(page)
      .filter(({ start, end }) => end > offset && start < offset + text.length);
    return words.length > 0 ? words.map(({ box }) => box).reduce(unite) : undefined;
  }

  /** Lists the files that are new or have changed, and takes out those that have gone. */
  #update(): void {
    for (const [id, { stamp, entries }] of this.#listed) {
      const document = this.index.get(id);
      if (document && stampOf(document) === stamp) continue;
      this.#search.removeAll(entries);
      for (const { number } of entries) this.#entries.delete(number);
      this.#listed.delete(id);
    }
    for (const document of this.index.documents) {
      if (this.#listed.has(document.file.id)) continue;
      const entries = this.#destinationsIn(document).map((destination) => ({ ...destination, number: this.#count++ }));
      this.#search.addAll(entries);
      for (const entry of entries) this.#entries.set(entry.number, entry);
      this.#listed.set(document.file.id, { stamp: stampOf(document), entries });
    }
  }

  #destinationsIn({ file: { id, path, title }, home, number }: SearchDocument): Destination[] {
    const name = (this.index.schema.isStored('title') && title) || path.slice(path.lastIndexOf('/') + 1);
    return [
      { id, path, kind: 'title', text: name, page: 1, offset: 0 },
      ...home.segment.signpostsOf(number).map(([kind, text, page, offset]) => ({ id, path, kind, text, page, offset })),
    ];
  }
}

function stampOf({ file: { key, path } }: SearchDocument): string {
  return `${key} ${path}`;
}
