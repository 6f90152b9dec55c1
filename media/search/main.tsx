import { render, type VNode } from 'preact';
import { tell, type Handlers } from '../../src/protocol/rpc';
import type { SearchViewRequests } from '../../src/protocol/search-view';
import { followFilters } from '../../src/state/search-results';
import { delegateFocus } from '../common/focus';
import { Facets, Filters } from './facets';
import { focusQuery } from './focus';
import { Help } from './help';
import { handlers, host } from './host';
import { QueryBox } from './query-box';
import { Results } from './results';
import { actOn, step, toggleAllCollapsed, toggleExplanation } from './rows';
import './search.css';
import {
  change,
  extraFolders,
  form,
  hasFolder,
  results,
  searchIfDue,
  setRemoteCount,
  setStatus,
  showHelp,
  shown,
  status,
  updateForm,
} from './state';
import { Gaps, Hints, Summary } from './summary';

function SearchView(): VNode {
  const { query, syntax, sort, filters, scope, matchCase } = shown.value?.request ?? {};
  return (
    <>
      <Progress />
      <header role="search">
        <QueryBox />
        <Hints />
        <Gaps />
        <Filters />
      </header>
      <Summary />
      {/* A new search starts at the top. */}
      <main key={JSON.stringify([query, syntax, sort, filters, scope, matchCase])} tabIndex={-1}>
        {showHelp.value && <Help />}
        <Facets />
        <Results />
      </main>
    </>
  );
}

function Progress(): VNode {
  return <div class={results.value.running ? 'progress busy' : 'progress'} />;
}

Object.assign(handlers, {
  status: setStatus,
  remotesChanged: setRemoteCount,
  extraFolders: (paths) => void (extraFolders.value = paths),
  renamed: (renames) => updateForm({ filters: followFilters(form.value, renames) }),
  focus(changes) {
    if (Object.keys(changes).length > 0) updateForm(changes);
    focusQuery();
  },
  type: (query) => updateForm({ query }, true),
  step,
  act: actOn,
  explain: toggleExplanation,
  toggleHelp: () => void (showHelp.value = !showHelp.value),
  toggleCollapsed: toggleAllCollapsed,
} satisfies Handlers<SearchViewRequests>);

const start = await host.start();
change({ form: start.form, remoteCount: start.remoteCount });
status.value = start.status;
hasFolder.value = start.hasFolder;
extraFolders.value = start.extraFolders;
render(<SearchView />, document.body);
searchIfDue();

delegateFocus(focusQuery);
const reportFocus = (): void => tell(host.setFocused(document.hasFocus()));
for (const type of ['focus', 'blur']) window.addEventListener(type, reportFocus);
reportFocus();
