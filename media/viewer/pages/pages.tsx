import { onGlyphKey } from '../inspect/pin';
import { onRegionKey } from '../regions/keys';
import { isTool, panel } from '../tab-state';
import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { tell } from '../../../src/protocol/rpc';
import { handleKey } from '../../common/controls';
import { sizes, source } from '../document';
import { closeFind } from '../text/find';
import { spotlight } from '../text/highlights';
import { layout, pageAt, windowSize } from '../layout/layout';
import {
  attachScroller,
  currentPage,
  goBack,
  goToPage,
  scrollToAnchor,
  onScroll,
  scroll,
  setZoom,
  stepZoom,
  zoomFactor,
} from '../layout/navigation';
import { PageView } from './page-view';
import { beginSelection, copySelection, selectAll, selection } from '../text/selection';
import { focusPageField } from '../toolbar';

/** Pages within this many window heights of the visible area are drawn ahead. */
const MARGIN = 0.6;

const firstNear = computed(() => pageAt(scroll.value.top - MARGIN * windowSize.value.height));
const lastNear = computed(() => pageAt(scroll.value.top + (1 + MARGIN) * windowSize.value.height));

/** The scrolling column of pages. Only those near the window exist. */
export function Pages(): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { frames, width, height } = layout.value;
  useLayoutEffect(() => {
    const element = scroller.current as HTMLDivElement;
    const measure = (): void => {
      // A hidden tab measures 0 by 0, and a layout for that size would lose the scroll position.
      if (element.clientHeight > 0) windowSize.value = { width: element.clientWidth, height: element.clientHeight };
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    attachScroller(element);
    measure();
    if (document.hasFocus() && document.activeElement === document.body) element.focus();
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(scrollToAnchor, [frames]);
  const near = windowSize.value.height > 0 ? frames.slice(firstNear.value - 1, lastNear.value) : [];
  return (
    <div
      ref={scroller}
      class="pages"
      role="document"
      aria-label={source.value.name}
      tabIndex={0}
      data-vscode-context='{"webviewSection":"pages"}'
      onScroll={onScroll}
      onWheel={onWheel}
      onKeyDown={onKeyDown}
    >
      <div class="content" style={{ width: `${width}px`, height: `${height}px` }} onMouseDown={onMouseDown}>
        {near.map((frame, i) => (
          <PageView key={firstNear.value + i} number={firstNear.value + i} frame={frame} />
        ))}
      </div>
    </div>
  );
}

function onMouseDown(event: MouseEvent): void {
  if (event.button === 3) goBack();
  if (event.button !== 0 || (event.target as Element).closest('button')) return;
  spotlight.value = null;
  if (!isTool(panel.value)) beginSelection(event);
}

/** Ctrl with the wheel, which is also what a pinch sends. */
function onWheel(event: WheelEvent): void {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  const step = Math.max(-25, Math.min(event.deltaY, 25));
  setZoom(zoomFactor() * Math.exp(-step / 150), [event.clientX - left, event.clientY - top]);
}

function onKeyDown(event: KeyboardEvent): void {
  if (panel.value === 'regions') onRegionKey(event);
  if (panel.value === 'glyphs') onGlyphKey(event);
  if (event.defaultPrevented) return;
  const chord = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey ? event.key.toLowerCase() : '';
  if (chord === 'a') selectAll();
  if (chord === 'c') tell(copySelection());
  const fitsAcross = layout.value.width <= windowSize.value.width;
  handleKey(event, {
    '+': () => stepZoom(1),
    '=': () => stepZoom(1),
    '-': () => stepZoom(-1),
    '0': () => setZoom('auto'),
    g: focusPageField,
    Home: () => goToPage(1),
    End: () => goToPage(sizes.value.length),
    ArrowLeft: () => fitsAcross && goToPage(currentPage.value - 1),
    ArrowRight: () => fitsAcross && goToPage(currentPage.value + 1),
    Backspace: goBack,
    Escape: () => {
      [selection.value, spotlight.value] = [null, null];
      closeFind();
      return false;
    },
  });
}
