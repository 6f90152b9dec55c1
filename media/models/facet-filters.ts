/** The filters that a click on a facet's value adds to a search. */
import type { FacetFilter, FacetValue } from '../../src/search/query/search-types';

/** A folder's filter replaces the previous one, which is that of its parent. */
export function withFilter(filters: readonly FacetFilter[], added: FacetFilter): FacetFilter[] {
  const kept =
    added.field === 'folder' ? filters.filter(({ field }) => field !== 'folder') : withoutFilter(filters, added);
  return [...kept, added];
}

export function withoutFilter(filters: readonly FacetFilter[], removed: FacetFilter): FacetFilter[] {
  return filters.filter(({ field, value }) => field !== removed.field || value !== removed.value);
}

/**
 * The values of a facet that can still be chosen, and the prefix that they share. Folders are offered one level at a time,
 * below the one that is chosen.
 */
export function offeredValues(
  field: string,
  values: readonly FacetValue[],
  filters: readonly FacetFilter[],
): { offered: FacetValue[]; prefix: string } {
  const chosen = filters.filter((filter) => filter.field === field).map(({ value }) => value);
  if (field !== 'folder') return { offered: values.filter(({ value }) => !chosen.includes(value)), prefix: '' };
  const prefix = chosen.length > 0 ? `${chosen[0]}/` : '';
  const isChild = ({ value }: FacetValue): boolean => value.startsWith(prefix) && !value.includes('/', prefix.length);
  return { offered: values.filter(isChild), prefix };
}
