import type { FieldGroup, SearchDocument } from '../index/document';
import { BODY, type Schema } from '../index/schema';
import type { Sequence, TextClause } from '../query/plan';
import { PageReader } from './page-reader';
import { countMatches, findMatches } from './phrases';
import { NO_SPANS, type Accept, type Spans } from './spans';

/** How one clause matches one document. */
export interface ClauseMatch {
  /** The number of matches in each field that has any. */
  readonly counts: ReadonlyMap<string, number>;
  /** How many of the clause's closer readings match too. */
  readonly closeness: number;
}

/** Finds one text clause in documents. */
export class ClauseMatcher {
  /** The number of closer readings that a match can have. */
  readonly steps: number;
  readonly #bodySequence: Sequence | undefined;

  /** With `withinPages`, a phrase may not run from one page into the next. */
  constructor(
    readonly clause: TextClause,
    private readonly schema: Schema,
    private readonly withinPages: boolean,
  ) {
    const { field, sequences } = clause;
    const inBody = field === BODY || (field === null && schema.isDefault(BODY) && schema.isIndexed(BODY));
    this.#bodySequence = inBody ? sequences.get(schema.analyzerOf(BODY)) : undefined;
    this.steps = Math.max(0, ...[...sequences.values()].map(({ closer }) => closer?.length ?? 0));
  }

  match(document: SearchDocument): ClauseMatch | undefined {
    const counts = this.#count(document, (sequence) => sequence);
    if (counts.size === 0) return undefined;
    let closeness = 0;
    while (closeness < this.steps && this.#count(document, ({ closer }) => closer?.[closeness]).size > 0) closeness++;
    return { counts, closeness };
  }

  /** With a `limit`, at least that many of the first spans are right. */
  bodySpans(document: SearchDocument, limit = Infinity): Spans {
    const sequence = this.#bodySequence;
    return sequence
      ? findMatches(document.content.body, sequence, this.#bodyTest(document, sequence), { limit, marking: true })
      : NO_SPANS;
  }

  fieldSpans({ analyzer, values, postings }: FieldGroup, sequence = this.clause.sequences.get(analyzer)): Spans {
    const { field, place } = this.clause;
    if (!sequence || field === BODY || place) return NO_SPANS;
    return findMatches(postings, sequence, (start, end) => {
      const section = postings.sectionAt(start);
      return this.#covers(values[section].field) && end <= postings.sectionStarts[section + 1];
    });
  }

  #covers(field: string): boolean {
    return this.clause.field === null ? this.schema.isDefault(field) : this.clause.field === field;
  }

  /** `readingOf` chooses the sequence itself, or one of its closer readings. */
  #count(document: SearchDocument, readingOf: (sequence: Sequence) => Sequence | undefined): Map<string, number> {
    const counts = new Map<string, number>();
    const inBody = this.#bodySequence && readingOf(this.#bodySequence);
    const count = inBody ? countMatches(document.content.body, inBody, this.#bodyTest(document, inBody)) : 0;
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

  #bodyTest({ content }: SearchDocument, { terms }: Sequence): Accept | undefined {
    const { place } = this.clause;
    const confined = this.withinPages && terms.length > 1;
    if (!place && !confined) return undefined;
    const reader = new PageReader(content, this.schema.analyzerOf(BODY));
    return (start, end) => {
      const [first, last] = [reader.pageAt(start), reader.pageAt(end - 1)];
      if (confined && first !== last) return false;
      const includes = (page: number): boolean =>
        !place || place.includes(page, content.info.pages, () => reader.boxesOn(page, start, end));
      return includes(first) || (last !== first && includes(last));
    };
  }
}
