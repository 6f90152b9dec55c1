import { handleKey } from '../../common/controls';
import { duplicate, redo, remove, selected, undo } from './draft';
import { nudge } from './layer';

/** In points. */
const [STEP, LARGE_STEP] = [1, 10];

/** The region editor's keys, over the pages. */
export function onRegionKey(event: KeyboardEvent): void {
  const step = event.shiftKey ? LARGE_STEP : STEP;
  onEditKey(event);
  handleKey(event, {
    ArrowLeft: () => nudge(-step, 0),
    ArrowRight: () => nudge(step, 0),
    ArrowUp: () => nudge(0, -step),
    ArrowDown: () => nudge(0, step),
    Escape: () => selected.value >= 0 && void (selected.value = -1),
  });
}

/** The keys that work in the panel too, outside its text fields. */
export function onEditKey(event: KeyboardEvent): void {
  if (event.target instanceof HTMLInputElement) return;
  const chords: Record<string, (() => void) | undefined> = { z: event.shiftKey ? redo : undo, y: redo, d: duplicate };
  const chord = (event.ctrlKey || event.metaKey) && !event.altKey ? chords[event.key.toLowerCase()] : undefined;
  if (chord) {
    event.preventDefault();
    event.stopPropagation();
    chord();
  }
  if (selected.value >= 0)
    handleKey(event, {
      Delete: remove,
      Backspace: remove,
      F2: focusName,
      Enter: () => !(event.target instanceof HTMLButtonElement) && focusName(),
    });
}

export function focusName(): void {
  document.querySelector<HTMLInputElement>('.region-form input')?.select();
}
