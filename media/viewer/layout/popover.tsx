import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Box } from '../../../src/page/geometry';
import { frameOf } from './layout';
import { viewport } from './navigation';

/** The space between a popover and its box, or the window's edge, in pixels. */
const DISTANCE = 6;

interface Props {
  readonly page: number;
  /** The box that the popover belongs to, in page space. */
  readonly box: Box;
  readonly class: string;
  readonly role: 'dialog' | 'tooltip' | 'toolbar';
  readonly label?: string;
  readonly children: ComponentChildren;
}

/** Floats below a box of a page, or above it where the window ends. It scrolls with the pages. */
export function Popover({ page, box, class: kind, role, label, children }: Props): VNode {
  const ref = useRef<HTMLDivElement>(null);
  const { left, top, height } = frameOf(page, box);
  useLayoutEffect(() => {
    const element = ref.current as HTMLDivElement;
    const { scroll: view, windowSize: size } = viewport.peek();
    const below = top + height + DISTANCE;
    const above = top - DISTANCE - element.offsetHeight;
    const lowest = view.top + size.height - element.offsetHeight - DISTANCE;
    const rightmost = view.left + size.width - element.offsetWidth - DISTANCE;
    const isInView = top < view.top + size.height;
    const goesBelow = below <= lowest || !isInView;
    const fitsAbove = above >= view.top;
    element.style.top = `${goesBelow ? below : fitsAbove ? above : lowest}px`;
    element.style.left = `${Math.max(Math.min(left, rightmost), view.left + DISTANCE)}px`;
  });
  return (
    <div ref={ref} class={`popover ${kind}`} role={role} aria-label={label}>
      {children}
    </div>
  );
}
