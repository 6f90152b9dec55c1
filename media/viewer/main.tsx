import { render, type VNode } from 'preact';
import { tell, type Handlers } from '../../src/protocol/rpc';
import type { ViewerRequests } from '../../src/protocol/viewer';
import { classes } from '../common/controls';
import { delegateFocus } from '../common/focus';
import { ACTIONS, download, reveal } from './actions';
import { hideEditedAnnotations, hostEdits } from './annotations/edits';
import { adoptOldEntries } from './annotations/fields';
import { discardEmptyNotes, isPlacingNote } from './annotations/marks';
import { SignatureNotice } from './check/signatures';
import { CompareBar } from './compare/changes';
import { follow, leadOtherSide, setComparison } from './compare/state';
import { darkPages, watchTheme } from './document/dark-pages';
import { pdf, setSettings, setSource, source, whenOpen } from './document/document';
import { host, listenToHost } from './document/host';
import { fetchWorkers } from './document/pdfjs';
import { keepPanel, thumbnailsOpen } from './document/tab-state';
import { PartialPageNotice, drawUpTo, dropStaleSourceMarks, light } from './inspect/source';
import { keepOverlays } from './inspect/state';
import { watchPixelRatio } from './layout/layout';
import { watchMargins } from './layout/margins';
import { focusPages, setLayout } from './layout/navigation';
import { LostWorkNotice, Placeholder, ScanNotice, StaleNotice } from './notices';
import { listenEverywhere } from './pages/input';
import { Pages } from './pages/pages';
import { Thumbnails } from './pages/thumbnails';
import { setSurveyedPages } from './panel/survey';
import { keepPlace } from './place';
import { hostDraft } from './regions/draft';
import { askToPoint, PointingHint } from './regions/pointing';
import { SidePanel } from './side-panel';
import './styles.css';
import { keepHitsFresh } from './text/find';
import { FindBar } from './text/find-bar';
import { Toolbar } from './toolbar';

function Viewer(): VNode {
  if (!pdf.value) return <Placeholder />;
  return (
    <>
      <Toolbar />
      <CompareBar />
      <StaleNotice />
      <LostWorkNotice />
      <SignatureNotice />
      <div class="workspace">
        <div class={classes({ reader: true, dark: darkPages.value })}>
          {thumbnailsOpen.value && <Thumbnails />}
          <main>
            <FindBar />
            {isPlacingNote.value && (
              <div class="note hint" role="status">
                Click where the note goes, or press Enter.
              </div>
            )}
            <PointingHint />
            <PartialPageNotice />
            <ScanNotice />
            <Pages />
          </main>
        </div>
        <SidePanel />
      </div>
    </>
  );
}

const HANDLERS: Handlers<ViewerRequests> = {
  source: setSource,
  edits: (all) => hostEdits.receive(all),
  draft: (draft) => hostDraft.receive(draft),
  surveyed: setSurveyedPages,
  settings: setSettings,
  setLayout,
  download,
  follow,
  point: askToPoint,
  // The handlers below reply at once, since a locked or damaged file may never open and the host would wait for ever.
  light: (areas) => tell(light(areas)),
  drawUpTo: (step) => tell(drawUpTo(step)),
  comparison: (state) => tell(setComparison(state)),
  reveal: (target) => void reveal(target),
  act: (action) => void whenOpen().then(() => setTimeout(ACTIONS[action])),
};

/** Starts all that follows the window, the tab or the file. No module does so when it is imported. */
function startWatchers(): void {
  watchTheme();
  watchPixelRatio();
  keepPanel();
  keepOverlays();
  watchMargins();
  keepHitsFresh();
  hideEditedAnnotations();
  discardEmptyNotes();
  dropStaleSourceMarks();
  leadOtherSide();
}

async function openDocument(): Promise<void> {
  const start = await host.start();
  document.body.dataset.vscodeContext = JSON.stringify({ preventDefaultContextMenuItems: true, pdf: start.file });
  setSettings(start.settings);
  hostEdits.receive(start.edits);
  hostDraft.receive(start.draft);
  keepPlace(start.place);
  const opening = setSource(start.source);
  // The second click of a double click focuses the editor, when the password box may be open already.
  delegateFocus(() => (source.value.problem?.locked && !pdf.value ? tell(host.focusPasswordBox()) : focusPages()));
  await opening;
  await whenOpen().then(adoptOldEntries);
}

// A failure is reported when the file is opened.
tell(fetchWorkers());
startWatchers();
listenToHost(HANDLERS);
render(<Viewer />, document.body);
listenEverywhere();
await openDocument();
