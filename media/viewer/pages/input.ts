/** What the mouse and the keys do over the pages. */
import type { Point } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import { chordOf, handleKey, isInField } from '../../common/controls';
import { GAP } from '../../models/page-layout';
import { isAtEdge } from '../../models/viewport';
import { setPreviewed } from '../annotations/links';
import { stopPointing } from '../regions/pointing';
import { highlight, isPlacingNote, openCard, placeNote, setPlacingNote } from '../annotations/marks';
import { addNote } from '../annotations/selection-bar';
import { sizes } from '../document/document';
import { isTool, panel } from '../document/tab-state';
import { onGlyphKey } from '../inspect/pin';
import { showWholePages } from '../inspect/source';
import { goBack, goForward, jump } from '../layout/history';
import { layout } from '../layout/layout';
import {
  currentPage,
  fitsAcross,
  focusPageField,
  focusPages,
  goToPage,
  locate,
  pointAt,
  setZoom,
  stepZoom,
  turnPage,
  viewport,
  zoomFactor,
} from '../layout/navigation';
import { onRegionKey } from '../regions/keys';
import { closeFind } from '../text/find';
import { setSpotlight } from '../text/highlights';
import { beginSelection, clearSelection, copySelection, orderedSelection, selectAll } from '../text/selection';

const MAIN_BUTTON = 0;
const BACK_BUTTON = 3;
const FORWARD_BUTTON = 4;
/** A wheel event zooms by a factor of e for this much scrolling, and counts for at most `MAX_WHEEL_DELTA`. */
const WHEEL_DELTA_PER_ZOOM = 150;
const MAX_WHEEL_DELTA = 25;

/** A wheel that has rested this long begins a new gesture. One gesture turns at most one page. */
const WHEEL_REST_MS = 200;

let lastWheel = -Infinity;
let menuPlace: { page: number; point: Point } | undefined;

/** Handles the buttons and keys that work wherever in the viewer the focus or the pointer is. */
export function listenEverywhere(): void {
  window.addEventListener('mouseup', (event) => {
    if (event.button !== BACK_BUTTON && event.button !== FORWARD_BUTTON) return;
    event.preventDefault();
    (event.button === BACK_BUTTON ? goBack : goForward)();
  });
  // Every way to copy ends in this event, whatever the keyboard's layout.
  document.addEventListener('copy', (event) => {
    const hasNativeSelection = isInField(event) || getSelection()?.isCollapsed === false;
    if (hasNativeSelection || !orderedSelection()) return;
    event.preventDefault();
    tell(copySelection());
  });
  // Keep undo and redo in a field that is not on the pages, such as the find bar. VS Code would apply them to the PDF's
  // edits.
  document.body.addEventListener('keydown', (event) => {
    const isUndo = ['z', 'y'].includes(chordOf(event) ?? '');
    const isInOtherField = isInField(event) && !(event.target as Element).closest('.pages');
    if (isUndo && isInOtherField) event.stopPropagation();
  });
}

/** Where the context menu was opened, for the command that is chosen from it. */
export function takeMenuPlace(): typeof menuPlace {
  const place = menuPlace;
  menuPlace = undefined;
  return place;
}

export function onContextMenu(event: MouseEvent): void {
  menuPlace = locate(event);
}

export function onMouseDown(event: MouseEvent): void {
  const target = event.target as Element;
  if (event.button !== MAIN_BUTTON || target.closest('.popover')) return;
  menuPlace = undefined;
  setSpotlight(null);
  openCard(null);
  if (isPlacingNote.value) {
    // The note's own field takes the focus.
    event.preventDefault();
    const { page, point } = locate(event);
    tell(placeNote(page, point));
  } else if (isInField(event)) clearSelection();
  else if (!isTool(panel.value)) beginSelection(event);
}

export function onWheel(event: WheelEvent): void {
  const isNewGesture = event.timeStamp - lastWheel > WHEEL_REST_MS;
  lastWheel = event.timeStamp;
  // A pinch sends Ctrl too.
  if (!event.ctrlKey && !event.metaKey) {
    if (isNewGesture && event.deltaY !== 0 && turnAtEdge(event.deltaY > 0 ? 1 : -1)) event.preventDefault();
    return;
  }
  event.preventDefault();
  const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  const step = Math.max(-MAX_WHEEL_DELTA, Math.min(event.deltaY, MAX_WHEEL_DELTA));
  setZoom(zoomFactor() * Math.exp(-step / WHEEL_DELTA_PER_ZOOM), [event.clientX - left, event.clientY - top]);
}

/** Where pages are shown one at a time, scrolling past the end of one turns it. */
function turnAtEdge(by: 1 | -1): boolean {
  return layout.value.mode === 'single' && isAtEdge(viewport.value, by) && turnPage(by, { toFoot: by < 0 });
}

export function onKeyDown(event: KeyboardEvent): void {
  menuPlace = undefined;
  if (isInField(event)) return handleKey(event, { Escape: focusPages });
  if (panel.value === 'regions') onRegionKey(event);
  if (panel.value === 'glyphs') onGlyphKey(event);
  if (event.defaultPrevented || document.activeElement !== event.target) return;
  if (chordOf(event) === 'a' && !event.shiftKey) selectAll();
  const isOnPages = event.target === event.currentTarget;
  handleKey(event, {
    '+': () => stepZoom(1),
    '=': () => stepZoom(1),
    '-': () => stepZoom(-1),
    '0': () => setZoom('auto'),
    g: focusPageField,
    h: () => highlight(),
    n: () => addNote(),
    Home: () => jump(() => goToPage(1)),
    End: () => jump(() => goToPage(sizes.value.length)),
    ArrowLeft: () => fitsAcross() && turnPage(-1),
    ArrowRight: () => fitsAcross() && turnPage(1),
    ArrowUp: () => turnAtEdge(-1),
    ArrowDown: () => turnAtEdge(1),
    PageUp: () => turnAtEdge(-1),
    PageDown: () => turnAtEdge(1),
    ' ': () => isOnPages && turnAtEdge(event.shiftKey ? -1 : 1),
    Enter: () => isOnPages && isPlacingNote.value && placeNoteInView(),
    Backspace: event.shiftKey ? goForward : goBack,
    Escape: () => {
      clearSelection();
      setSpotlight(null);
      setPreviewed(null);
      setPlacingNote(false);
      stopPointing();
      closeFind();
      showWholePages();
      return false;
    },
  });
}

/** Leaves a note in the page's left margin, near the top of the window. */
function placeNoteInView(): Promise<void> {
  const page = currentPage.value;
  const { left, top } = layout.value.sheets[page - 1];
  const { scroll } = viewport.value;
  const x = Math.max(left - scroll.left, 0) + GAP;
  const y = Math.max(top - scroll.top, 0) + GAP;
  return placeNote(page, pointAt(x, y + 2 * GAP, page).point);
}
