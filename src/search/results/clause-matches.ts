import type { FieldGroup, SearchDocument } from '../index/document';
import { BODY, type Schema } from '../index/schema';
import { mayHaveSigns, signBitsOf } from '../index/sign-filter';
import type { Sequence, TextClause } from '../query/plan';
import { countOccurrences } from './occurrences';
import { PageReader } from './page-reader';
import { findMatches } from './phrases';
import { NO_SPANS, type Accept, type Spans } from './spans';

/** Telling a word's signs means reading the page. A clause reads this many at most, in the files that rank best. */
const MAX_PAGES_READ = 3000;

/** How one clause matches one document. */
export interface ClauseMatch {
  /** The number of matches in each field that has any. */
  readonly counts: ReadonlyMap<string, number>;
  /** How many of the clause's closer readings match too, and one more if a page has it with its signs. */
  readonly closeness: number;
}

/** Finds one text clause in documents. */
export class ClauseMatcher {
  /** The closeness of an exact match. */
  readonly steps: number;
  /** The number of closer readings. */
  readonly #readings: number;
  readonly #bodySequence: Sequence | undefined;
  readonly #bodySpans = new Map<SearchDocument, Spans>();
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
    this.#readings = Math.max(0, ...[...sequences.values()].map(({ closer }) => closer?.length ?? 0));
    this.#signBits = signBitsOf(clause.signed?.text ?? '');
    this.steps = this.#readings + (clause.signed ? 1 : 0);
  }

  match(document: SearchDocument): ClauseMatch | undefined {
    const counts = this.#count(document, (sequence) => sequence);
    if (counts.size === 0) return undefined;
    let closeness = 0;
    while (closeness < this.#readings && this.#count(document, ({ closer }) => closer?.[closeness]).size > 0)
      closeness++;
    const mayHaveItsSigns = this.clause.signed && closeness === this.#readings;
    if (mayHaveItsSigns && this.#likelySignedPages(document).some((page) => this.#hasSigns(document, page)))
      closeness++;
    return { counts, closeness };
  }

  bodySpans(document: SearchDocument): Spans {
    const spans = this.#bodySpans.get(document) ?? this.#findInBody(document, this.#bodySequence);
    this.#bodySpans.set(document, spans);
    return spans;
  }

  /** The pages that have the clause as it was typed. Undefined if it matches nothing else. */
  exactPages(document: SearchDocument): Set<number> | undefined {
    if (!this.clause.signed) return this.#bodySequence?.closer?.length ? this.#pagesAsSpelled(document) : undefined;
    const likely = this.#likelySignedPages(document);
    return new Set(likely.filter((page) => this.#pagesRead++ < MAX_PAGES_READ && this.#hasSigns(document, page)));
  }

  fieldSpans(group: FieldGroup, sequence = this.clause.sequences.get(group.analyzer)): Spans {
    const { values, postings, pageCount } = group;
    const { field, place } = this.clause;
    if (!sequence || field === BODY || (field === null && place)) return NO_SPANS;
    return findMatches(postings, sequence, () => (start, end) => {
      const section = postings.sectionAt(start);
      const value = values[section];
      const isInPlace = !place || (value.page !== null && place.includes(value.page, pageCount, () => []));
      return this.#covers(value.field) && end <= postings.sectionStarts[section + 1] && isInPlace;
    });
  }

  #pagesAsSpelled(document: SearchDocument): Set<number> {
    const narrowest = this.#bodySequence?.closer?.at(-1);
    const { starts } = narrowest ? this.#findInBody(document, narrowest) : this.bodySpans(document);
    const pages = new Set<number>();
    for (const start of starts) pages.add(document.content.body.sectionAt(start) + 1);
    return pages;
  }

  #likelySignedPages(document: SearchDocument): number[] {
    return [...this.#pagesAsSpelled(document)].filter((page) =>
      mayHaveSigns(document.content.body.signFilters, page, this.#signBits),
    );
  }

  #hasSigns({ content }: SearchDocument, page: number): boolean {
    return this.clause.signed?.pattern.test(content.text(page).text) ?? false;
  }

  #findInBody(document: SearchDocument, sequence: Sequence | undefined): Spans {
    if (!sequence) return NO_SPANS;
    return findMatches(document.content.body, sequence, (spelling) => this.#bodyTest(document, spelling));
  }

  /** The dictionary has the count of a single word, whose positions then need not be read. */
  #countInBody(document: SearchDocument, sequence: Sequence): number {
    const { body } = document.content;
    const isWord = sequence.terms.length === 1 && !this.clause.place;
    const isAlone =
      isWord && (sequence.others ?? []).every((other) => this.#findInBody(document, other).starts.length === 0);
    const known = isAlone ? countOccurrences(body, sequence.terms[0].select(body)) : undefined;
    if (known !== undefined) return known;
    return (sequence === this.#bodySequence ? this.bodySpans(document) : this.#findInBody(document, sequence)).starts
      .length;
  }

  #covers(field: string): boolean {
    return this.clause.field === null ? this.schema.isDefault(field) : this.clause.field === field;
  }

  /** `readingOf` chooses the sequence itself, or one of its closer readings. */
  #count(document: SearchDocument, readingOf: (sequence: Sequence) => Sequence | undefined): Map<string, number> {
    const counts = new Map<string, number>();
    const inBody = this.#bodySequence && readingOf(this.#bodySequence);
    const count = inBody ? this.#countInBody(document, inBody) : 0;
    if (count > 0) counts.set(BODY, count);
    for (const group of document.groups) {
      const sequence = this.clause.sequences.get(group.analyzer);
      const reading = sequence && readingOf(sequence);
      for (const start of reading ? this.fieldSpans(group, reading).starts : []) {
        const { field } = group.values[group.postings.sectionAt(start)];
        counts.set(field, (counts.get(field) ?? 0) + 1);
      }
    }
    return counts;
  }

  #bodyTest({ content }: SearchDocument, { terms, hyphenated }: Sequence): Accept | undefined {
    const { place } = this.clause;
    const confined = this.withinPages && terms.length > 1;
    if (!place && !confined && !hyphenated) return undefined;
    const reader = new PageReader(content, this.schema.analyzerOf(BODY));
    return (start, end) => {
      const [first, last] = [reader.pageAt(start), reader.pageAt(end - 1)];
      if (confined && first !== last) return false;
      if (
        hyphenated &&
        !/^\S+[-\u2010\u2011]\s*\S+$/.test(reader.textOf(first).slice(...reader.rangeOn(first, start, end)))
      )
        return false;
      const includes = (page: number): boolean =>
        !place || place.includes(page, content.info.pages, () => reader.boxesOn(page, start, end));
      return includes(first) || (last !== first && includes(last));
    };
  }
}
