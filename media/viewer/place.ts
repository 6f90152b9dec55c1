/** Keeps the host told where the reader is: for the next time, for the outline and for the keys. */
import { batch, effect, signal } from '@preact/signals';
import { tell } from '../../src/protocol/rpc';
import type { ViewPlace, ViewerState } from '../../src/protocol/viewer';
import { GAP } from '../models/page-layout';
import { pdf, settings, source } from './document/document';
import { host } from './document/host';
import { panel, readTabState, saveTabState, showPanel, showThumbnails, thumbnailsOpen } from './document/tab-state';
import { canGo } from './layout/history';
import { changeView, chosenLayout, layout, rotation, windowSize } from './layout/layout';
import { chooseTrim, chosenTrim } from './layout/margins';
import { currentPage, currentPlace, pointAt, restorePlace } from './layout/navigation';

const SAVE_MS = 300;
const REPORT_MS = 50;
/** The line that is being read, in pixels from the top of the window. A jump puts its heading just above it. */
const READING_LINE = 3 * GAP;

const hasForm = signal(false);

/** Restores the reader's place and saves each change. The tab's place wins over `stored`, the file's, so two viewers can differ. */
export function keepPlace(stored: ViewPlace | null): void {
  const tabPlace = readTabState().place;
  const place = tabPlace ?? stored;
  batch(() => {
    changeView({ zoom: settings.value.zoom, chosenLayout: place?.layout });
    chooseTrim(place?.trimmed);
    showThumbnails(place?.thumbnails ?? false);
    if (!tabPlace) showPanel(panel.value ?? place?.panel ?? null);
  });
  if (place) restorePlace(place);

  whileShown(SAVE_MS, wholePlace, (latest) => {
    saveTabState({ place: latest });
    tell(host.savePlace(latest));
  });
  whileShown(REPORT_MS, state, (latest) => tell(host.setState(latest)));
  effect(() => {
    const finding = pdf.value?.proxy.getMetadata();
    if (finding)
      tell(finding.then(({ info }) => (hasForm.value = 'IsAcroFormPresent' in info && !!info.IsAcroFormPresent)));
  });
}

/** While the pages are shown, sends the latest value of `read`, at most once in `ms`. */
function whileShown<T>(ms: number, read: () => T, send: (value: T) => void): void {
  let timer: number | undefined;
  let latest: T;
  effect(() => {
    if (!pdf.value || windowSize.value.height === 0) return;
    latest = read();
    timer ??= setTimeout(() => {
      timer = undefined;
      send(latest);
    }, ms);
  });
}

function wholePlace(): ViewPlace {
  // Depend on saves: a save changes the key under which the host stores the place, so it must be sent again.
  void source.value.saves;
  const view = { layout: chosenLayout(), trimmed: chosenTrim.value, thumbnails: thumbnailsOpen.value };
  return { ...currentPlace(), ...view, panel: panel.value };
}

function state(): ViewerState {
  const page = currentPage.value;
  return {
    page,
    y: rotation.value === 0 ? pointAt(0, READING_LINE, page).point[1] : 0,
    layout: layout.value.mode,
    canGoBack: canGo('back'),
    canGoForward: canGo('forward'),
    editsRegions: panel.value === 'regions',
    hasForm: hasForm.value,
  };
}
