import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Completion } from '../../src/search/query/search-types';
import { Icon, handleKey } from '../common/controls';
import { FlagToggle, ScopeToggle, SyntaxToggle } from '../common/query-toggles';
import { useAsync } from '../common/use-async';
import { browse, type Browsing } from '../models/query-history';
import { focusResults } from './focus';
import { host } from './host';
import { select } from './rows';
import { form, isHelpShown, remember, setHelpShown, settled, status, updateForm } from './state';

const ICONS = { field: 'symbol-field', word: 'symbol-text', value: 'symbol-value' };

/** The search box. The likeliest completion shows as ghost text; Ctrl+Space lists them all. */
export function QueryBox(): VNode {
  const { query, syntax, history } = form.value;
  const toggle = { options: form.value, onChange: updateForm };
  const input = useRef<HTMLInputElement>(null);
  const [suggesting, setSuggesting] = useState<'no' | 'ghost' | 'list'>('no');
  const [chosen, setChosen] = useState(0);
  const [overflows, setOverflows] = useState(false);
  const browsing = useRef<Browsing | null>(null);

  const wanted = suggesting !== 'no' && syntax === 'query' && Boolean(status.value?.files);
  const { value } = useAsync(
    () => (wanted ? host.complete(query).then((found) => ({ query, found })) : undefined),
    [query, wanted],
  );
  const completions = wanted && value?.query === query ? value.found : [];
  const listed = completions.length > 0 && (suggesting === 'list' || query.endsWith(':'));
  const best = completions.at(listed ? chosen % completions.length : 0);
  const extendsQuery = best?.query.toLowerCase().startsWith(query.toLowerCase());
  const ghost = best && extendsQuery && !overflows ? best.query.slice(query.length) : '';
  useLayoutEffect(() => setOverflows((input.current?.scrollWidth ?? 0) > (input.current?.clientWidth ?? 0)), [query]);

  const accept = (completion: Completion | undefined): boolean => {
    if (!completion) return false;
    updateForm({ query: completion.query });
    setSuggesting(completion.kind === 'field' ? 'ghost' : 'no');
    setChosen(0);
    return true;
  };
  const stepHistory = (by: 1 | -1): void => {
    const next = browse(history, browsing.current, query, by);
    browsing.current = next.browsing;
    setSuggesting('no');
    updateForm({ query: next.query }, { isTyping: true });
  };
  const toResults = async (): Promise<void> => {
    remember();
    await settled();
    select(1);
    requestAnimationFrame(focusResults);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const atEnd = input.current?.selectionStart === query.length;
    if (event.ctrlKey && event.key === ' ') {
      event.stopPropagation();
      return setSuggesting('list');
    }
    handleKey(event, {
      Tab: () => !event.shiftKey && (listed || ghost !== '') && accept(best),
      ArrowRight: () => atEnd && ghost !== '' && accept(best),
      Enter: () => (listed ? accept(best) : toResults()),
      ArrowDown: () => (listed ? setChosen(chosen + 1) : browsing.current ? stepHistory(1) : toResults()),
      ArrowUp: () => (listed ? setChosen(chosen + completions.length - 1) : stepHistory(-1)),
      Escape: () => (completions.length > 0 ? setSuggesting('no') : isHelpShown.value && setHelpShown(false)),
    });
  };

  return (
    <div class="query">
      <div class="input-box">
        <div class="field">
          <input
            ref={input}
            id="query"
            role="combobox"
            aria-label="Search PDFs"
            aria-autocomplete="both"
            aria-expanded={listed}
            aria-controls="completions"
            aria-activedescendant={listed ? `completion-${chosen % completions.length}` : undefined}
            placeholder={history.length > 0 ? 'Search PDFs (↑↓ for history)' : 'Search PDFs'}
            spellcheck={false}
            autocomplete="off"
            value={query}
            onInput={({ currentTarget: { value: typed, selectionStart } }) => {
              browsing.current = null;
              setChosen(0);
              setSuggesting(selectionStart !== typed.length ? 'no' : suggesting === 'list' ? 'list' : 'ghost');
              setHelpShown(false);
              updateForm({ query: typed }, { isTyping: true });
            }}
            onKeyDown={onKeyDown}
            onBlur={() => setSuggesting('no')}
          />
          {ghost && (
            <div class="ghost" aria-hidden="true">
              <span>{query}</span>
              {ghost}
            </div>
          )}
        </div>
        <FlagToggle flag="matchCase" {...toggle} />
        <SyntaxToggle syntax="literal" usual="query" {...toggle} />
        <SyntaxToggle syntax="regex" usual="query" {...toggle} />
      </div>
      {listed && (
        <div id="completions" role="listbox" aria-label="Completions">
          {completions.map((completion, i) => (
            <div
              key={completion.label}
              id={`completion-${i}`}
              class="row"
              role="option"
              aria-selected={completion === best}
              onMouseDown={(event) => {
                event.preventDefault();
                accept(completion);
              }}
            >
              <Icon name={ICONS[completion.kind]} />
              <span class="ellipsis">{completion.label}</span>
            </div>
          ))}
        </div>
      )}
      <div class="query-options">
        {syntax === 'query' ? (
          <>
            <FlagToggle flag="loose" {...toggle} />
            <FlagToggle flag="prefix" {...toggle} />
            <ScopeToggle {...toggle} />
          </>
        ) : (
          <FlagToggle flag="wholeWords" {...toggle} />
        )}
      </div>
    </div>
  );
}
