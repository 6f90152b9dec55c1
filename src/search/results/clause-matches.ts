import type { FieldGroup, SearchDocument } from '../index/document';
import { BODY, type Schema } from '../index/schema';
import type { Sequence, TextClause } from '../query/plan';
import { PageReader } from './page-reader';
import { countMatches, findMatches, type Accept } from './phrases';
import { reclaiming } from './scratch';
import { NO_SPANS, type Spans } from './spans';

/** How one clause matches one document. */
export interface ClauseMatch {
  /** The number of matches in each field that has any. */
  readonly counts: ReadonlyMap<string, number>;
  /** How many of the clause's closer readings match too. */
  readonly closeness: number;
}

/** Finds one text clause in documents. */
export class ClauseMatcher {
  /** With `withinPages`, a phrase may not run from one page into the next. */
  constructor(
    readonly clause: TextClause,
    private readonly schema: Schema,
    private readonly withinPages: boolean,
  ) {}

  /** The number of closer readings that a match can have. */
  get steps(): number {
    return Math.max(...[...this.clause.sequences.values()].map(({ closer }) => closer?.length ?? 0));
  }

  match(document: SearchDocument): ClauseMatch | undefined {
    const counts = this.#count(document, (sequence) => sequence);
    if (!counts) return undefined;
    let closeness = 0;
    while (this.#count(document, ({ closer }) => closer?.[closeness])) closeness++;
    return { counts, closeness };
  }

  /** With a `limit`, at least that many of the first spans are right. */
  bodySpans(document: SearchDocument, limit = Infinity): Spans {
    const sequence = this.#bodySequence();
    return sequence
      ? findMatches(document.content.body, sequence, this.#bodyTest(document, sequence), limit)
      : NO_SPANS;
  }

  fieldSpans({ analyzer, values, postings }: FieldGroup, sequence = this.clause.sequences.get(analyzer)): Spans {
    const { field, place } = this.clause;
    if (!sequence || field === BODY || place) return NO_SPANS;
    return findMatches(postings, sequence, (start, end) => {
      const section = postings.sectionAt(start);
      const own = values[section].field;
      return (
        (field === null ? this.schema.isDefault(own) : own === field) && end <= postings.sectionStarts[section + 1]
      );
    });
  }

  #count(
    document: SearchDocument,
    read: (sequence: Sequence) => Sequence | undefined,
  ): Map<string, number> | undefined {
    let counts: Map<string, number> | undefined;
    const whole = this.#bodySequence();
    const sequence = whole && read(whole);
    if (sequence) {
      const { body } = document.content;
      const accept = this.#bodyTest(document, sequence);
      const count = reclaiming(() =>
        accept ? findMatches(body, sequence, accept).starts.length : countMatches(body, sequence),
      );
      if (count > 0) counts = new Map<string, number>().set(BODY, count);
    }
    for (const group of document.groups) {
      const own = this.clause.sequences.get(group.analyzer);
      const reading = own && read(own);
      if (!reading) continue;
      for (const start of this.fieldSpans(group, reading).starts) {
        const { field } = group.values[group.postings.sectionAt(start)];
        (counts ??= new Map()).set(field, (counts.get(field) ?? 0) + 1);
      }
    }
    return counts;
  }

  #bodySequence(): Sequence | undefined {
    const { field, sequences } = this.clause;
    const wanted = field === BODY || (field === null && this.schema.isDefault(BODY) && this.schema.isIndexed(BODY));
    return wanted ? sequences.get(this.schema.analyzerOf(BODY)) : undefined;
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
