/** The local index as a retriever. */
import { Failure } from '../page/failure';
import { describeFile, distanceOf } from './describe-file';
import type { SearchDocument } from './index/document';
import type { SearchIndex } from './index/search-index';
import type { Budget } from './query/budget';
import { ORDERED_FIELDS } from './query/filters';
import type { FacetFilter, FileResult, SortKey } from './query/search-types';
import type { Circle } from './query/values';
import type { Meaning } from './question/meaning';
import { countFacet, facetFor } from './results/facets';
import { byPath, byScore, type FoundFile, type FoundFiles } from './results/found';
import { topOf } from './results/top';
import { identitiesOf } from './retrieval/identity';
import type { SearchPlan } from './retrieval/plan';
import type { CountedFacet, Ranking, Reference, Retrieved, Retriever } from './retrieval/retriever';
import { runQuery } from './run-query';

const byName = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

export interface LocalRanking extends Ranking {
  describe(references: readonly Reference[]): FileResult[];
  /** Whether the index still has the ranked files as they were. */
  isCurrent(): boolean;
}

export class LocalRetriever implements Retriever {
  /**
   * `read` runs work that reads from the cache, and runs it again after mending what the cache has lost.
   * `askModel` is called if the query is read as a question.
   */
  constructor(
    private readonly index: SearchIndex,
    private readonly read: <T>(work: () => T) => Promise<T>,
    private readonly budget: Budget,
    private readonly askModel?: () => Promise<Meaning | undefined>,
  ) {}

  async retrieve(plan: SearchPlan): Promise<Retrieved> {
    let meaning: Meaning | undefined;
    const rank = (): LocalRanking => rankFiles(this.index, plan, this.budget, meaning);
    // Keywords that find something never wait for the model.
    const isQuestion = plan.query.readings.map(({ syntax }) => syntax === 'question');
    const byWords = isQuestion[0] ? undefined : await this.read(rank);
    if (isQuestion.includes(true) && (!byWords || byWords.readAs === 'question' || byWords.total === 0)) {
      meaning = await this.askModel?.();
      this.budget.restart();
    }
    const ranking = byWords && !meaning ? byWords : await this.read(rank);
    const present: Retrieved['present'] = (references) => {
      // The time that other retrievers took is not this query's.
      this.budget.restart();
      let tries = 0;
      return this.read(() => {
        const isUsable = tries++ === 0 && ranking.isCurrent();
        return { files: (isUsable ? ranking : rank()).describe(references) };
      });
    };
    return { ...ranking, present };
  }
}

export function rankFiles(index: SearchIndex, plan: SearchPlan, budget: Budget, meaning?: Meaning): LocalRanking {
  const now = Date.now();
  const facets = plan.facets.map((name) => ({ name, facet: facetFor(name, index, now) }));
  const outcome = runQuery(
    { index, filter: plan.filters.length > 0 ? filterOf(index, plan.filters, now) : undefined, meaning },
    plan.query,
    budget,
  );
  const { files, problems, circles, readAs } = outcome;
  if (plan.sort === 'distance' && circles.length === 0) {
    throw new Failure('usage', 'sorting by distance needs a geo: term in the query');
  }
  const documents = facets.length > 0 ? files.documents() : [];
  const counted = facets.map(({ name, facet }): [string, CountedFacet] => [
    name,
    { values: countFacet(facet, documents, plan.facetLimit), order: facet.order },
  ]);
  const ranked = firstFiles(files, plan, circles, budget).slice(plan.offset);
  const byId = new Map(ranked.map((file) => [file.document.file.id, file]));
  // Facet filters are ignored here, so that a remote copy of a local file is known as a duplicate under any filter.
  const matching = plan.isFused ? outcome.unfiltered() : [];
  return {
    total: files.count,
    references: [...byId].map(([id, file]) => ({
      id,
      path: file.document.file.path,
      sortValue: sortValueOf(file.document, plan.sort, circles),
    })),
    matches: matching.map(({ file }) => ({ id: file.id, identities: identitiesOf(file) })),
    facets: Object.fromEntries(counted),
    problems,
    readAs,
    describe: (references) =>
      references.flatMap(({ id }) => byId.get(id) ?? []).map((file) => describeFile(file, index, plan, circles)),
    isCurrent: () => ranked.every(({ document }) => index.get(document.file.id) === document),
  };
}

/** Whether a document has the value of every filter. */
export function filterOf(
  index: SearchIndex,
  filters: readonly FacetFilter[],
  now = Date.now(),
): (document: SearchDocument) => boolean {
  const tests = filters.map(({ field, value }) => ({ facet: facetFor(field, index, now), value }));
  return (document) => tests.every(({ facet, value }) => facet.valuesOf(document).includes(value));
}

/**
 * The number by which a file is sorted. NaN if the file has no such value, and for the keys that are not a value of the
 * file.
 */
export function sortValueOf(document: SearchDocument, key: SortKey, circles: readonly Circle[]): number {
  return key === 'distance' ? -distanceOf(document, circles) : (ORDERED_FIELDS.get(key)?.value(document) ?? NaN);
}

/** The results up to the end of the plan's window. */
function firstFiles(files: FoundFiles, plan: SearchPlan, circles: readonly Circle[], budget: Budget): FoundFile[] {
  const count = plan.offset + plan.limit;
  if (plan.sort === 'relevance' && !plan.reverse) return files.best(count);
  const all = files.all();
  return topOf(all, count, orderOf(plan, all, circles, budget));
}

/**
 * The order of the results: the best, newest, largest or nearest first; files without the value last, in either
 * direction.
 */
function orderOf(
  { sort, reverse }: SearchPlan,
  files: readonly FoundFile[],
  circles: readonly Circle[],
  budget: Budget,
): (a: FoundFile, b: FoundFile) => number {
  const sign = reverse ? -1 : 1;
  if (sort === 'relevance') return (a, b) => sign * (b.score - a.score) || byPath(a, b);
  if (sort === 'name') {
    const nameOf = ({ document: { file } }: FoundFile): string => file.path.slice(file.path.lastIndexOf('/') + 1);
    return (a, b) => sign * (byName.compare(nameOf(a), nameOf(b)) || byPath(a, b));
  }
  const valueOf = (file: FoundFile): number => {
    budget.check();
    const value = sort === 'hits' ? file.hits.count : sortValueOf(file.document, sort, circles);
    return Number.isNaN(value) ? -Number.MAX_VALUE : sign * value;
  };
  const values = new Map(files.map((file) => [file, valueOf(file)]));
  return (a, b) => (values.get(b) ?? 0) - (values.get(a) ?? 0) || byScore(a, b);
}
