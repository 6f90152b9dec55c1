import type { IndexedSegment, SearchDocument } from '../index/document';
import { BODY, type Schema } from '../index/schema';
import { sectionAt, type Postings } from '../postings/postings';
import { mayHaveSigns, signBitsOf } from '../postings/sign-filter';
import type { Sequence, TextClause } from '../query/plan';
import { countInBodies } from './body-counts';
import type { FieldGroup } from './field-group';
import { PageReader } from './page-reader';
import { findMatches, spellingsIn } from './phrases';
import { NO_SPANS, sliceSpans, type Accept, type Spans } from './spans';

/**
 * The most pages that a clause reads to check a word's signs (the `--` of `--force`), since the index can only tell
 * which pages may have them. The best-ranked files are read first.
 */
const MAX_PAGES_READ = 3000;
const HYPHENATED = /^\S+[-\u2010\u2011]\s*\S+$/;

/** Chooses what to match: a sequence itself, or one of its `closer` readings, which are nearer to what was typed. */
export type ReadingOf = (sequence: Sequence) => Sequence | undefined;

/** The postings of a document's body: the text of its pages, as opposed to fields such as its title. */
export function bodyOf(document: SearchDocument): Postings {
  return document.home.segment.body.of(document.number);
}

/** Finds one text clause in segments and documents. */
export class ClauseMatcher {
  /** How many narrower readings (`Sequence.closer`) the clause has. */
  readonly readings: number;
  /** The highest value of `ClauseResult.closeness`: one for each narrower reading, and one for the clause's signs. */
  readonly steps: number;
  readonly #bodySequence: Sequence | undefined;
  readonly #bodySpans = new Map<SearchDocument, Spans>();
  /** The matches in whole segments, where counting had to find them. */
  readonly #segmentSpans = new Map<IndexedSegment, Spans>();
  readonly #fieldSpans = new Map<FieldGroup, Spans>();
  readonly #signBits: readonly number[];
  #pagesRead = 0;

  /** With `withinPages`, a phrase may not run from one page into the next. */
  constructor(
    readonly clause: TextClause,
    private readonly schema: Schema,
    private readonly withinPages: boolean,
  ) {
    const { field, sequences } = clause;
    const inBody = field === BODY || (field === null && schema.isDefault(BODY) && schema.isIndexed(BODY));
    this.#bodySequence = inBody ? sequences.get(schema.analyzerOf(BODY)) : undefined;
    this.readings = Math.max(0, ...[...sequences.values()].map(({ closer }) => closer?.length ?? 0));
    this.#signBits = signBitsOf(clause.signed?.text ?? '');
    this.steps = this.readings + (clause.signed ? 1 : 0);
  }

  /** Fills in `counts` for a segment's documents, or for `only` one. The count of a deleted document means nothing. */
  countInBodies(home: IndexedSegment, readingOf: ReadingOf, counts: Uint32Array, only?: SearchDocument): void {
    const sequence = this.#bodySequence && readingOf(this.#bodySequence);
    if (!sequence) return;
    const countIn = (number: number): number => this.#findInBody(home.documents[number], sequence).starts.length;
    if (only) return void (counts[only.number] = countIn(only.number));
    const testOf = (spelling: Sequence): ((number: number, start: number, end: number) => boolean) | undefined => {
      if (!this.#hasTest(spelling)) return undefined;
      let last: { number: number; test: Accept | undefined } | undefined;
      return (number, start, end) => {
        const document = home.documents[number];
        if (last?.number !== number)
          last = { number, test: document && this.#bodyTest(document, bodyOf(document), spelling) };
        return last.test?.(start, end) ?? false;
      };
    };
    const spans = countInBodies(home.segment.body, sequence, { countIn, testOf }, counts);
    if (spans && sequence === this.#bodySequence) this.#segmentSpans.set(home, spans);
  }

  bodySpans(document: SearchDocument, body?: Postings): Spans {
    const spans =
      this.#bodySpans.get(document) ??
      this.#foundInSegment(document) ??
      this.#findInBody(document, this.#bodySequence, body);
    this.#bodySpans.set(document, spans);
    return spans;
  }

  /** The clause's matches in the fields of all the documents of the group's segment. */
  fieldSpans(group: FieldGroup, readingOf?: ReadingOf): Spans {
    const sequence = this.clause.sequences.get(group.analyzer);
    if (readingOf) return this.#findInFields(group, sequence && readingOf(sequence));
    const spans = this.#fieldSpans.get(group) ?? this.#findInFields(group, sequence);
    this.#fieldSpans.set(group, spans);
    return spans;
  }

  /**
   * The pages that have the clause exactly as it was typed. Undefined if the clause matches no other spelling anyway.
   */
  exactPages(document: SearchDocument, body: Postings): Set<number> | undefined {
    if (!this.clause.signed)
      return this.#bodySequence?.closer?.length ? this.#pagesAsSpelled(document, body) : undefined;
    const likely = this.#likelySignedPages(document, body);
    return new Set(likely.filter((page) => this.#pagesRead++ < MAX_PAGES_READ && this.#hasSigns(document, page)));
  }

  /** Whether a page has the clause with the signs that it was typed with. */
  hasItsSigns(document: SearchDocument): boolean {
    return this.#likelySignedPages(document, bodyOf(document)).some((page) => this.#hasSigns(document, page));
  }

  #foundInSegment({ home, number }: SearchDocument): Spans | undefined {
    const spans = this.#segmentSpans.get(home);
    if (!spans) return undefined;
    const { documentStarts } = home.segment.body.all;
    return sliceSpans(spans, documentStarts[number], documentStarts.at(number + 1) ?? Infinity);
  }

  #pagesAsSpelled(document: SearchDocument, body: Postings): Set<number> {
    const narrowest = this.#bodySequence?.closer?.at(-1);
    const { starts } = narrowest ? this.#findInBody(document, narrowest, body) : this.bodySpans(document, body);
    const pages = new Set<number>();
    for (const start of starts) pages.add(sectionAt(body, start) + 1);
    return pages;
  }

  #likelySignedPages(document: SearchDocument, body: Postings): number[] {
    const signs = document.home.segment.signsOf(document.number);
    return [...this.#pagesAsSpelled(document, body)].filter((page) => mayHaveSigns(signs, page, this.#signBits));
  }

  #hasSigns({ content }: SearchDocument, page: number): boolean {
    return this.clause.signed?.pattern.test(content.text(page).text) ?? false;
  }

  #findInBody(document: SearchDocument | undefined, sequence: Sequence | undefined, known?: Postings): Spans {
    if (!document || !sequence) return NO_SPANS;
    const body = known ?? bodyOf(document);
    return findMatches(body, sequence, (spelling) =>
      this.#hasTest(spelling) ? this.#bodyTest(document, body, spelling) : undefined,
    );
  }

  #findInFields(group: FieldGroup, sequence: Sequence | undefined): Spans {
    const { field, place } = this.clause;
    if (!sequence || field === BODY || (field === null && place) || !group.mayHold(field)) return NO_SPANS;
    if (spellingsIn(group.terms.dictionary, sequence).length === 0) return NO_SPANS;
    return findMatches(group.terms.all, sequence, () => (start, end) => {
      const value = group.valueAt(start);
      if (!value || end > value.end) return false;
      const isSearchedField = field === null ? this.schema.isDefault(value.field) : field === value.field;
      if (!isSearchedField) return false;
      return !place || (value.page !== null && place.includes(value.page, value.document.file.pages, () => []));
    });
  }

  /** Whether a sequence's matches need the further checks of `#bodyTest`. */
  #hasTest({ terms, hyphenated }: Sequence): boolean {
    return this.clause.place !== null || hyphenated === true || (this.withinPages && terms.length !== 1);
  }

  /** Makes the test for what postings cannot tell: a match's page or region, and whether it has a hyphen. */
  #bodyTest(document: SearchDocument, body: Postings, { terms, hyphenated }: Sequence): Accept {
    const { place } = this.clause;
    const reader = new PageReader(document, body, this.schema.analyzerOf(BODY));
    return (start, end) => {
      const first = reader.pageAt(start);
      const last = reader.pageAt(end - 1);
      if (this.withinPages && terms.length !== 1 && first !== last) return false;
      if (hyphenated && !HYPHENATED.test(reader.textOf(first).slice(...reader.rangeOn(first, start, end))))
        return false;
      const includes = (page: number): boolean =>
        !place || place.includes(page, document.file.pages, () => reader.boxesOn(page, start, end));
      return includes(first) || (last !== first && includes(last));
    };
  }
}
