import { signal } from '@preact/signals';
import { NO_PLACES, recordJump, travel } from '../../models/place-history';
import { rotation, zoom } from './layout';
import { currentPlace, focusPages, restorePlace } from './navigation';

const places = signal(NO_PLACES);

export function canGo(direction: 'back' | 'forward'): boolean {
  return places.value[direction].length > 0;
}

/** Makes a move that Back undoes. Moves of one `gesture` in a row count as one. */
export async function jump(move: () => unknown, gesture?: string): Promise<void> {
  const from = currentPlace();
  await move();
  places.value = recordJump(places.value, { from, to: currentPlace(), gesture });
}

export function goBack(): void {
  go('back');
}

export function goForward(): void {
  go('forward');
}

function go(direction: 'back' | 'forward'): void {
  const step = travel(places.value, direction, currentPlace());
  if (!step) return;
  places.value = step.history;
  restorePlace({ ...step.place, zoom: zoom.value, rotation: rotation.value });
  // The button that was pressed may now be disabled.
  if (document.hasFocus()) focusPages();
}
