import type { FieldGroup, SearchDocument } from '../index/document';
import { Postings, countUpTo } from '../index/postings';
import { BODY, type Schema } from '../index/schema';
import type { Sequence, TextClause } from '../query/plan';
import { positionsOf } from './occurrences';
import { PageReader } from './page-reader';
import { countMatches, findMatches, type Accept } from './phrases';
import { NO_SPANS, type Spans } from './spans';

/** The number of matches in one field, and those in the next that has any. A query makes thousands: no maps. */
export interface FieldCount {
  readonly field: string;
  count: number;
  next: FieldCount | undefined;
}

/** How one clause matches one document. */
export interface ClauseMatch {
  /** The body comes first. */
  readonly counts: FieldCount;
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

  /** Makes `match` quicker for up to `PREFETCH_BATCH` documents. */
  prefetch(documents: readonly SearchDocument[]): void {
    const bodies: Postings[] = [];
    const fields: Postings[] = [];
    for (const { content, groups } of documents) {
      bodies.push(content.body);
      if (groups.length > 0) fields.push(groups[0].postings);
    }
    for (const { select } of this.#bodySequence?.terms ?? []) {
      if (select.word) Postings.prefetch(bodies, select.word);
      if (select.word && this.clause.field === null) Postings.prefetch(fields, select.word);
    }
  }

  match(document: SearchDocument): ClauseMatch | undefined {
    const counts = this.#count(document, -1);
    if (!counts) return undefined;
    let closeness = 0;
    while (closeness < this.steps && this.#count(document, closeness)) closeness++;
    return { counts, closeness };
  }

  /** With a `limit`, at least that many of the first spans are right. */
  bodySpans(document: SearchDocument, limit = Infinity): Spans {
    const sequence = this.#bodySequence;
    return sequence
      ? findMatches(document.content.body, sequence, this.#bodyTest(document, sequence), limit)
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

  /** `step` is the number of a closer reading, or -1. */
  #count(document: SearchDocument, step: number): FieldCount | undefined {
    let counts: FieldCount | undefined;
    const sequence = step < 0 ? this.#bodySequence : this.#bodySequence?.closer?.[step];
    if (sequence) {
      const count = countMatches(document.content.body, sequence, this.#bodyTest(document, sequence));
      if (count > 0) counts = { field: BODY, count, next: undefined };
    }
    if (this.clause.field === BODY || this.clause.place) return counts;
    for (const group of document.groups) {
      const own = this.clause.sequences.get(group.analyzer);
      const reading = step < 0 ? own : own?.closer?.[step];
      if (!reading) continue;
      if (reading.terms.length > 1) counts = this.#tally(group, this.fieldSpans(group, reading).starts, counts);
      // A field has no joints, so each occurrence of a single word is a match, in whatever order.
      else
        for (const entry of reading.terms[0].select(group.postings))
          counts = this.#tally(group, positionsOf(group.postings, entry), counts);
    }
    return counts;
  }

  /** `positions` ascend. */
  #tally(
    { runFields, runStarts }: FieldGroup,
    positions: Int32Array,
    counts: FieldCount | undefined,
  ): FieldCount | undefined {
    for (let from = 0, to: number; from < positions.length; from = to) {
      const run = countUpTo(runStarts, positions[from]) - 1;
      to = run + 1 < runStarts.length ? countUpTo(positions, runStarts[run + 1] - 1) : positions.length;
      const field = runFields[run];
      if (this.#covers(field)) counts = withCount(counts, field, to - from);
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

function withCount(counts: FieldCount | undefined, field: string, count: number): FieldCount {
  if (!counts) return { field, count, next: undefined };
  if (counts.field === field) counts.count += count;
  else counts.next = withCount(counts.next, field, count);
  return counts;
}
