import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FacetFilter, FacetValue } from '../../src/search/query/search-types';
import { Button, Icon, IconButton, capitalized } from '../common/controls';
import { offeredValues } from '../models/facet-filters';
import { addFilter, form, removeFilter, shown } from './state';

const TOP_VALUES = 4;

export function filterText({ field, value }: FacetFilter): string {
  return `${field === 'path' ? 'file' : field}: ${value}`;
}

/** The filters in force, each with a button that removes it. */
export function Filters(): VNode | null {
  const { filters } = form.value;
  if (filters.length === 0) return null;
  return (
    <ul class="filters" aria-label="Filters">
      {filters.map((filter) => {
        const text = filterText(filter);
        return (
          <li key={text} title={text}>
            <span class="ellipsis">{text}</span>
            <IconButton icon="close" label={`Remove filter ${text}`} onClick={() => removeFilter(filter)} />
          </li>
        );
      })}
    </ul>
  );
}

export function Facets(): VNode | null {
  const result = shown.value?.result;
  if (!form.value.showFacets || !result?.total) return null;
  return (
    <div class="facets">
      {Object.entries(result.facets).map(([field, values]) => (
        <Facet key={field} field={field} values={values} />
      ))}
    </div>
  );
}

function Facet({ field, values }: { field: string; values: readonly FacetValue[] }): VNode | null {
  const [all, setAll] = useState(false);
  const { offered, prefix } = offeredValues(field, values, form.value.filters);
  if (offered.length === 0) return null;
  const cut = !all && offered.length > TOP_VALUES + 1;
  return (
    <section aria-label={capitalized(field)}>
      <h3>{capitalized(field)}</h3>
      {(cut ? offered.slice(0, TOP_VALUES) : offered).map(({ value, count }) => (
        <button key={value} type="button" class="row" title={value} onClick={() => addFilter({ field, value })}>
          {field === 'folder' && <Icon name="folder" />}
          <span class="ellipsis spacer">{value.slice(prefix.length)}</span>
          <span class="count muted">{count}</span>
        </button>
      ))}
      {cut && (
        <Button kind="link" onClick={() => setAll(true)}>
          {offered.length - TOP_VALUES} more
        </Button>
      )}
    </section>
  );
}
