import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { tell } from '../../src/protocol/rpc';
import type { Zoom } from '../../src/protocol/viewer';
import { IconButton, Select, handleKey } from '../common/controls';
import { pageNamed } from '../models/page-names';
import { ZOOM_STEPS } from '../models/zoom';
import { isPlacingNote } from './annotations/marks';
import { addNote } from './annotations/selection-bar';
import { darkPages } from './document/dark-pages';
import { labels, sizes } from './document/document';
import { host } from './document/host';
import { thumbnailsOpen, toggleThumbnails } from './document/tab-state';
import { canGo, goBack, goForward, jump } from './layout/history';
import { zoom } from './layout/layout';
import { currentPage, focusPages, goToPage, setZoom, stepZoom, turnPage } from './layout/navigation';
import { PanelButtons } from './side-panel';
import { openFindBar } from './text/find-bar';

/** The toolbar never wraps. What a narrow window has no room for stays in the menu at its end, and on the keys. */
export function Toolbar(): VNode {
  const page = currentPage.value;
  const count = sizes.value.length;
  const label = labels.value?.[page - 1];
  return (
    <header class="toolbar" aria-label="PDF">
      <IconButton icon="list-tree" label="Outline" onClick={() => host.run('showOutline')} />
      <span class="medium">
        <IconButton icon="thumbnails" label="Thumbnails" pressed={thumbnailsOpen.value} onClick={toggleThumbnails} />
        <span class="separator" />
      </span>
      <IconButton icon="arrow-left" label="Go Back" disabled={!canGo('back')} onClick={goBack} />
      <span class="medium">
        <IconButton icon="arrow-right" label="Go Forward" disabled={!canGo('forward')} onClick={goForward} />
      </span>
      <span class="wide">
        <IconButton icon="chevron-up" label="Previous Page" disabled={page <= 1} onClick={() => turnPage(-1)} />
        <IconButton icon="chevron-down" label="Next Page" disabled={page >= count} onClick={() => turnPage(1)} />
      </span>
      <PageField page={page} />
      <span class="page-count muted ellipsis">{label ? `of ${count} (${label})` : `of ${count}`}</span>
      <span class="wide">
        <span class="separator" />
        <IconButton icon="zoom-out" label="Zoom Out (-)" onClick={() => stepZoom(-1)} />
        <IconButton icon="zoom-in" label="Zoom In (+)" onClick={() => stepZoom(1)} />
      </span>
      <span class="medium">
        <ZoomSelect />
      </span>
      <span class="spacer" />
      <IconButton icon="search" label="Find" onClick={openFindBar} />
      <span class="wide">
        <IconButton icon="comment" label="Add Note (N)" pressed={isPlacingNote.value} onClick={() => addNote()} />
        <IconButton
          icon="color-mode"
          label="Dark Pages"
          pressed={darkPages.value}
          onClick={() => host.setDarkPages(!darkPages.value)}
        />
        <span class="separator" />
      </span>
      <PanelButtons />
      <span data-vscode-context='{"webviewSection":"more"}'>
        <IconButton icon="ellipsis" label="More Actions" onClick={openMenu} />
      </span>
    </header>
  );
}

/** Opens VS Code's own menu below the button, by sending a context menu event. */
function openMenu({ currentTarget }: MouseEvent): void {
  const { left, bottom } = (currentTarget as Element).getBoundingClientRect();
  const init = { bubbles: true, cancelable: true, clientX: left, clientY: bottom };
  currentTarget?.dispatchEvent(new MouseEvent('contextmenu', init));
}

function PageField({ page }: { page: number }): VNode {
  const [typed, setTyped] = useState<string | null>(null);
  const wanted = typed === null ? page : pageNamed(typed, labels.value ?? [], sizes.value.length);
  const go = (): void => {
    if (wanted === undefined) return;
    tell(jump(() => goToPage(wanted)));
    focusPages();
  };
  return (
    <input
      id="page-field"
      aria-label="Page"
      aria-invalid={wanted === undefined && typed !== ''}
      title={labels.value ? "A page's number, or its printed label in brackets (Ctrl+G)" : 'Go to Page (Ctrl+G)'}
      value={typed ?? String(page)}
      onFocus={(event) => event.currentTarget.select()}
      onInput={(event) => setTyped(event.currentTarget.value)}
      onBlur={() => setTyped(null)}
      onKeyDown={(event) => handleKey(event, { Enter: go, Escape: focusPages })}
    />
  );
}

function ZoomSelect(): VNode {
  const now = zoom.value;
  const factors =
    typeof now === 'number' && !ZOOM_STEPS.includes(now) ? [...ZOOM_STEPS, now].sort((a, b) => a - b) : ZOOM_STEPS;
  const options = [
    ...Object.entries({ auto: 'Automatic', width: 'Fit Width', page: 'Fit Page' }),
    ...factors.map((factor) => [String(factor), `${Math.round(factor * 100)}%`] as const),
  ];
  return (
    <Select
      label="Zoom"
      value={String(now)}
      options={options}
      onChange={(value) => setZoom(Number(value) || (value as Zoom))}
    />
  );
}
