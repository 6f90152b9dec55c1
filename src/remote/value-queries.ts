/** The parts of a query that ask about a file's values or a page's number, in OpenSearch's query DSL. */
import { parsePageRange } from '../page/document/page-range';
import { flagTest, ORDERED_FIELDS, valueOf } from '../search/query/filters';
import type { Leaf } from '../search/query/syntax';
import { parseNumber, type Circle, type Interval } from '../search/query/values';
import { anyOf, type Dsl } from './word-queries';

/** The fields of the mapping that have another name than in a query. */
const MAPPED_AS: Readonly<Record<string, string | undefined>> = { pages: 'pageCount', year: 'created' };

export function mappedName(field: string): string {
  return MAPPED_AS[field] ?? field;
}

/** The range query for a field of numbers or dates. Undefined if the field is not one of numbers or dates. */
export function orderedQuery(leaf: Leaf, field: string): Dsl | undefined {
  const ordered = ORDERED_FIELDS.get(field);
  return ordered && rangeQuery(mappedName(field), leaf, ordered.parse);
}

/**
 * Builds a range query. A single value covers all that it stands for (`2024` is the whole year), and `*` asks for any
 * value.
 */
export function rangeQuery(field: string, leaf: Leaf, parse: (text: string) => Interval): Dsl {
  const single = leaf.type === 'range' || valueOf(leaf) === '*' ? null : { text: valueOf(leaf), inclusive: true };
  const { lower, upper } = leaf.type === 'range' ? leaf : { lower: single, upper: single };
  const from = lower && (lower.inclusive ? { gte: parse(lower.text)[0] } : { gt: parse(lower.text)[1] });
  const to = upper && (upper.inclusive ? { lte: parse(upper.text)[1] } : { lt: parse(upper.text)[0] });
  return (from ?? to) ? { range: { [field]: { ...from, ...to } } } : { exists: { field } };
}

export function flagQuery(leaf: Leaf): Dsl {
  flagTest(leaf);
  return { term: { flags: valueOf(leaf).toLowerCase() } };
}

export function circleQuery({ lat, lon, km }: Circle): Dsl {
  // The server takes no circle without a radius.
  return { geo_distance: { distance: `${Math.max(km * 1000, 0.1)}m`, location: { lat, lon } } };
}

export function pageQuery(leaf: Leaf): Dsl {
  if (leaf.type === 'range') return rangeQuery('pages.number', leaf, parseNumber);
  const parts = parsePageRange(valueOf(leaf)).map(([from, to]) => {
    const first = from === 'last' ? { term: { 'pages.isLast': true } } : { range: { 'pages.number': { gte: from } } };
    return { bool: { filter: to === 'last' ? [first] : [first, { range: { 'pages.number': { lte: to } } }] } };
  });
  return anyOf(parts);
}
