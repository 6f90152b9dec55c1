import type { VNode } from 'preact';
import { describeDoubt } from '../../../src/search/report';
import { Button, IconButton, capitalized, classes, handleKey } from '../../common/controls';
import { FlagToggle, ScopeToggle, SyntaxToggle } from '../../common/query-toggles';
import { isQuestion } from '../../models/find';
import { host } from '../document/host';
import { focusPages } from '../layout/navigation';
import { changeFind, closeFind, find, findState, openFind, stepHit } from './find';
import { selectedText } from './selection';

const MAX_SEED_LENGTH = 200;
const THREE_WORDS = /\S\s+\S+\s+\S/;

/** Opens the bar with the cursor in it. A short selection becomes the query, as in a text editor. */
export async function openFindBar(): Promise<void> {
  const focus = (): void => {
    const input = document.getElementById('find') as HTMLInputElement | null;
    input?.focus();
    input?.select();
  };
  const wasOpen = findState.value.isOpen;
  openFind();
  setTimeout(focus);
  const selected = (await selectedText(2)).trim().replace(/\s+/g, ' ');
  if (selected.length > 0 && selected.length < MAX_SEED_LENGTH) {
    void changeFind({ query: selected, syntax: 'literal' });
    setTimeout(focus);
  } else if (!wasOpen) void find(findState.value.options);
}

export function FindBar(): VNode | null {
  const { isOpen, options, found, currentHit, isFinding, hint } = findState.value;
  if (!isOpen) return null;
  const asks = isQuestion(options);
  const toggle = { options: asks ? { ...options, syntax: 'question' as const } : options, onChange: changeFind };
  const doubt = describeDoubt(found?.answer);
  const count = found?.pages.length ?? 0;
  const close = (): void => {
    closeFind();
    focusPages();
  };
  const isFruitless = found !== null && count === 0 && !isFinding;
  const position = currentHit >= 0 ? currentHit + 1 : '?';
  return (
    <div class="find-bar" role="search" onKeyDown={(event) => handleKey(event, { Escape: close })}>
      <div class="controls">
        <div class="input-box">
          <input
            id="find"
            aria-label="Find in this PDF"
            placeholder={asks ? 'Ask this PDF' : 'Find'}
            spellcheck={false}
            value={options.query}
            onInput={(event) => void changeFind({ query: event.currentTarget.value })}
            onKeyDown={(event) => handleKey(event, { Enter: () => stepHit(event.shiftKey ? -1 : 1) })}
          />
          {!asks && <FlagToggle flag="matchCase" {...toggle} />}
          {asks ? null : (options.syntax ?? 'query') === 'query' ? (
            <>
              <FlagToggle flag="prefix" {...toggle} />
              <ScopeToggle {...toggle} />
            </>
          ) : (
            <FlagToggle flag="wholeWords" {...toggle} />
          )}
          <SyntaxToggle syntax="regex" usual="literal" {...toggle} />
          <SyntaxToggle syntax="query" usual="literal" {...toggle} />
          <SyntaxToggle syntax="question" usual="literal" {...toggle} />
        </div>
        <span class={classes({ count: true, error: isFruitless })} role="status">
          {count > 0 ? `${position} of ${count}` : isFruitless ? 'No results' : isFinding && 'Searching…'}
        </span>
        <IconButton
          icon="arrow-up"
          label="Previous Match (Shift+Enter)"
          disabled={count === 0}
          onClick={() => stepHit(-1)}
        />
        <IconButton icon="arrow-down" label="Next Match (Enter)" disabled={count === 0} onClick={() => stepHit(1)} />
        <IconButton icon="close" label="Close (Escape)" onClick={close} />
      </div>
      {found?.unrecognized && (
        <div class="note" role="status">
          {asks ? 'The answer may be on pages that are pictures.' : 'This PDF is a scan.'}{' '}
          <Button kind="link" onClick={() => host.run('recognizeText')}>
            Recognize Text
          </Button>
        </div>
      )}
      {isFruitless && !asks && THREE_WORDS.test(options.query) && (
        <div class="note" role="status">
          <Button kind="link" onClick={() => changeFind({ syntax: 'question' })}>
            Ask it as a question
          </Button>
        </div>
      )}
      {doubt && (
        <div class="note" role="status">
          {capitalized(doubt)}.
        </div>
      )}
      {hint && (
        <div class="note" role="alert">
          {capitalized(hint)}
        </div>
      )}
    </div>
  );
}
