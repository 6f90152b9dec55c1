/** What a source of results must offer. The local index is one, and an index on OpenSearch is another. */
import type { FacetValue, FileResult, Reading } from '../query/search-types';
import type { QueryProblem } from '../query/syntax';
import type { SearchPlan } from './plan';

export interface Retriever {
  retrieve(plan: SearchPlan, signal?: AbortSignal): Promise<Retrieved>;
}

export interface Retrieved extends Ranking {
  /** Cuts the snippets of some of the references, which are the ones that will be shown. A file that has gone is left out. */
  present(references: readonly Reference[]): Promise<Presented>;
}

/** What a retriever has found, with no text. */
export interface Ranking {
  readonly total: number;
  /** The files from the plan's `offset` to `offset + limit`, in its order. */
  readonly references: readonly Reference[];
  /** For a plan that is fused: the matching files, or the first of them if they are too many to list. */
  readonly matches: readonly Match[];
  readonly facets: Readonly<Record<string, CountedFacet>>;
  readonly problems: readonly QueryProblem[];
  readonly readAs?: Reading;
  /** Why files may be missing. */
  readonly gaps?: readonly string[];
}

export interface Reference {
  readonly id: string;
  readonly path: string;
  /** The value that the plan sorts by, where the larger comes first. It is NaN if the file has none, and for scores. */
  readonly sortValue: number;
}

/** Enough of a matching file to know it in another index, and to take it out of the counts. */
export interface Match {
  readonly id: string;
  readonly identities: readonly string[];
  /** Its values, by the names of the plan's facets. The first retriever's files are never taken out, and need none. */
  readonly facets?: Readonly<Record<string, readonly string[]>>;
}

export interface CountedFacet {
  readonly values: readonly FacetValue[];
  /** The order of its values, where that is not by count. */
  readonly order?: readonly string[];
}

export interface Presented {
  readonly files: readonly FileResult[];
  readonly gaps?: readonly string[];
}

/** The answer of a retriever that has nothing to add. */
export function nothingFound(details: Partial<Pick<Ranking, 'problems' | 'gaps'>> = {}): Retrieved {
  const present = (): Promise<Presented> => Promise.resolve({ files: [] });
  return { total: 0, references: [], matches: [], facets: {}, problems: [], present, ...details };
}
