import { chordOf, handleKey, isPlain } from '../../common/controls';
import { focusPages } from '../layout/navigation';
import { duplicate, redo, remove, selectRegion, selected, undo } from './draft';
import { nudge, resize } from './layer';

/** An arrow key moves a region by this many points, or with Shift by the large step. */
const STEP = 1;
const LARGE_STEP = 10;
/** What an arrow with Alt adds to the width and the height. */
const GROWTH: Readonly<Record<string, readonly [number, number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The region editor's keys, over the pages. */
export function onRegionKey(event: KeyboardEvent): void {
  const step = event.shiftKey ? LARGE_STEP : STEP;
  onEditKey(event);
  // The focus moves before the character is typed, so it begins the name.
  const isLetter = isPlain(event) && /^([\p{L}\p{N}]|Dead|Process)$/u.test(event.key);
  if (isLetter && selected.value >= 0) return focusName();
  const growth = event.altKey && !event.ctrlKey ? GROWTH[event.key] : undefined;
  if (growth && resize(growth[0] * step, growth[1] * step)) {
    event.preventDefault();
    event.stopPropagation();
  }
  handleKey(event, {
    ArrowLeft: () => nudge(-step, 0),
    ArrowRight: () => nudge(step, 0),
    ArrowUp: () => nudge(0, -step),
    ArrowDown: () => nudge(0, step),
    Escape: () => selected.value >= 0 && selectRegion(-1),
  });
}

/** The keys that work in the panel too, outside its text fields. */
export function onEditKey(event: KeyboardEvent): void {
  if (event.target instanceof HTMLInputElement) return handleKey(event, { Enter: focusPages, Escape: focusPages });
  const chords: Record<string, (() => void) | undefined> = { z: event.shiftKey ? redo : undo, y: redo, d: duplicate };
  const chord = chords[chordOf(event) ?? ''];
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
