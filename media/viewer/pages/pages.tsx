import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { pagesIn } from '../../../src/page/document/page-range';
import { classes } from '../../common/controls';
import { pageAt } from '../../models/page-layout';
import { isPlacingNote } from '../annotations/marks';
import { Preview } from '../annotations/preview';
import { SelectionBar } from '../annotations/selection-bar';
import { source } from '../document/document';
import { layout, setWindowSize, windowSize } from '../layout/layout';
import { attachScroller, onScroll, scrollToAnchor, viewport } from '../layout/navigation';
import { orderedSelection } from '../text/selection';
import { onContextMenu, onKeyDown, onMouseDown, onWheel } from './input';
import { PageView } from './page-view';

/** Pages within this many window heights of the visible area are drawn ahead. */
const MARGIN = 0.6;

const firstNear = computed(() => pageAtHeight(-MARGIN, 0));
const lastNear = computed(() => pageAtHeight(1 + MARGIN, Infinity));
const hasSelection = computed(() => orderedSelection() !== null);

/** The scrolling column of pages. Only those near the window exist. */
export function Pages(): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { frames, width, height } = layout.value;
  useLayoutEffect(() => {
    const element = scroller.current as HTMLDivElement;
    const measure = (): void => {
      // A hidden tab measures 0 by 0, and a layout for that size would lose the scroll position.
      if (element.clientHeight > 0) setWindowSize({ width: element.clientWidth, height: element.clientHeight });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    attachScroller(element);
    measure();
    if (document.hasFocus() && document.activeElement === document.body) element.focus();
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(scrollToAnchor, [frames]);
  const near = windowSize.value.height > 0 ? pagesIn([[firstNear.value, lastNear.value]], frames.length) : [];
  return (
    <div
      ref={scroller}
      class={classes({ pages: true, 'placing-note': isPlacingNote.value })}
      role="document"
      aria-label={source.value.name}
      tabIndex={0}
      data-vscode-context={JSON.stringify({ webviewSection: 'pages', hasSelection: hasSelection.value })}
      onScroll={onScroll}
      onWheel={onWheel}
      onKeyDown={onKeyDown}
      onContextMenu={onContextMenu}
    >
      <div class="content" style={{ width: `${width}px`, height: `${height}px` }} onMouseDown={onMouseDown}>
        <SelectionBar />
        {near.map((number) => (
          <PageView key={number} number={number} />
        ))}
        <Preview />
      </div>
    </div>
  );
}

/** The page that is so many window heights below the top of the window, at `x` of the content. */
function pageAtHeight(windowHeights: number, x: number): number {
  return pageAt(layout.value, viewport.value.scroll.top + windowHeights * windowSize.value.height, x);
}
