import { Failure } from '../../page/failure';
import type { SearchDocument } from '../index/document';
import { BODY, VALUE_FIELDS } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import { wallClock } from '../query/values';
import type { FacetValue } from '../query/search-types';

/** Named ranges, each up to and including its limit. */
type Buckets = readonly (readonly [label: string, limit: number])[];

const KB = 1024;
const MB = 1024 ** 2;
const DAY = 86_400_000;
const PAGES: Buckets = [
  ['1', 1],
  ['2-10', 10],
  ['11-50', 50],
  ['51-200', 200],
  ['>200', Infinity],
];
const SIZES: Buckets = [
  ['<100KB', 100 * KB - 1],
  ['100KB-1MB', MB],
  ['1MB-10MB', 10 * MB],
  ['>10MB', Infinity],
];
export const AGES: Buckets = [
  ['past month', 31 * DAY],
  ['1-12 months ago', 365 * DAY],
  ['1-5 years ago', 1826 * DAY],
  ['older', Infinity],
];

export interface Facet {
  valuesOf(document: SearchDocument): readonly string[];
  /** The order of its values, where that is not by count. */
  readonly order?: readonly string[];
}

/** The facet with that name. Throws if there is none. `now` is in milliseconds since 1970. */
export function facetFor(name: string, index: Pick<SearchIndex, 'schema' | 'fields'>, now: number): Facet {
  const field = index.schema.resolve(name);
  const ranges = (buckets: Buckets, value: (document: SearchDocument) => number): Facet => ({
    valuesOf: (document) =>
      buckets
        .find(([, limit]) => value(document) <= limit)
        ?.slice(0, 1)
        .map(String) ?? [],
    order: buckets.map(([label]) => label),
  });
  const split = (separator: RegExp): Facet => ({
    valuesOf: (document) => document.textsOf(field).flatMap((text) => text.split(separator).filter(Boolean)),
  });
  switch (field) {
    case 'folder':
      return {
        valuesOf: ({ file }) => [...file.path.matchAll(/\//g)].map(({ index: end }) => file.path.slice(0, end)),
      };
    case 'path':
      return { valuesOf: ({ file }) => [file.path] };
    case 'year':
      return { valuesOf: ({ file: { created } }) => (created ? [created.slice(0, 4)] : []) };
    case 'pages':
      return ranges(PAGES, ({ file }) => file.pages);
    case 'size':
      return ranges(SIZES, ({ file }) => file.size);
    case 'created':
    case 'modified':
      return ranges(AGES, ({ file }) => now - wallClock(file[field]));
    case 'author':
      return split(/\s*;\s*/);
    case 'keywords':
      return split(/\s*[,;]\s*/);
  }
  if (field === BODY || VALUE_FIELDS.includes(field) || !index.fields.includes(field)) {
    throw new Failure('usage', `"${name}" is not a facet; try folder, author, keywords, producer, year, pages or size`);
  }
  return { valuesOf: (document) => document.textsOf(field) };
}

/** The `limit` commonest values among the documents. A folder counts the files in its subfolders too. */
export function countFacet(facet: Facet, documents: readonly SearchDocument[], limit: number): FacetValue[] {
  const counts = new Map<string, number>();
  for (const document of documents) {
    for (const value of new Set(facet.valuesOf(document))) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return orderFacet(facet, counts, limit);
}

/** Lists counted values: all in the facet's own order if it has one, and else the `limit` commonest. */
export function orderFacet(
  { order }: Pick<Facet, 'order'>,
  counts: ReadonlyMap<string, number>,
  limit: number,
): FacetValue[] {
  const values = [...counts].map(([value, count]) => ({ value, count }));
  if (order) return values.sort((a, b) => order.indexOf(a.value) - order.indexOf(b.value));
  // A folder sorts before its subfolders, so none is listed without its parent.
  return values.sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1)).slice(0, limit);
}
