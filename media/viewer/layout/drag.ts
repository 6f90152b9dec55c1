import { scrollToward } from './navigation';

const SCROLL_MS = 40;
/** A click that wobbles by fewer pixels than this is not a drag. */
const MIN_DRAG = 3;

/** Follows the mouse until its button is released, and scrolls while it is held past the window's edge. */
export function trackDrag(
  start: MouseEvent,
  onMove: (event: MouseEvent) => void,
  onEnd?: (moved: boolean) => void,
): void {
  const listening = new AbortController();
  let last: MouseEvent | undefined;
  const timer = setInterval(() => {
    if (last && scrollToward(last)) onMove(last);
  }, SCROLL_MS);
  const end = (): void => {
    listening.abort();
    clearInterval(timer);
    onEnd?.(last !== undefined);
  };
  const move = (event: MouseEvent): void => {
    if (event.buttons === 0) return end();
    if (last || Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) >= MIN_DRAG)
      onMove((last = event));
  };
  window.addEventListener('mousemove', move, listening);
  window.addEventListener('mouseup', end, listening);
}
