import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button, capitalized } from '../../common/controls';
import { Pending, useShowMore } from '../panel/panel-parts';
import { useSurvey } from '../panel/survey';
import { showPlace } from '../text/highlights';

const COLUMNS = ['page', 'glyphs', 'images', 'paths', 'segments'] as const;

export function CostPanel(): VNode {
  const { value: survey, error } = useSurvey();
  const [key, setKey] = useState<(typeof COLUMNS)[number]>('segments');
  const [costs, more] = useShowMore(
    survey?.costs.toSorted((a, b) => (key === 'page' ? a.page - b.page : b[key] - a[key])) ?? [],
  );
  if (!survey) return <Pending error={error} surveying />;
  return (
    <>
      <p class="muted">What each page paints, counted without drawing it.</p>
      <table class="data" aria-label="Page cost">
        <tr>
          {COLUMNS.map((column) => (
            <th
              key={column}
              class="number"
              aria-sort={column !== key ? undefined : key === 'page' ? 'ascending' : 'descending'}
            >
              <Button kind="link" onClick={() => setKey(column)}>
                {capitalized(column)}
              </Button>
            </th>
          ))}
        </tr>
        {costs.map((cost) => (
          <tr key={cost.page}>
            <td class="number">
              <Button kind="link" title="Go to the page" onClick={() => showPlace(cost.page, null)}>
                {cost.page}
              </Button>
            </td>
            {COLUMNS.slice(1).map((column) => (
              <td key={column} class="number">
                {cost[column].toLocaleString('en')}
              </td>
            ))}
          </tr>
        ))}
      </table>
      {more}
    </>
  );
}
