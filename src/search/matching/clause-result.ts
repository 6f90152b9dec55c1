import type { IndexedSegment, SearchDocument } from '../index/document';
import { BODY } from '../index/schema';
import type { Budget } from '../query/budget';
import type { ClauseMatcher, ReadingOf } from './clause-matches';
import { fieldGroupsOf } from './field-group';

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

/** The number of matches in each document: in its pages by its segment and number, and in each of its other fields. */
interface Counts {
  readonly body: Map<IndexedSegment, Uint32Array>;
  readonly fields: Map<SearchDocument, Map<string, number>>;
}

const NO_FIELDS: ReadonlyMap<string, number> = new Map();

/** How one clause matches all documents, so that totals and rarities are exact. */
export class ClauseResult {
  /** The documents that the clause matches. */
  readonly documents: SearchDocument[] = [];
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
    const { body, fields } = (this.#counts = this.#count());
    let inBodies = 0;
    /** Whole thousandths add up the same in any order of the segments. */
    let thousandths = 0;
    for (const [{ documents }, counts] of body) {
      for (let number = 0; number < documents.length; number++) {
        const count = counts[number];
        const document = count > 0 ? documents[number] : undefined;
        if (!document) continue;
        const { pages } = document.file;
        thousandths += Math.round(1000 * pages * (1 - Math.exp(-count / Math.max(pages, 1))));
        inBodies = this.documents.push(document);
      }
    }
    this.pageFrequency = thousandths / 1000;
    if (inBodies > 0) this.frequencies.set(BODY, inBodies);
    for (const [document, counts] of fields) {
      if (this.bodyCount(document) === 0) this.documents.push(document);
      for (const field of counts.keys()) this.frequencies.set(field, (this.frequencies.get(field) ?? 0) + 1);
    }
  }

  has(document: SearchDocument): boolean {
    return isCounted(this.#counts, document);
  }

  bodyCount({ home, number }: SearchDocument): number {
    return this.#counts.body.get(home)?.[number] ?? 0;
  }

  /** The number of matches in each of a document's fields, other than the body. */
  fieldCounts(document: SearchDocument): ReadonlyMap<string, number> {
    return (this.#counts.fields.size > 0 && this.#counts.fields.get(document)) || NO_FIELDS;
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
    const { segments, only, budget } = this.scope;
    const counts: Counts = { body: new Map(), fields: new Map() };
    for (const home of segments) {
      budget.check();
      const segmentCounts = new Uint32Array(home.documents.length);
      counts.body.set(home, segmentCounts);
      this.matcher.countInBodies(home, readingOf ?? ((sequence) => sequence), segmentCounts, only);
      for (const group of fieldGroupsOf(home)) {
        for (const start of this.matcher.fieldSpans(group, readingOf).starts) {
          const value = group.valueAt(start);
          if (!value || (only && value.document !== only)) continue;
          const byField = counts.fields.get(value.document) ?? new Map<string, number>();
          counts.fields.set(value.document, byField.set(value.field, (byField.get(value.field) ?? 0) + 1));
        }
      }
    }
    return counts;
  }
}

function isCounted({ body, fields }: Counts, document: SearchDocument): boolean {
  return (body.get(document.home)?.[document.number] ?? 0) > 0 || (fields.size > 0 && fields.has(document));
}
