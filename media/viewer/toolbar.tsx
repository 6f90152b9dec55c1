import { PanelButtons } from './side-panel';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Zoom } from '../../src/protocol/viewer';
import { IconButton, Select, handleKey } from '../common/controls';
import { darkPages } from './pages/dark-pages';
import { labels, sizes } from './document';
import { openFindBar } from './text/find-bar';
import { host } from './host';
import { zoom } from './layout/layout';
import {
  ZOOM_STEPS,
  currentPage,
  focusPages,
  goBack,
  goToPage,
  history,
  pushHistory,
  pageNamed,
  rotate,
  setZoom,
  stepZoom,
} from './layout/navigation';

export function focusPageField(): void {
  document.getElementById('page-field')?.focus();
}

export function Toolbar(): VNode {
  const [page, count] = [currentPage.value, sizes.value.length];
  const label = labels.value?.[page - 1];
  return (
    <div class="toolbar" role="toolbar" aria-label="PDF">
      {history.value.length > 0 && <IconButton icon="arrow-left" label="Go Back (Backspace)" onClick={goBack} />}
      <IconButton icon="chevron-up" label="Previous Page" disabled={page <= 1} onClick={() => goToPage(page - 1)} />
      <IconButton icon="chevron-down" label="Next Page" disabled={page >= count} onClick={() => goToPage(page + 1)} />
      <PageField page={page} />
      <span class="page-count muted">{label ? `of ${count} (${label})` : `of ${count}`}</span>
      <span class="separator" />
      <IconButton icon="zoom-out" label="Zoom Out (-)" onClick={() => stepZoom(-1)} />
      <IconButton icon="zoom-in" label="Zoom In (+)" onClick={() => stepZoom(1)} />
      <ZoomSelect />
      <IconButton icon="redo" label="Rotate Clockwise" onClick={rotate} />
      <span class="spacer" />
      <PanelButtons />
      <span class="separator" />
      <IconButton icon="search" label="Find" onClick={openFindBar} />
      <IconButton
        icon="color-mode"
        label="Dark Pages"
        pressed={darkPages.value}
        onClick={() => host.setDarkPages(!darkPages.value)}
      />
    </div>
  );
}

function PageField({ page }: { page: number }): VNode {
  const [typed, setTyped] = useState<string | null>(null);
  const wanted = typed === null ? page : pageNamed(typed);
  const go = (): void => {
    if (wanted === undefined) return;
    pushHistory();
    goToPage(wanted);
    focusPages();
  };
  return (
    <input
      id="page-field"
      aria-label="Page"
      aria-invalid={wanted === undefined && typed !== ''}
      title={labels.value ? "A page's number, or its printed label in brackets (G)" : 'Go to Page (G)'}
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
