import { total } from '../../page/statistics';
import type { IndexedSegment, SearchDocument } from '../index/document';
import { BODY } from '../index/schema';
import type { Budget } from '../query/budget';
import type { ClauseMatcher, ReadingOf } from './clause-matches';
import { fieldGroupsOf } from './field-group';
import type { Mask } from './masks';

/** What a query runs on. */
export interface Scope {
  readonly segments: readonly IndexedSegment[];
  /** The one document to look at, if not all are. */
  readonly only?: SearchDocument;
  readonly budget: Budget;
}

/** The parts of a clause's score in one field that are the same in all documents. */
export interface FieldFactors {
  readonly documents: number;
  readonly averageLength: number;
  readonly rarity: number;
  readonly weight: number;
}

/** How a clause matches the documents of one segment, by their numbers. */
export interface SegmentCounts {
  /** The documents that it matches. */
  readonly documents: Mask;
  /** The number of matches in each document's pages. */
  readonly body: Uint32Array;
  /** The number of matches in each of its other fields, for the documents that have any. */
  readonly fields: ReadonlyMap<number, ReadonlyMap<string, number>>;
}

type Counts = ReadonlyMap<IndexedSegment, SegmentCounts>;

const NO_FIELDS: ReadonlyMap<string, number> = new Map();

/** How one clause matches all documents, so that totals and rarities are exact. */
export class ClauseResult {
  /** For each field, the number of documents in which the clause matches that field. */
  readonly frequencies = new Map<string, number>();
  /** An estimate of how many pages match, assuming that each document's matches are spread at random. */
  readonly pageFrequency: number;
  /** The score factors of each field, cached here by `ranking.ts`. */
  readonly factors = new Map<string, FieldFactors>();
  readonly #counts: Counts;
  #closer: Counts[] | undefined;

  constructor(
    readonly matcher: ClauseMatcher,
    private readonly scope: Scope,
  ) {
    this.#counts = this.#count();
    const inBodies = [...this.#counts].map(([home, { body }]) => frequenciesIn(home, body));
    this.pageFrequency = total(inBodies, ({ thousandthsOfPages }) => thousandthsOfPages) / 1000;
    const files = total(inBodies, ({ documents }) => documents);
    if (files > 0) this.frequencies.set(BODY, files);
    for (const { fields } of this.#counts.values()) {
      for (const counts of fields.values())
        for (const field of counts.keys()) this.frequencies.set(field, (this.frequencies.get(field) ?? 0) + 1);
    }
  }

  /** `home` must be one of the scope's segments. */
  in(home: IndexedSegment): SegmentCounts {
    return this.#counts.get(home) as SegmentCounts;
  }

  has(document: SearchDocument): boolean {
    return isCounted(this.#counts, document);
  }

  bodyCount({ home, number }: SearchDocument): number {
    return this.in(home).body[number];
  }

  /** The number of matches in each of a document's fields, other than the body. */
  fieldCounts({ home, number }: SearchDocument): ReadonlyMap<string, number> {
    return this.in(home).fields.get(number) ?? NO_FIELDS;
  }

  /** How many of the clause's closer readings match too, and one more if a page has it with its signs. */
  closeness(document: SearchDocument): number {
    const { readings, steps } = this.matcher;
    if (steps === 0) return 0;
    this.#closer ??= Array.from({ length: readings }, (_, i) => this.#count(({ closer }) => closer?.[i]));
    const missed = this.#closer.findIndex((counts) => !isCounted(counts, document));
    return missed >= 0 ? missed : readings + Number(steps > readings && this.matcher.hasItsSigns(document));
  }

  #count(readingOf?: ReadingOf): Counts {
    return new Map(this.scope.segments.map((home) => [home, this.#countIn(home, readingOf)]));
  }

  #countIn(home: IndexedSegment, readingOf: ReadingOf | undefined): SegmentCounts {
    const { only, budget } = this.scope;
    budget.check();
    const body = new Uint32Array(home.documents.length);
    this.matcher.countInBodies(home, readingOf ?? ((sequence) => sequence), body, only);
    const documents = liveWithCounts(home.liveMask, body);
    const fields = new Map<number, Map<string, number>>();
    for (const group of fieldGroupsOf(home)) {
      for (const start of this.matcher.fieldSpans(group, readingOf).starts) {
        const value = group.valueAt(start);
        if (!value || (only && value.document !== only)) continue;
        const { number } = value.document;
        const byField = fields.get(number) ?? new Map<string, number>();
        fields.set(number, byField.set(value.field, (byField.get(value.field) ?? 0) + 1));
        documents[number] = 1;
      }
    }
    return { documents, body, fields };
  }
}

function liveWithCounts(live: Mask, counts: Uint32Array): Mask {
  const documents = new Uint8Array(counts.length);
  for (let number = 0; number < counts.length; number++) if (counts[number] > 0) documents[number] = live[number];
  return documents;
}

/** How many documents and pages of a segment have a match. Whole thousandths add up the same in any order of the segments. */
function frequenciesIn(
  { liveMask, pageCounts }: IndexedSegment,
  counts: Uint32Array,
): { documents: number; thousandthsOfPages: number } {
  let documents = 0;
  let thousandthsOfPages = 0;
  for (let number = 0; number < counts.length; number++) {
    if (counts[number] === 0 || liveMask[number] === 0) continue;
    const pages = pageCounts[number];
    thousandthsOfPages += Math.round(1000 * pages * (1 - Math.exp(-counts[number] / Math.max(pages, 1))));
    documents++;
  }
  return { documents, thousandthsOfPages };
}

function isCounted(counts: Counts, { home, number }: SearchDocument): boolean {
  return counts.get(home)?.documents[number] === 1;
}
