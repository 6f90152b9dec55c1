import { batch, signal } from '@preact/signals';
import type { ViewPlace } from '../../../src/protocol/viewer';
import { rotation, zoom } from './layout';
import { currentPlace, focusPages, restorePlace } from './navigation';

const MAX_PLACES = 50;
/** As a share of a page's height. */
const SAME_PLACE_TOLERANCE = 0.01;

export const backPlaces = signal<readonly ViewPlace[]>([]);
export const forwardPlaces = signal<readonly ViewPlace[]>([]);
let latest: { readonly gesture: string | undefined; readonly arrival: ViewPlace } | undefined;

/** Makes a move that Back undoes. Moves of one `gesture` in a row, such as the keystrokes of a query, count as one. */
export async function jump(move: () => unknown, gesture?: string): Promise<void> {
  const from = currentPlace();
  await move();
  const arrival = currentPlace();
  if (isSamePlace(from, arrival)) return;
  const goesOn = gesture !== undefined && gesture === latest?.gesture && isSamePlace(from, latest.arrival);
  latest = { gesture, arrival };
  batch(() => {
    if (!goesOn) backPlaces.value = [...backPlaces.value.slice(1 - MAX_PLACES), from];
    forwardPlaces.value = [];
  });
}

export function goBack(): void {
  travel(backPlaces, forwardPlaces);
}

export function goForward(): void {
  travel(forwardPlaces, backPlaces);
}

function travel(from: typeof backPlaces, to: typeof backPlaces): void {
  const place = from.value.at(-1);
  if (!place) return;
  batch(() => ([from.value, to.value] = [from.value.slice(0, -1), [...to.value, currentPlace()]]));
  latest = undefined;
  restorePlace({ ...place, zoom: zoom.value, rotation: rotation.value });
  // The button that was pressed may now be disabled.
  if (document.hasFocus()) focusPages();
}

function isSamePlace(a: ViewPlace, b: ViewPlace): boolean {
  return a.page === b.page && Math.abs(a.offset - b.offset) < SAME_PLACE_TOLERANCE;
}
