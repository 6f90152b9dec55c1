/** The places that Go Back and Go Forward return to. */
import type { ViewPlace } from '../../src/protocol/viewer';

const MAX_PLACES = 50;
/** Two places are the same if they differ by less than this share of a page's height. */
const SAME_PLACE_TOLERANCE = 0.01;

export interface Jump {
  readonly from: ViewPlace;
  readonly to: ViewPlace;
  /** Jumps of one gesture in a row, such as the keystrokes of a query, count as one. */
  readonly gesture?: string;
}

export interface PlaceHistory {
  /** In both lists the nearest place is the last. */
  readonly back: readonly ViewPlace[];
  readonly forward: readonly ViewPlace[];
  readonly lastJump?: Jump;
}

export const NO_PLACES: PlaceHistory = { back: [], forward: [] };

export function recordJump(history: PlaceHistory, jump: Jump): PlaceHistory {
  if (isSamePlace(jump.from, jump.to)) return history;
  const { back, lastJump } = history;
  const isSameGesture = jump.gesture !== undefined && jump.gesture === lastJump?.gesture;
  const continuesLast = isSameGesture && isSamePlace(jump.from, lastJump.to);
  return { back: continuesLast ? back : [...back.slice(1 - MAX_PLACES), jump.from], forward: [], lastJump: jump };
}

/** A step from `here`: the place that it leads to and the history after it, if there is such a place. */
export function travel(
  { back, forward }: PlaceHistory,
  direction: 'back' | 'forward',
  here: ViewPlace,
): { place: ViewPlace; history: PlaceHistory } | undefined {
  const place = (direction === 'back' ? back : forward).at(-1);
  if (!place) return undefined;
  return direction === 'back'
    ? { place, history: { back: back.slice(0, -1), forward: [...forward, here] } }
    : { place, history: { back: [...back, here], forward: forward.slice(0, -1) } };
}

function isSamePlace(a: ViewPlace, b: ViewPlace): boolean {
  return a.page === b.page && Math.abs(a.offset - b.offset) < SAME_PLACE_TOLERANCE;
}
