import { render, type VNode } from 'preact';
import { tell, type Handlers } from '../../src/protocol/rpc';
import type { SearchViewRequests } from '../../src/protocol/search-view';
import { followFilters } from '../../src/state/search-results';
import { delegateFocus } from '../common/focus';
import { AnswerNotes } from './answer-notes';
import { Facets, Filters } from './facets';
import { focusQuery } from './focus';
import { Help } from './help';
import { host, listenToHost } from './host';
import { QueryBox } from './query-box';
import { Results } from './results';
import { actOn, step, toggleAllCollapsed, toggleExplanation } from './rows';
import './search.css';
import {
  form,
  isHelpShown,
  restore,
  results,
  searchIfDue,
  setExtraFolders,
  setHelpShown,
  setRemoteCount,
  setStatus,
  shown,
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
        <AnswerNotes />
        <Gaps />
        <Filters />
      </header>
      <Summary />
      {/* A new search starts at the top. */}
      <main key={JSON.stringify([query, syntax, sort, filters, scope, matchCase])} tabIndex={-1}>
        {isHelpShown.value && <Help />}
        <Facets />
        <Results />
      </main>
    </>
  );
}

function Progress(): VNode {
  return <div class={results.value.running ? 'progress busy' : 'progress'} />;
}

const HANDLERS: Handlers<SearchViewRequests> = {
  status: setStatus,
  remotesChanged: setRemoteCount,
  extraFolders: setExtraFolders,
  renamed: (renames) => updateForm({ filters: followFilters(form.value, renames) }),
  focus(changes) {
    if (Object.keys(changes).length > 0) updateForm(changes);
    focusQuery();
  },
  type: (query) => updateForm({ query }, { isTyping: true }),
  step,
  act: actOn,
  explain: toggleExplanation,
  toggleHelp: () => setHelpShown(!isHelpShown.value),
  toggleCollapsed: toggleAllCollapsed,
};

/** Keeps the host told whether the view has the focus. */
function reportFocus(): void {
  const report = (): void => tell(host.setFocused(document.hasFocus()));
  for (const type of ['focus', 'blur']) window.addEventListener(type, report);
  report();
}

listenToHost(HANDLERS);
restore(await host.start());
render(<SearchView />, document.body);
searchIfDue();
delegateFocus(focusQuery);
reportFocus();
