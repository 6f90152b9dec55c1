import { total } from '../../page/statistics';
import { intsOf } from '../postings/bytes';
import { Dictionary, DOCUMENTS, POSITIONS } from '../postings/dictionary';
import { PostingCursor, readPositions } from '../postings/posting-list';
import {
  countUpTo,
  decodeLayout,
  LAYOUT_LISTS,
  type Layout,
  type PositionList,
  type Postings,
} from '../postings/postings';
import type { Parts } from './parts';

/** Positions left empty between two documents, so that no phrase runs from one into the next. */
const DOCUMENT_GAP = 4096;
/** The lists of a layout that hold positions, and the lists that only ranking uses. */
const POSITION_LISTS: readonly (keyof Layout)[] = ['sectionStarts', 'wholeStarts', 'skipStarts', 'skipEnds'];
const RANKING_LISTS: readonly (keyof Layout)[] = [
  'zoneStarts',
  'zoneEnds',
  'zoneKinds',
  'captionStarts',
  'captionEnds',
];
/**
 * The integers of one posting in `ByDocument`: its entry, its count, where its positions begin and end, and where the
 * document's next posting is.
 */
const POSTING_WORDS = 5;
const NO_POSTING = -1;

/** The postings of a whole segment, with its documents numbered on as one long text. */
export interface AllPostings extends Postings {
  /** The first position of each document. */
  readonly documentStarts: Int32Array;
}

/** The postings of some entries, as a linked list for each document. That of document `n` begins at `firsts[n]`. */
interface ByDocument {
  readonly firsts: Int32Array;
  readonly postings: Int32Array;
}

/**
 * The words of a segment's pages, or of its fields. Its parts are:
 *
 *     entries, keys   the dictionary
 *     documents       each entry's posting list
 *     positions       for each posting, the steps between its positions, from the start of its document
 *     layouts         for each document, its layout
 */
export class TermIndex {
  #dictionary: Dictionary | undefined;
  #all: AllPostings | undefined;
  /** The layouts of all documents. Every query ranks a hundred documents by theirs. */
  #layouts: { readonly ints: Int32Array; readonly offsets: Int32Array } | undefined;
  /**
   * A cache of linked postings. It is keyed by a query's own array of entries, so an item lives as long as its query.
   */
  readonly #byDocument = new WeakMap<readonly number[], ByDocument>();

  constructor(
    private readonly parts: Parts,
    readonly name: string,
    readonly documentCount: number,
  ) {}

  get dictionary(): Dictionary {
    return (this.#dictionary ??= new Dictionary(intsOf(this.part('entries')), this.part('keys')));
  }

  /** The postings of all documents, for matching them in one pass. */
  get all(): AllPostings {
    return (this.#all ??= this.#joinDocuments());
  }

  /** The postings of one document, for ranking it and showing its hits. */
  of(document: number): Postings {
    const { dictionary } = this;
    const read = (entries: readonly number[]): PositionList[] => {
      const { firsts, postings } = this.#linked(entries);
      const lists: PositionList[] = [];
      for (let at = firsts[document]; at !== NO_POSTING; at = postings[at + 4]) {
        const positions = new Int32Array(postings[at + 1]);
        readPositions(this.part('positions', postings[at + 2], postings[at + 3]), 0, 0, positions, 0, positions.length);
        lists.push({ form: dictionary.formOf(postings[at]), positions });
      }
      return lists;
    };
    const { ints, offsets } = this.#readLayouts();
    return Object.assign(decodeLayout(ints, offsets[document] / Int32Array.BYTES_PER_ELEMENT), { dictionary, read });
  }

  /** Adds to each document's count how often an entry occurs in it. No positions are read. */
  tally(entry: number, counts: Uint32Array): void {
    for (const cursor = this.cursorOf(entry); cursor.next();) counts[cursor.document] += cursor.count;
  }

  cursorOf(entry: number): PostingCursor {
    return new PostingCursor(this.#stretchOf(entry, 'documents'), this.dictionary.offsetOf(entry, POSITIONS));
  }

  part(name: string, from?: number, to?: number): Uint8Array {
    return this.parts.read(`${this.name}.${name}`, from, to);
  }

  layoutOf(document: number): Uint8Array {
    return this.parts.ofDocument(`${this.name}.layouts`, document);
  }

  #readLayouts(): { readonly ints: Int32Array; readonly offsets: Int32Array } {
    return (this.#layouts ??= { ints: intsOf(this.part('layouts')), offsets: intsOf(this.part('layouts.offsets')) });
  }

  #stretchOf(entry: number, name: 'documents' | 'positions'): Uint8Array {
    const column = name === 'documents' ? DOCUMENTS : POSITIONS;
    return this.part(name, this.dictionary.offsetOf(entry, column), this.dictionary.offsetOf(entry + 1, column));
  }

  #linked(entries: readonly number[]): ByDocument {
    const known = this.#byDocument.get(entries);
    if (known) return known;
    const firsts = new Int32Array(this.documentCount).fill(NO_POSTING);
    const most = total(entries, (entry) => Math.min(this.dictionary.countOf(entry), this.documentCount));
    const postings = new Int32Array(most * POSTING_WORDS);
    let at = 0;
    for (const entry of entries.toReversed()) {
      for (const cursor = this.cursorOf(entry); cursor.next(); at += POSTING_WORDS) {
        postings[at] = entry;
        postings[at + 1] = cursor.count;
        postings[at + 2] = cursor.from;
        postings[at + 3] = cursor.to;
        postings[at + 4] = firsts[cursor.document];
        firsts[cursor.document] = at;
      }
    }
    this.#byDocument.set(entries, { firsts, postings });
    return { firsts, postings };
  }

  #joinDocuments(): AllPostings {
    const lists = LAYOUT_LISTS.map((): number[] => []);
    const documentStarts = new Int32Array(this.documentCount);
    const { ints: layouts, offsets } = this.#readLayouts();
    const shifts = LAYOUT_LISTS.map((name) => Number(POSITION_LISTS.includes(name)));
    const isKept = LAYOUT_LISTS.map((name) => !RANKING_LISTS.includes(name));
    const [sectionStarts] = lists;
    let end = 0;
    for (let document = 0; document < this.documentCount; document++) {
      const start = (documentStarts[document] = end);
      const header = offsets[document] / Int32Array.BYTES_PER_ELEMENT;
      for (let list = 0, at = header + lists.length; list < lists.length; at += layouts[header + list++])
        for (let i = 0; isKept[list] && i < layouts[header + list]; i++)
          lists[list].push(layouts[at + i] + shifts[list] * start);
      // A document's last section reaches to the next document.
      end = (sectionStarts.pop() ?? start) + DOCUMENT_GAP;
    }
    sectionStarts.push(end);
    const { dictionary } = this;
    const read = (entries: readonly number[]): PositionList[] =>
      entries.map((entry) => ({
        form: dictionary.formOf(entry),
        positions: this.#allPositions(entry, documentStarts),
      }));
    const layout = Object.fromEntries(LAYOUT_LISTS.map((name, i) => [name, Int32Array.from(lists[i])])) as Record<
      keyof Layout,
      Int32Array
    >;
    return { ...layout, dictionary, read, documentStarts };
  }

  #allPositions(entry: number, documentStarts: Int32Array): Int32Array {
    const positions = new Int32Array(this.dictionary.countOf(entry));
    const steps = this.#stretchOf(entry, 'positions');
    let at = 0;
    let filled = 0;
    for (const cursor = this.cursorOf(entry); cursor.next();) {
      at = readPositions(steps, at, documentStarts[cursor.document], positions, filled, filled + cursor.count);
      filled += cursor.count;
    }
    return positions;
  }
}

export function documentAt({ documentStarts }: AllPostings, position: number): number {
  return countUpTo(documentStarts, position) - 1;
}
