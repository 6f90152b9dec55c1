import type { VNode } from 'preact';
import { IconButton, capitalized, classes, handleKey } from '../common/controls';
import { closeFind, currentHit, find, findHint, findOpen, findOptions, found, stepHit } from './find';
import { focusPages } from './navigation';
import { selectedText } from './selection';

/** Opens the bar with the cursor in it. A short selection becomes the query, as in a text editor. */
export async function openFindBar(): Promise<void> {
  const focus = (): void => {
    const input = document.getElementById('find') as HTMLInputElement | null;
    input?.focus();
    input?.select();
  };
  const wasOpen = findOpen.value;
  findOpen.value = true;
  setTimeout(focus);
  const selected = (await selectedText(2)).trim().replace(/["\\\s]+/g, ' ');
  const seed = selected.length > 0 && selected.length < 200;
  if (seed || !wasOpen)
    void find({
      ...findOptions.value,
      ...(seed && { query: /^[\p{L}\p{N}]+$/u.test(selected) ? selected : `"${selected}"` }),
    });
  if (seed) setTimeout(focus);
}

export function FindBar(): VNode | null {
  if (!findOpen.value) return null;
  const options = findOptions.value;
  const count = found.value?.pages.length ?? 0;
  const close = (): void => {
    closeFind();
    focusPages();
  };
  const position = currentHit.value >= 0 ? currentHit.value + 1 : '?';
  return (
    <div class="find-bar" role="search" onKeyDown={(event) => handleKey(event, { Escape: close })}>
      <div class="controls">
        <div class="input-box">
          <input
            id="find"
            aria-label="Find in this PDF"
            placeholder="Find"
            spellcheck={false}
            value={options.query}
            onInput={(event) => void find({ ...options, query: event.currentTarget.value })}
            onKeyDown={(event) => handleKey(event, { Enter: () => stepHit(event.shiftKey ? -1 : 1) })}
          />
          <IconButton
            icon="case-sensitive"
            label="Match Case"
            pressed={options.matchCase === true}
            onClick={() => find({ ...options, matchCase: !options.matchCase })}
          />
          <IconButton
            icon="ellipsis"
            label="Match the Last Word as a Prefix"
            pressed={options.prefix === true}
            onClick={() => find({ ...options, prefix: !options.prefix })}
          />
          <IconButton
            icon="file"
            label="Match on One Page"
            pressed={options.scope === 'page'}
            onClick={() => find({ ...options, scope: options.scope === 'page' ? 'file' : 'page' })}
          />
        </div>
        <span class={classes({ count: true, error: found.value && count === 0 })} role="status">
          {count > 0 ? `${position} of ${count}` : 'No results'}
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
      {findHint.value && (
        <div class="note" role="alert">
          {capitalized(findHint.value)}
        </div>
      )}
    </div>
  );
}
