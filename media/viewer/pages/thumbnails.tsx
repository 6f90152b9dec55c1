import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { pagesIn } from '../../../src/page/document/page-range';
import { tell } from '../../../src/protocol/rpc';
import { handleKey } from '../../common/controls';
import { useDelayed } from '../../common/use-async';
import { drawPage, labelOf, loadPage, pdf, sizes } from '../document/document';
import { jump } from '../layout/history';
import { pixelRatio, windowSize } from '../layout/layout';
import { currentPage, focusPages, goToPage } from '../layout/navigation';

/** A thumbnail's width, in pixels. */
const WIDTH = 88;
/** Every thumbnail gets the height that the first page needs, up to this many pixels. */
const MAX_HEIGHT = 128;
const LABEL_HEIGHT = 30;
const DELAY_MS = 100;

/** A strip of small pages. Only those in view exist. */
export function Thumbnails(): VNode {
  const strip = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const current = currentPage.value;
  const first = sizes.value[0];
  const count = sizes.value.length;
  const height = Math.min(Math.round((WIDTH * first.height) / first.width), MAX_HEIGHT);
  const pitch = height + LABEL_HEIGHT;
  useLayoutEffect(() => {
    const element = strip.current as HTMLDivElement;
    const highest = current * pitch - element.clientHeight;
    const lowest = (current - 1) * pitch;
    const isNear = element.scrollTop > highest - 2 * pitch && element.scrollTop < lowest + 2 * pitch;
    element.scrollTop = isNear ? Math.min(Math.max(element.scrollTop, highest), lowest) : (highest + lowest) / 2;
    setTop(element.scrollTop);
  }, [current, pitch]);
  const inView = [Math.floor(top / pitch) + 1, Math.ceil((top + windowSize.value.height) / pitch) + 1] as const;
  const go = (page: number, gesture?: string): void => tell(jump(() => goToPage(page), gesture));
  const onKeyDown = (event: KeyboardEvent): void =>
    handleKey(event, {
      ArrowUp: () => go(current - 1, 'thumbnails'),
      ArrowDown: () => go(current + 1, 'thumbnails'),
      Home: () => go(1),
      End: () => go(count),
      Enter: focusPages,
    });
  return (
    <nav class="thumbnails" aria-label="Thumbnails">
      <div
        ref={strip}
        role="listbox"
        aria-label="Pages"
        aria-activedescendant={`thumbnail-${current}`}
        tabIndex={0}
        onScroll={(event) => setTop(event.currentTarget.scrollTop)}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: `${count * pitch}px` }} />
        {[...new Set([...pagesIn([inView], count), current])].map((page) => (
          <div
            key={page}
            id={`thumbnail-${page}`}
            role="option"
            aria-selected={page === current}
            aria-label={`Page ${labelOf(page)}`}
            style={{ top: `${(page - 1) * pitch}px`, height: `${pitch}px` }}
            onClick={() => go(page)}
          >
            <Thumbnail number={page} height={height} />
            {labelOf(page)}
          </div>
        ))}
      </div>
    </nav>
  );
}

function Thumbnail({ number, height }: { number: number; height: number }): VNode {
  const { value: canvas } = useDelayed(DELAY_MS, async () => {
    const page = await loadPage(number);
    const size = page.getViewport({ scale: 1 });
    const drawn = await drawPage(page, Math.min(WIDTH / size.width, height / size.height) * pixelRatio.value);
    drawn.style.width = `${drawn.width / pixelRatio.value}px`;
    page.cleanup();
    return drawn;
  }, [pdf.value, height]);
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => canvas && holder.current?.replaceChildren(canvas), [canvas]);
  return <div ref={holder} class="picture-of-page" style={{ height: `${height}px` }} />;
}
