import type { VNode } from 'preact';
import { Button, IconButton } from '../common/controls';
import { focusQuery } from './focus';
import { setHelpShown, updateForm } from './state';

const EXAMPLES = [
  ['how do I reset it?', 'a question in your own words'],
  ['kerning table', 'both words'],
  ['"font size"', 'a phrase'],
  ['"font size"~5', 'within five words'],
  ['invoice OR receipt', 'either word'],
  ['invoice -paid', 'without a word'],
  ['ker* t?st *ing', 'wildcards'],
  ['/colou?r/', 'a regular expression'],
  ['kernnig~', 'despite a typo'],
  ['title:kerning^4', 'in a field, boosted'],
  ['pages:[10 TO 50]', 'a range'],
  ['created:2024 size:>2MB', 'dates and sizes'],
  ['is:scanned', 'also encrypted, tagged, form'],
  ['page:3-5 total', 'on those pages'],
  ['region:40,600,120,16 total', 'in a rectangle'],
  ['geo:45.15,-93.85,4km', 'near a place'],
];

/** Examples of the query syntax. A click on one runs it. */
export function Help(): VNode {
  const tryOut = (query: string): void => {
    updateForm({ query, syntax: 'query' });
    focusQuery();
  };
  return (
    <section class="help" aria-label="Query syntax">
      <div class="close">
        <IconButton icon="close" label="Close Help" onClick={() => setHelpShown(false)} />
      </div>
      {EXAMPLES.map(([query, meaning]) => (
        <div key={query}>
          <Button kind="link" onClick={() => tryOut(query)}>
            <code>{query}</code>
          </Button>
          <span class="muted">{meaning}</span>
        </div>
      ))}
      <p class="muted">
        Fields: text, name, folder, path, title, author, subject, keywords, creator, producer, bookmark, annotation,
        form, font, and custom metadata. Ctrl+Space completes; F4 opens the next hit.
      </p>
    </section>
  );
}
