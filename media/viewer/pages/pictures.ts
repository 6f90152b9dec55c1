/** Copies or saves a part of a page as a picture. */
import type { Box } from '../../../src/page/geometry';
import { host } from '../document/host';
import { focusPages } from '../layout/navigation';
import { askToPoint } from '../regions/pointing';
import { setSpotlight } from '../text/highlights';
import { takeMenuPlace } from './input';

/** A smaller rectangle is a click. */
const MIN_SIDE_PT = 3;
const PROMPT = 'Click a figure, or drag a rectangle.';

interface Area {
  readonly page: number;
  readonly box: Box;
}

export async function copyPicture(): Promise<void> {
  const area = await chooseArea();
  if (!area) return;
  const png = await host.picture(area.page, area.box);
  // The clipboard takes a picture only from the document that has the focus.
  focusPages();
  await navigator.clipboard.write([new ClipboardItem({ 'image/png': new Blob([png.slice()], { type: 'image/png' }) })]);
}

export async function savePicture(): Promise<void> {
  const area = await chooseArea();
  if (area) await host.savePicture(area.page, area.box);
}

/** The figure on which the menu was opened, or else what the user points at. It is outlined, to show what was taken. */
async function chooseArea(): Promise<Area | null> {
  const place = takeMenuPlace();
  let area = place ? await figureAt(place.page, place.point) : null;
  for (let prompt = PROMPT; !area; prompt = 'No figure was found there. Drag a rectangle.') {
    const pointed = await askToPoint(prompt);
    if (!pointed) return null;
    const [left, bottom, right, top] = pointed.box;
    area = Math.min(right - left, top - bottom) < MIN_SIDE_PT ? await figureAt(pointed.page, [left, bottom]) : pointed;
  }
  setSpotlight(area);
  return area;
}

async function figureAt(page: number, point: readonly [number, number]): Promise<Area | null> {
  const box = await host.figureAt(page, point);
  return box && { page, box };
}
