/** What the host's commands do in the viewer. */
import type { Target, ViewerAction } from '../../src/protocol/viewer';
import { highlight } from './annotations/marks';
import { addNote } from './annotations/selection-bar';
import { stepChange } from './compare/state';
import { darkPages } from './document/dark-pages';
import { sizes, whenOpen } from './document/document';
import { isQuestion } from '../models/find';
import { host } from './document/host';
import { showPanel, toggleThumbnails } from './document/tab-state';
import { goToOperator } from './inspect/pin';
import { changeInspector } from './inspect/state';
import { goBack, goForward, jump } from './layout/history';
import { chooseTrim, isTrimmed } from './layout/margins';
import { currentPage, focusPageField, revealBox, revealPoint, rotate, setZoom, stepZoom } from './layout/navigation';
import { takeMenuPlace } from './pages/input';
import { copyPicture, savePicture } from './pages/pictures';
import { chooseImage } from './parts/images';
import { saveRegions } from './regions/draft';
import { closeFind, found, showHits, stepHit } from './text/find';
import { openFindBar } from './text/find-bar';
import { setSpotlight } from './text/highlights';
import { copySelection, copySelectionLink, searchSelection } from './text/selection';

/** A download's blob is freed after this long, by when the browser has begun to save it. */
const DOWNLOAD_MS = 60_000;

export const ACTIONS: Readonly<Record<ViewerAction, () => unknown>> = {
  find: openFindBar,
  findNext: () => stepHit(1),
  findPrevious: () => stepHit(-1),
  goToPage: focusPageField,
  goBack,
  goForward,
  zoomIn: () => stepZoom(1),
  zoomOut: () => stepZoom(-1),
  fitWidth: () => setZoom('width'),
  fitPage: () => setZoom('page'),
  rotate,
  toggleDarkPages: () => host.setDarkPages(!darkPages.value),
  toggleTrim: () => chooseTrim(!isTrimmed.value),
  toggleThumbnails,
  copy: copySelection,
  copyPageLink: () => host.copyLink(currentPage.value, null),
  copySelectionLink,
  copyPicture,
  savePicture,
  searchSelection,
  highlight: () => highlight(),
  addNote: () => addNote(takeMenuPlace()),
  saveRegions,
  goToOperator: () => goToOperator(takeMenuPlace()),
  nextChange: () => stepChange(1),
  previousChange: () => stepChange(-1),
};

export async function reveal(target: Target): Promise<void> {
  const { page, box, point, find: options, hit, panel: wanted, font, image, overlay } = target;
  await whenOpen();
  if (wanted) showPanel(wanted);
  if (font) changeInspector({ font });
  if (image) chooseImage(image);
  if (overlay) changeInspector({ overlays: [overlay] });
  const within = page === undefined ? undefined : Math.min(Math.max(page, 1), sizes.value.length);
  setSpotlight(within !== undefined && box ? { page: within, box } : null);
  const goesToHit = hit !== undefined && !box;
  if (within !== undefined && !goesToHit) await jump(() => (box ? revealBox(within, box) : revealPoint(within, point)));
  if (!options) return;
  await showHits(options, hit ?? (within === undefined ? 'near' : 'stay'));
  // The order of a question's answers changes when the file's vectors become ready, but each page has only one.
  if (goesToHit && within !== undefined && isQuestion(options) && found.value?.pages[hit] !== within) {
    const onPage = found.value?.pages.indexOf(within) ?? -1;
    await (onPage < 0 ? jump(() => revealPoint(within, point)) : showHits(options, onPage));
  }
  // If the query matched only the file's fields, there is no hit for the find bar to show.
  if (hit === undefined && !found.value?.pages.length) closeFind();
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes.slice()], { type: 'application/pdf' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
