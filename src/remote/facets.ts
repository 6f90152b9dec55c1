import type { Fields } from '../search/query/query-plan';
import type { FacetFilter } from '../search/query/search-types';
import { AGES, facetFor } from '../search/results/facets';
import type { CountedFacet } from '../search/retrieval/retriever';
import type { FileHit, SearchAnswer } from './answers';
import { facetTerm } from './stored-file';
import type { Dsl } from './word-queries';

/** Each shard gives this many values of a facet. One that is rarer on some shard is counted too low. */
const VALUES_PER_SHARD = 10_000;
/** The facets that group files by age. Their values change with today's date, so they cannot be stored. */
const BY_AGE = ['created', 'modified'];

/** The facets of one request. `now` is in milliseconds since 1970. */
export class RemoteFacets {
  constructor(
    private readonly index: Fields,
    private readonly now: number,
  ) {}

  filter({ field: name, value }: FacetFilter): Dsl {
    const field = this.#fieldOf(name);
    if (!BY_AGE.includes(field)) return { term: { facets: facetTerm(field, value) } };
    const age = this.#ages().find(({ key }) => key === value);
    return age ? { range: { [field]: { gte: age.from, lt: age.to } } } : { match_none: {} };
  }

  aggregations(names: readonly string[], limit: number): Record<string, Dsl> {
    const aggregation = (name: string): Dsl => {
      const field = this.#fieldOf(name);
      if (BY_AGE.includes(field)) return { range: { field, ranges: this.#ages() } };
      // Not `.*`: OpenSearch 2.16 to 2.19.3 takes a short cut for that, which fails on a shard with no value at or after the prefix.
      const include = `${[...facetTerm(field, '')].map((sign) => (/[a-z\d]/.test(sign) ? sign : `\\${sign}`)).join('')}.+`;
      const size = facetFor(name, this.index, this.now).order?.length ?? Math.max(limit, 1);
      return { terms: { field: 'facets', include, size, shard_size: Math.max(size, VALUES_PER_SHARD) } };
    };
    return Object.fromEntries(names.map((name, i) => [i, aggregation(name)]));
  }

  read(names: readonly string[], { aggregations }: SearchAnswer): Record<string, CountedFacet> {
    const valuesOf = (name: string, i: number): CountedFacet => {
      const prefix = facetTerm(this.#fieldOf(name), '');
      const { order } = facetFor(name, this.index, this.now);
      const values = (aggregations[i]?.buckets ?? []).flatMap(({ key, doc_count: count }) =>
        count > 0 ? { value: key.replace(prefix, ''), count } : [],
      );
      if (order) values.sort((a, b) => order.indexOf(a.value) - order.indexOf(b.value));
      return { values, order };
    };
    return Object.fromEntries(names.map((name, i) => [name, valuesOf(name, i)]));
  }

  /** A warning for each facet that has so many values that the server may have counted some too low. */
  gapsIn(names: readonly string[], { aggregations }: SearchAnswer): string[] {
    return names
      .filter((_, i) => aggregations[i]?.doc_count_error_upper_bound)
      .map((name) => `${name} has over ${VALUES_PER_SHARD} values, so its counts may be too low`);
  }

  /** What to fetch of a file for `valuesOf`. */
  fieldsOf(names: readonly string[]): string[] {
    return [
      ...new Set(names.map((name) => this.#fieldOf(name)).map((field) => (BY_AGE.includes(field) ? field : 'facets'))),
    ];
  }

  valuesOf(names: readonly string[], fields: FileHit['fields']): Record<string, string[]> {
    const valuesOf = (field: string): string[] => {
      if (field === 'created' || field === 'modified') {
        const time = fields[field]?.[0] ?? NaN;
        return this.#ages().flatMap(({ key, from = -Infinity, to = Infinity }) =>
          time >= from && time < to ? key : [],
        );
      }
      const prefix = facetTerm(field, '');
      return (fields.facets ?? []).flatMap((term) => (term.startsWith(prefix) ? term.slice(prefix.length) : []));
    };
    return Object.fromEntries(names.map((name) => [name, valuesOf(this.#fieldOf(name))]));
  }

  /** The field behind a facet's name. Throws if there is no such facet. */
  #fieldOf(name: string): string {
    facetFor(name, this.index, this.now);
    return this.index.schema.resolve(name);
  }

  #ages(): { key: string; from?: number; to?: number }[] {
    return AGES.map(([key, limit], i) => ({
      key,
      from: Number.isFinite(limit) ? this.now - limit : undefined,
      to: i > 0 ? this.now - AGES[i - 1][1] : undefined,
    }));
  }
}
