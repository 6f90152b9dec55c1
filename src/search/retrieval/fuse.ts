/** One ranking of the files of several indexes. A file that several have counts once, as the earliest retriever's. */
import { total } from '../../page/statistics';
import type { QueryProblem } from '../query/syntax';
import { orderFacet } from '../results/facets';
import { sortName } from './identity';
import type { SearchPlan } from './plan';
import { nothingFound, type CountedFacet, type Match, type Ranking, type Reference } from './retriever';

export interface Fused extends Omit<Ranking, 'matches'> {
  /** Set if a file may count twice, since a retriever has more matches than it lists. */
  readonly isUpperBound: boolean;
  /** The ranking that must be longer before the plan's window can be filled, by its place in the list. */
  readonly tooShort?: number;
}

interface Entry {
  readonly reference: Reference;
  readonly rank: number;
  /** The place of its ranking in the list. */
  readonly source: number;
}

/** Each ranking starts at its first file. `asked` is how many files each was asked for. */
export function fuse(plan: SearchPlan, answers: readonly Ranking[], asked: readonly number[]): Fused {
  const rankings = withoutWiderReadings(plan, answers);
  const doublesBySource = findDoubles(rankings);
  const doubles = doublesBySource.flatMap((byId) => [...byId.values()]);
  const end = plan.offset + plan.limit;
  const entries = rankings.flatMap(({ references }, source) =>
    references.map((reference, rank) => ({ reference, rank, source })),
  );
  const references: Reference[] = [];
  let tooShort: number | undefined;
  for (const { reference, rank, source } of entries.sort(orderOf(plan))) {
    if (!doublesBySource[source].has(reference.id)) references.push(reference);
    if (references.length >= end) break;
    // Past the last file that a ranking gave, the order is not known.
    const isLastGiven = rank === rankings[source].references.length - 1 && rankings[source].total > asked[source];
    if (!isLastGiven) continue;
    tooShort = source;
    break;
  }
  const withMatches = rankings.filter(({ matches }) => matches.length > 0);
  return {
    total: total(rankings, (ranking) => ranking.total) - doubles.length,
    isUpperBound: withMatches.length > 1 && rankings.some((ranking) => ranking.total > ranking.matches.length),
    tooShort,
    references: references.slice(plan.offset, end),
    facets: Object.fromEntries(plan.facets.map((name) => [name, addFacet(name, rankings, doubles, plan.facetLimit)])),
    problems: distinctProblems(rankings),
    readAs: (rankings.find((ranking) => ranking.total > 0) ?? rankings[0]).readAs,
    gaps: rankings.flatMap(({ gaps = [] }) => gaps),
  };
}

/** Where the first index has found something, a loose query is read no more widely than it was there. */
function withoutWiderReadings({ query }: SearchPlan, rankings: readonly Ranking[]): readonly Ranking[] {
  const widthOf = ({ readAs }: Ranking): number =>
    readAs ? query.readings.findIndex((reading) => reading.readAs === readAs) : 0;
  const [first] = rankings;
  if (first.total === 0) return rankings;
  return rankings.map((ranking) =>
    widthOf(ranking) > widthOf(first) ? nothingFound({ gaps: ranking.gaps }) : ranking,
  );
}

/** For each ranking, the matches that an earlier ranking has too, by their ids. */
function findDoubles(rankings: readonly Ranking[]): Map<string, Match>[] {
  const seen = new Set<string>();
  return rankings.map(({ matches }) => {
    const doubles = matches.filter(({ identities }) => identities.some((identity) => seen.has(identity)));
    for (const { identities } of matches) for (const identity of identities) seen.add(identity);
    return new Map(doubles.map((match) => [match.id, match]));
  });
}

function addFacet(name: string, rankings: readonly Ranking[], doubles: readonly Match[], limit: number): CountedFacet {
  const parts = rankings.flatMap(({ facets }) => facets[name] ?? []);
  const counts = new Map<string, number>();
  const add = (value: string, count: number): unknown => counts.set(value, (counts.get(value) ?? 0) + count);
  for (const { value, count } of parts.flatMap(({ values }) => values)) add(value, count);
  for (const { facets } of doubles) for (const value of facets?.[name] ?? []) add(value, -1);
  const order = parts.at(0)?.order;
  return { order, values: orderFacet({ order }, new Map([...counts].filter(([, count]) => count > 0)), limit) };
}

function distinctProblems(rankings: readonly Ranking[]): QueryProblem[] {
  const all = rankings.flatMap(({ problems }) => problems);
  return [...new Map(all.map((problem) => [problem.message, problem])).values()];
}

/** The scores of two indexes cannot be compared, so by relevance their files take turns. */
function orderOf({ sort, reverse }: SearchPlan): (a: Entry, b: Entry) => number {
  const sign = reverse ? -1 : 1;
  const valueOf = ({ reference: { sortValue } }: Entry): number =>
    Number.isNaN(sortValue) ? -Number.MAX_VALUE : sign * sortValue;
  if (sort !== 'name') return (a, b) => valueOf(b) - valueOf(a) || a.rank - b.rank;
  return (a, b) => {
    const first = sortName(a.reference.path);
    const second = sortName(b.reference.path);
    return first === second ? a.rank - b.rank : first < second ? -sign : sign;
  };
}
