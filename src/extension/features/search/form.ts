import * as v from 'valibot';
import type * as vscode from 'vscode';
import type { SearchForm } from '../../../protocol/search-view';
import { SORT_KEYS, SYNTAXES } from '../../../search/query/search-types';

const KEY = 'search.v1';

export const filters = v.array(v.object({ field: v.string(), value: v.string() }));

/**
 * The schema of the search form. What is missing or wrong takes its default, so that the rest of a saved form survives.
 */
export const searchForm = v.object({
  query: v.fallback(v.string(), ''),
  syntax: v.fallback(v.picklist(SYNTAXES), 'query'),
  wholeWords: v.fallback(v.boolean(), false),
  loose: v.fallback(v.boolean(), true),
  pageOrder: v.fallback(v.boolean(), false),
  matchCase: v.fallback(v.boolean(), false),
  prefix: v.fallback(v.boolean(), true),
  scope: v.fallback(v.picklist(['file', 'page']), 'file'),
  sort: v.fallback(v.picklist(SORT_KEYS), 'relevance'),
  filters: v.fallback(filters, []),
  showFacets: v.fallback(v.boolean(), false),
  history: v.fallback(v.array(v.string()), []),
});

export function loadForm(state: vscode.Memento): SearchForm {
  return v.parse(searchForm, { ...state.get<object>(KEY) });
}

export async function saveForm(state: vscode.Memento, form: SearchForm): Promise<void> {
  await state.update(KEY, form);
}
