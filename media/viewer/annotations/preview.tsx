import type { VNode } from 'preact';
import { boxAround, touches, type Point } from '../../../src/page/geometry';
import { referenceAt } from '../../../src/structure/output/references';
import { piecesOf, type PlacedText } from '../../../src/text/placement';
import { useDelayed } from '../../common/use-async';
import { GAP } from '../../models/page-layout';
import { PIXELS_PER_POINT } from '../../models/zoom';
import { drawPage, labelOf, loadPage } from '../document/document';
import { host } from '../document/host';
import { pixelRatio, windowSize } from '../layout/layout';
import { measureInk } from '../layout/margins';
import { Popover } from '../layout/popover';
import { previewed, setPreviewed, type Destination } from './links';

const HOVER_MS = 300;
/** The greatest size of a preview, in CSS pixels. */
const MAX_WIDTH = 640;
const HEIGHT = 220;
/** The space that a preview leaves around its destination, in points. */
const MARGIN = 8;
/** A figure stands above its caption, so that much of the preview is given to what is above. */
const FIGURE_SHARE = 0.8;
/** A right-hand column begins at most this share of the page's width from its middle. */
const MAX_COLUMN_OFFSET = 0.05;

let pointedReference = '';

/** Previews what the words at an offset of a page's text refer to, such as `[12]`, where they are no link. */
export function pointAtText(page: number, text: PlacedText, offset: number | undefined): void {
  const reference = offset === undefined ? undefined : referenceAt(text.text, offset);
  const key = reference ? `${page} ${reference.from}` : '';
  if (key === pointedReference) return;
  pointedReference = key;
  setPreviewed(null);
  if (!reference) return;
  const box = boxAround(piecesOf(text, reference.from, reference.to).flatMap(({ quad }) => quad));
  const find = async (): Promise<Destination | null> => {
    const found = await host.findReferenced({ kind: reference.kind, label: reference.label }, page);
    const isItself = found?.page === page && touches(found.box, box);
    if (!found || isItself) return null;
    const above = reference.kind === 'figure' ? (FIGURE_SHARE * HEIGHT) / PIXELS_PER_POINT : 0;
    const point: Point = [reference.kind === 'citation' ? found.box[0] : 0, found.box[3] + above];
    return { page: found.page, point };
  };
  setPreviewed({ page, box, find });
}

export function Preview(): VNode | null {
  const source = previewed.value;
  const { value: drawn } = useDelayed(HOVER_MS, async () => {
    const destination = await source?.find();
    return destination && { source, page: destination.page, canvas: await drawDestination(destination) };
  }, [source]);
  if (!source || drawn?.source !== source) return null;
  return (
    <Popover page={source.page} box={source.box} class="preview tip" role="tooltip">
      <div class="picture-of-page" ref={(holder) => holder?.replaceChildren(drawn.canvas)} />
      <div class="byline">Page {labelOf(drawn.page)}</div>
    </Popover>
  );
}

/** Draws a page from a destination down, as wide as its ink. A destination in a right-hand column shows only that column. */
async function drawDestination({ page: number, point }: Destination): Promise<HTMLCanvasElement> {
  const page = await loadPage(number);
  const { width, height } = page.getViewport({ scale: 1 });
  const ink = (await measureInk(number)) ?? [0, 0, width, height];
  const isRightColumn = point !== null && Math.abs(point[0] / width - 0.5) < MAX_COLUMN_OFFSET;
  const left = (isRightColumn ? point[0] - MARGIN : ink[0]) - MARGIN;
  const right = ink[2] + MARGIN;
  const top = Math.min(point?.[1] ?? height, ink[3]) + MARGIN;
  const across = Math.min(MAX_WIDTH, windowSize.value.width - 2 * GAP);
  const scale = Math.min(across / (right - left), PIXELS_PER_POINT) * pixelRatio.value;
  const area = { left: left * scale, top: (height - top) * scale, width: (right - left) * scale };
  const toFoot = Math.max(top - ink[1] + MARGIN, 2 * MARGIN) * scale;
  const canvas = await drawPage(page, scale, { ...area, height: Math.min(toFoot, HEIGHT * pixelRatio.value) });
  canvas.style.height = `${canvas.height / pixelRatio.value}px`;
  return canvas;
}
