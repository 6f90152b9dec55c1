import { surveyedPages } from './survey';
import { render, type VNode } from 'preact';
import type { Handlers } from '../../src/protocol/rpc';
import type { Target, ViewerAction, ViewerRequests } from '../../src/protocol/viewer';
import { classes } from '../common/controls';
import { delegateFocus } from '../common/focus';
import { receiveDraft, saveRegions } from './regions/draft';
import { SidePanel } from './side-panel';
import { panel, tabState } from './tab-state';
import { darkPages } from './pages/dark-pages';
import { pdf, setSource, settings, sizes, whenOpen } from './document';
import { closeFind, currentHit, find, findOpen, found, stepHit } from './text/find';
import { FindBar, openFindBar } from './text/find-bar';
import { spotlight } from './text/highlights';
import { handlers, host } from './host';
import { currentPage, focusPages, goToPage, restorePlace, revealBox, rotate, stepZoom } from './layout/navigation';
import { Placeholder, StaleNotice } from './notices';
import { Pages } from './pages/pages';
import { copySelection, copySelectionLink } from './text/selection';
import { Toolbar, focusPageField } from './toolbar';
import './viewer.css';

function Viewer(): VNode {
  if (!pdf.value) return <Placeholder />;
  return (
    <>
      <Toolbar />
      <StaleNotice />
      <div class="workspace">
        <main class={classes({ dark: darkPages.value })}>
          <FindBar />
          <Pages />
        </main>
        <SidePanel />
      </div>
    </>
  );
}

async function reveal({ page, box, find: options, hit, panel: wanted }: Target): Promise<void> {
  await whenOpen();
  if (wanted) panel.value = wanted;
  const within = page === undefined ? undefined : Math.min(Math.max(page, 1), sizes.value.length);
  if (within !== undefined && hit === undefined && !box) goToPage(within);
  spotlight.value = within !== undefined && box ? { page: within, box } : null;
  if (spotlight.value) await revealBox(spotlight.value.page, spotlight.value.box);
  if (!options) return;
  findOpen.value = true;
  if (hit === undefined && within !== undefined) currentHit.value = -1;
  await find(options, hit ?? (within === undefined ? 'near' : 'stay'));
  // The query matched by the file's fields alone.
  if (hit === undefined && !found.value?.pages.length) closeFind();
}

const ACTIONS: Readonly<Record<ViewerAction, () => unknown>> = {
  find: openFindBar,
  findNext: () => stepHit(1),
  findPrevious: () => stepHit(-1),
  goToPage: focusPageField,
  zoomIn: () => stepZoom(1),
  zoomOut: () => stepZoom(-1),
  rotate,
  copy: copySelection,
  copyPageLink: () => host.copyLink(currentPage.value, null),
  copySelectionLink,
  saveRegions,
};

Object.assign(handlers, {
  source: setSource,
  draft: receiveDraft,
  surveyed: (page) => void (surveyedPages.value = page),
  settings: (next) => void (settings.value = next),
  // These two reply at once, since a locked or damaged file may never open and the host would wait for ever.
  reveal: (target) => void reveal(target),
  act: (action) => void whenOpen().then(() => setTimeout(ACTIONS[action])),
} satisfies Handlers<ViewerRequests>);

render(<Viewer />, document.body);
delegateFocus(focusPages);

const start = await host.start();
// Two viewers of one file each keep their own place across a reload.
const place = tabState.place ?? start.place;
if (place) restorePlace(place);
settings.value = start.settings;
await setSource(start.source);
