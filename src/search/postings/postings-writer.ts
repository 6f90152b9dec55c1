import { ZONE_KINDS, type Continuation, type Zone } from '../../page/structure-model';
import { RAISED_DIGIT } from '../../page/superscripts';
import { fold } from '../analysis/fold';
import {
  isUnspaced,
  tokenText,
  tokenize,
  wordsOf,
  type Analyzer,
  type SourceText,
  type Tokens,
} from '../analysis/tokenizer';
import { ByteWriter } from './bytes';
import { PART, SPELLED, WHOLE } from './dictionary';
import { writePosting } from './posting-list';
import { countUpTo, type Layout } from './postings';

const encoder = new TextEncoder();
/** In characters: enough to hold the rest of a word. */
const MAX_WORD_LENGTH = 64;

/** A page's text, with the places at which it reads on elsewhere, in order. */
export interface StoredText extends SourceText {
  readonly continuations: readonly Continuation[];
  readonly zones: readonly Zone[];
  /** The ranges of captions, and of the titles and heads of tables. A remote index does not keep them. */
  readonly captions?: readonly Caption[];
}

export type Caption = readonly [from: number, to: number, kind: 'title' | 'head'];

/** A place at which a section's text goes on later, with the word that stands there. */
interface Exit extends Continuation {
  readonly following: string;
}

/** The parts of a term index with one document, which `TermIndex` describes. */
export interface WrittenPostings {
  readonly entries: readonly number[];
  readonly keys: Uint8Array;
  readonly documents: Uint8Array;
  readonly positions: Uint8Array;
  readonly layout: Partial<Layout<number[]>> & { readonly sectionStarts: number[] };
}

/** Indexes a document's sections, in order. */
export class PostingsWriter {
  /** Positions by spelling, for ordinary words, whole words and parts. */
  readonly #lists = new Map([SPELLED, WHOLE, PART].map((form) => [form, new Map<string, number[]>()]));
  readonly #sectionStarts: number[] = [];
  readonly #wholeStarts: number[] = [];
  readonly #wholeLengths: number[] = [];
  /** The position after the last word before each continuation, by the page on which it ends. */
  readonly #pending = new Map<number, { position: number; exit: Exit }[]>();
  readonly #skips: [from: number, to: number][] = [];
  readonly #zones: [start: number, end: number, kind: number][] = [];
  readonly #captions: [start: number, end: number][] = [];
  #position = 0;
  /** The tokens that wait to see what follows them: the parts of a word, or a character that pairs with the next. */
  #held: string[] = [];
  #endsInHyphen = false;

  /** With a `gap` of 0 the text runs on from one section into the next, as it does from page to page. */
  constructor(
    private readonly analyzer: Analyzer,
    private readonly gap = 0,
  ) {}

  addPages(pages: readonly StoredText[]): void {
    for (const page of pages) {
      const exits = page.continuations.map((continuation) => {
        const { page: target, offset } = continuation.to;
        const [following = ''] = wordsOf(pages[target - 1].text.slice(offset, offset + MAX_WORD_LENGTH), this.analyzer);
        return { ...continuation, following };
      });
      this.add(page, exits);
    }
  }

  add(source: SourceText & Partial<StoredText>, exits: readonly Exit[] = []): void {
    const { text, zones = [], captions = [] } = source;
    const tokens = tokenize(source, this.analyzer);
    if (this.gap > 0) {
      this.#release();
      if (this.#sectionStarts.length > 0) this.#position += this.gap;
    }
    this.#sectionStarts.push(this.#position);
    this.#addTokens(source, tokens, exits);
    const offsets = new Int32Array(tokens.starts);
    const positionAt = (offset: number): number => this.#position - offsets.length + countUpTo(offsets, offset - 1);
    this.#arrive(positionAt);
    for (const [from, to, kind] of zones) {
      const start = positionAt(from);
      const end = positionAt(to);
      if (end > start) this.#zones.push([start, end, ZONE_KINDS.indexOf(kind)]);
    }
    for (const [from, to] of captions) this.#captions.push([positionAt(from), positionAt(to)]);
    this.#endsInHyphen = this.analyzer === 'standard' && this.gap === 0 && /\p{L}[-\u2010]\s*$/u.test(text.slice(-8));
  }

  finish(): WrittenPostings {
    this.#release();
    const skips = this.#skips.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const layout = {
      sectionStarts: [...this.#sectionStarts, this.#position],
      wholeStarts: this.#wholeStarts,
      wholeLengths: this.#wholeLengths,
      skipStarts: skips.map(([from]) => from),
      skipEnds: skips.map(([, to]) => to),
      zoneStarts: this.#zones.map(([start]) => start),
      zoneEnds: this.#zones.map(([, end]) => end),
      zoneKinds: this.#zones.map(([, , kind]) => kind),
      captionStarts: this.#captions.map(([start]) => start),
      captionEnds: this.#captions.map(([, end]) => end),
    };
    return { ...writeTerms(byKey(this.#lists)), layout };
  }

  #addTokens({ text, softBreaks }: SourceText, tokens: Tokens, exits: readonly Exit[]): void {
    const { starts, ends } = tokens;
    const standard = this.analyzer === 'standard';
    const breaks = new Set(standard ? softBreaks : []);
    const isSuperscriptEdge = (i: number): boolean =>
      standard && ends[i - 1] === starts[i] && RAISED_DIGIT.test(text.slice(starts[i] - 1, starts[i] + 1));
    const startsNewWord = (i: number, token: string): boolean => {
      if (i > 0) return !breaks.has(starts[i]) && !isSuperscriptEdge(i);
      const completesWordOfPageBefore = this.#endsInHyphen && /^\p{Ll}/u.test(token);
      return !completesWordOfPageBefore;
    };
    let nextExit = 0;
    for (let i = 0; i < starts.length; i++) {
      while (nextExit < exits.length && exits[nextExit].from.offset <= starts[i]) this.#leave(exits[nextExit++]);
      const token = tokenText(text, tokens, i);
      const last = this.#held[this.#held.length - 1] as string | undefined;
      if (standard && last !== undefined && isUnspaced(last)) {
        if (isUnspaced(token)) this.#held[0] += token;
        this.#release();
      } else if (startsNewWord(i, token)) {
        this.#release();
      } else if (isUnspaced(token) || (i > 0 && ends[i - 1] < starts[i] && /\d/.test((last ?? '') + token))) {
        this.#release(); // 10-20 is not 1020.
      }
      this.#held.push(token);
      this.#position++;
    }
    for (const exit of exits.slice(nextExit)) this.#leave(exit);
  }

  /** The word before a continuation is also indexed together with the one at its end, if the two are one word or a pair. */
  #leave(exit: Exit): void {
    const { to, hyphenated, following } = exit;
    const arrivals = this.#pending.get(to.page) ?? [];
    this.#pending.set(to.page, arrivals);
    arrivals.push({ position: this.#position, exit });
    if (this.analyzer !== 'standard' || this.#held.length !== 1 || following === '') return;
    const [last] = this.#held;
    if (isUnspaced(last) && isUnspaced(following)) {
      this.#held = [last + following];
      this.#release();
    } else if (hyphenated && !isUnspaced(last) && !isUnspaced(following)) {
      this.#post(PART, last, this.#position - 1);
      this.#post(WHOLE, last + following, this.#position - 1);
      this.#held = [];
    }
  }

  /** Completes the continuations that end in the section just added. */
  #arrive(positionAt: (offset: number) => number): void {
    const section = this.#sectionStarts.length;
    for (const { position, exit } of this.#pending.get(section) ?? []) {
      const target = positionAt(exit.to.offset);
      if (target > position || exit.hyphenated) this.#skips.push([position, target]);
    }
    this.#pending.delete(section);
  }

  #release(): void {
    const held = this.#held;
    const start = this.#position - held.length;
    if (held.length === 1) this.#post(SPELLED, held[0], start);
    else if (held.length > 1) {
      held.forEach((part, i) => this.#post(PART, part, start + i));
      this.#post(WHOLE, held.join(''), start);
      this.#wholeStarts.push(start);
      this.#wholeLengths.push(held.length);
    }
    this.#held = [];
  }

  #post(form: number, spelling: string, position: number): void {
    const lists = this.#lists.get(form);
    const positions = lists?.get(spelling);
    if (positions) positions.push(position);
    else lists?.set(spelling, [position]);
  }
}

/** The positions of each word, by its key in the dictionary. */
function byKey(byForm: ReadonlyMap<number, ReadonlyMap<string, number[]>>): Map<string, number[]> {
  const lists = new Map<string, number[]>();
  for (const [form, bySpelling] of byForm) {
    bySpelling.forEach((positions, spelling) => {
      const word = fold(spelling);
      lists.set(form === SPELLED && word === spelling ? word : word + String.fromCharCode(form) + spelling, positions);
    });
  }
  return lists;
}

function writeTerms(lists: ReadonlyMap<string, readonly number[]>): Omit<WrittenPostings, 'layout'> {
  const sorted = sortByCodePoint([...lists.keys()]);
  const keys = encoder.encode(sorted.map((key) => `${key}\0`).join(''));
  const documents = new ByteWriter();
  const steps = new ByteWriter();
  const entries: number[] = [];
  let keyAt = 0;
  sorted.forEach((key) => {
    const positions = lists.get(key) ?? [];
    const start = steps.length;
    entries.push(keyAt, documents.length, start, 4 * positions.length + formAt(keys, keyAt));
    for (let i = 0; i < positions.length; i++) steps.unsigned(positions[i] - (i > 0 ? positions[i - 1] : 0));
    writePosting(documents, 0, positions.length, steps.length - start);
    keyAt = keys.indexOf(0, keyAt) + 1;
  });
  entries.push(keys.length, documents.length, steps.length, 0);
  return { entries, keys, documents: documents.finish(), positions: steps.finish() };
}

/** The form byte of the key that begins at `at`: the byte that follows its folded word. */
function formAt(keys: Uint8Array, at: number): number {
  while (keys[at] > PART) at++;
  return keys[at];
}

/**
 * Sorts in the order of UTF-8's bytes. JavaScript's order differs from it only where surrogates meet U+E000 and above.
 */
function sortByCodePoint(keys: string[]): string[] {
  if (!keys.some((key) => /[\ud800-\udfff]/.test(key))) return keys.sort();
  const lifted = (key: string): string =>
    key.replace(/[\ud800-\uffff]/g, (unit) =>
      String.fromCharCode(unit.charCodeAt(0) + (unit < '\ue000' ? 0x2000 : -0x800)),
    );
  return keys
    .map((key) => [lifted(key), key])
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, key]) => key);
}
