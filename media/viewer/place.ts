/** Keeps the host told where the reader is: for the next time, for the outline and for the keys. */
import { batch, effect, signal } from '@preact/signals';
import { tell } from '../../src/protocol/rpc';
import type { ViewPlace, ViewerState } from '../../src/protocol/viewer';
import { pdf, settings, source } from './document/document';
import { host } from './document/host';
import { panel, saveTabState, tabState, thumbnailsOpen } from './document/tab-state';
import { backPlaces, forwardPlaces } from './layout/history';
import { GAP, chosenLayout, pageLayout, rotation, windowSize, zoom } from './layout/layout';
import { chosenTrim } from './layout/margins';
import { currentPage, currentPlace, pointAt, restorePlace } from './layout/navigation';

const SAVE_MS = 300;
const REPORT_MS = 50;
/** In pixels from the top of the window. A jump puts its heading just above this. */
const READING_LINE = 3 * GAP;

const hasForm = signal(false);

/** `stored` is the file's place. Two viewers of one file each keep their own across a reload. */
export function keepPlace(stored: ViewPlace | null): void {
  const place = tabState.place ?? stored;
  batch(() => {
    zoom.value = settings.value.zoom;
    [chosenLayout.value, chosenTrim.value, thumbnailsOpen.value] = [place?.layout, place?.trimmed, !!place?.thumbnails];
    if (!tabState.place) panel.value ??= place?.panel ?? null;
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

/** Sends the latest value at most once in `ms`. */
function whileShown<T>(ms: number, read: () => T, send: (value: T) => void): void {
  let [timer, latest]: [number | undefined, T?] = [undefined];
  effect(() => {
    if (!pdf.value || windowSize.value.height === 0) return;
    latest = read();
    timer ??= setTimeout(() => {
      timer = undefined;
      send(latest as T);
    }, ms);
  });
}

function wholePlace(): ViewPlace {
  // A save changes what the host knows the file by.
  void source.value.saves;
  const view = { layout: chosenLayout.value, trimmed: chosenTrim.value, thumbnails: thumbnailsOpen.value };
  return { ...currentPlace(), ...view, panel: panel.value };
}

function state(): ViewerState {
  const page = currentPage.value;
  return {
    page,
    y: rotation.value === 0 ? pointAt(0, READING_LINE, page).point[1] : 0,
    layout: pageLayout.value,
    canGoBack: backPlaces.value.length > 0,
    canGoForward: forwardPlaces.value.length > 0,
    editsRegions: panel.value === 'regions',
    hasForm: hasForm.value,
  };
}
