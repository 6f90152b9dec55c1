import type { PDFPageProxy, RenderTask } from 'pdfjs-dist';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../src/page/failure';
import { renderPage } from '../document';
import { pixelRatio, rotation, scale, windowSize, type Frame } from '../layout/layout';
import { scroll } from '../layout/navigation';

/** A larger page is drawn coarsely as a whole, and again at full sharpness where it is in view. */
const MAX_CANVAS_PIXELS = 12_000_000;
/** The delay before drawing, so that fast scrolling and zooming skip the steps between. */
const DEBOUNCE_MS = 60;
/** The sharp part moves in steps of this many pixels. */
const DETAIL_GRID = 256;

export function PageCanvas({ page, frame }: { page: PDFPageProxy; frame: Frame }): VNode {
  const density = Math.min(pixelRatio.value, Math.sqrt(MAX_CANVAS_PIXELS / (frame.width * frame.height)));
  useEffect(() => () => void page.cleanup(), [page]);
  return (
    <>
      <Picture page={page} area={{ ...frame, left: 0, top: 0 }} density={density} whole />
      {density < pixelRatio.value && <Detail key={`${scale.value} ${rotation.value}`} page={page} frame={frame} />}
    </>
  );
}

function Detail({ page, frame }: { page: PDFPageProxy; frame: Frame }): VNode | null {
  const area = visibleArea(frame);
  return area && <Picture page={page} area={area} density={pixelRatio.value} whole={false} />;
}

/** The part of a frame that is in the window, widened to a grid, in the frame's own coordinates. */
export function visibleArea(frame: Frame): Frame | null {
  const span = (from: number, length: number, limit: number): [number, number] => {
    const start = Math.max(0, Math.floor(from / DETAIL_GRID) * DETAIL_GRID);
    return [start, Math.min(limit, Math.ceil((from + length) / DETAIL_GRID) * DETAIL_GRID) - start];
  };
  const [left, width] = span(scroll.value.left - frame.left, windowSize.value.width, frame.width);
  const [top, height] = span(scroll.value.top - frame.top, windowSize.value.height, frame.height);
  return width > 0 && height > 0 ? { left, top, width, height } : null;
}

/** Draws an area of a page. The picture before it stays until the new one is complete. */
function Picture({
  page,
  area,
  density,
  whole,
}: {
  page: PDFPageProxy;
  area: Frame;
  density: number;
  whole: boolean;
}): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const [error, setError] = useState<string | null>(null);
  const [zoom, turn] = [scale.value, rotation.value];
  useEffect(() => {
    let task: RenderTask | undefined;
    const draw = async (): Promise<void> => {
      const canvas = document.createElement('canvas');
      [canvas.width, canvas.height] = [area.width, area.height].map((length) =>
        Math.max(1, Math.round(length * density)),
      );
      if (!whole)
        Object.assign(canvas.style, {
          left: `${area.left}px`,
          top: `${area.top}px`,
          width: `${area.width}px`,
          height: `${area.height}px`,
        });
      const viewport = page.getViewport({ scale: zoom * density, rotation: (page.rotate + turn) % 360 });
      task = renderPage(page, { canvas, viewport, transform: [1, 0, 0, 1, -area.left * density, -area.top * density] });
      // With nothing older to show, a slow page appears as it is drawn.
      if (whole && !holder.current?.firstChild) holder.current?.append(canvas);
      await task.promise;
      canvas.dataset.drawn = '';
      for (const old of holder.current?.querySelectorAll('canvas') ?? []) if (old !== canvas) release(old);
      holder.current?.replaceChildren(canvas);
      setError(null);
    };
    const timer = setTimeout(() => {
      draw().catch(
        (failure: unknown) => (failure as Error).name !== 'RenderingCancelledException' && setError(messageOf(failure)),
      );
    }, DEBOUNCE_MS);
    return () => {
      clearTimeout(timer);
      task?.cancel();
    };
  }, [page, zoom, turn, density, area.left, area.top, area.width, area.height]);
  useEffect(() => {
    const element = holder.current;
    return () => element?.querySelectorAll('canvas').forEach(release);
  }, []);
  return (
    <>
      <div ref={holder} class="picture" />
      {error && <PageError message={error} />}
    </>
  );
}

export function PageError({ message }: { message: string }): VNode {
  return (
    <div class="page-error note warning" role="alert">
      This page could not be drawn: {message}
    </div>
  );
}

/** Frees the pixels now, and not when the collector gets to them. */
function release(canvas: HTMLCanvasElement): void {
  canvas.width = canvas.height = 0;
}
