import { AnnotationMode, type PDFPageProxy, type RenderTask } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../src/page/failure';
import type { Frame } from '../../models/page-layout';
import { visibleArea } from '../../models/viewport';
import { hiddenKey } from '../annotations/edits';
import { darkPages } from '../document/dark-pages';
import { renderPage } from '../document/document';
import { pixelRatio, rotation, scale, styleOf } from '../layout/layout';
import { viewport } from '../layout/navigation';
import { copyPhotographs } from './photographs';

/** A larger page is drawn coarsely as a whole, and again at full sharpness where it is in view. */
const MAX_CANVAS_PIXELS = 12_000_000;
/** The delay before drawing, so that fast scrolling and zooming skip the steps between. */
const DEBOUNCE_MS = 60;

/** Gets the annotations that pdf.js has drawn apart from the page, by their ids. */
type OnDrawn = (canvases: ReadonlyMap<string, HTMLCanvasElement>) => void;

export function PageCanvas({ page, frame, onDrawn }: { page: PDFPageProxy; frame: Frame; onDrawn: OnDrawn }): VNode {
  const density = Math.min(pixelRatio.value, Math.sqrt(MAX_CANVAS_PIXELS / (frame.width * frame.height)));
  useEffect(() => () => void page.cleanup(), [page]);
  return (
    <>
      <Picture page={page} area={{ ...frame, left: 0, top: 0 }} density={density} onDrawn={onDrawn} />
      {density < pixelRatio.value && <Detail key={`${scale.value} ${rotation.value}`} page={page} frame={frame} />}
    </>
  );
}

function Detail({ page, frame }: { page: PDFPageProxy; frame: Frame }): VNode | null {
  const area = visibleArea(viewport.value, frame);
  return area && <Picture page={page} area={area} density={pixelRatio.value} />;
}

/** Draws an area of a page. The picture before it stays until the new one is complete. Only the whole page has `onDrawn`. */
function Picture({
  page,
  area,
  density,
  onDrawn,
}: {
  page: PDFPageProxy;
  area: Frame;
  density: number;
  onDrawn?: OnDrawn;
}): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const [error, setError] = useState<string | null>(null);
  const zoom = scale.value;
  const turn = rotation.value;
  const dark = darkPages.value;
  const hidden = hiddenKey(page.pageNumber);
  useEffect(() => {
    let task: RenderTask | undefined;
    const draw = async (): Promise<void> => {
      const canvas = document.createElement('canvas');
      const picture = document.createElement('div');
      canvas.width = Math.max(1, Math.round(area.width * density));
      canvas.height = Math.max(1, Math.round(area.height * density));
      picture.append(canvas);
      if (!onDrawn) Object.assign(picture.style, styleOf(area));
      const annotationCanvasMap = new Map<string, HTMLCanvasElement>();
      // pdf.js records where a page's images are only once, and the view may have turned since.
      page.imageCoordinates = null;
      task = renderPage(page, {
        canvas,
        viewport: page.getViewport({ scale: zoom * density, rotation: (page.rotate + turn) % 360 }),
        transform: [1, 0, 0, 1, -area.left * density, -area.top * density],
        annotationMode: AnnotationMode.ENABLE_FORMS,
        annotationCanvasMap,
        recordImages: dark,
      });
      // With nothing older to show, a slow page appears as it is drawn.
      if (onDrawn && !holder.current?.firstChild) holder.current?.append(picture);
      await task.promise;
      if (dark) picture.append(...copyPhotographs(canvas, (task.imageCoordinates as ArrayLike<number> | null) ?? []));
      canvas.dataset.drawn = '';
      for (const old of holder.current?.querySelectorAll('canvas') ?? []) if (!picture.contains(old)) release(old);
      holder.current?.replaceChildren(picture);
      onDrawn?.(annotationCanvasMap);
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
  }, [page, zoom, turn, dark, hidden, density, area.left, area.top, area.width, area.height]);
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
