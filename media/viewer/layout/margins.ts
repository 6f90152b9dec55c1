/** Trimmed margins. Ink is found in a small picture of the page, so that scans and drawings are trimmed like text. */
import { computed, effect, signal } from '@preact/signals';
import { grow, unite, type Box } from '../../../src/page/geometry';
import { median } from '../../../src/page/statistics';
import { tell } from '../../../src/protocol/rpc';
import { drawPage, loadPage, pdf, settings, sizes } from '../document/document';

/** In pixels, along the longer side. */
const PICTURE_SIZE = 400;
/** A pixel is ink if its green differs from the paper's by this many levels of 255. */
const MIN_CONTRAST = 20;
/** In points. */
const KEPT_MARGIN = 10;
/** The usual margins are told from this many odd pages, and as many even ones. */
const SAMPLE_PAGES = 4;

export const chosenTrim = signal<boolean | undefined>(undefined);
export const isTrimmed = computed(() => chosenTrim.value ?? settings.value.trimMargins);

/** Around the ink of each page that has been looked at, in page space. Null for an empty page. */
const inkBoxes = signal<ReadonlyMap<number, Box | null>>(new Map());
/** For even and for odd pages. A page with little on it keeps these, so that the text does not jump about. */
const usualBoxes = signal<readonly (Box | undefined)[]>([]);

/** The part of a page that is shown, in page space. It never cuts off ink once `measureInk` has seen the page. */
export function shownBox(page: number): Box {
  const { width, height } = sizes.value[page - 1];
  const usual = isTrimmed.value ? usualBoxes.value[page % 2] : undefined;
  if (!usual) return [0, 0, width, height];
  const [left, bottom, right, top] = grow(unite(usual, inkBoxes.value.get(page) ?? usual), KEPT_MARGIN);
  const box: Box = [Math.max(left, 0), Math.max(bottom, 0), Math.min(right, width), Math.min(top, height)];
  return box[0] < box[2] && box[1] < box[3] ? box : [0, 0, width, height];
}

export async function measureInk(number: number): Promise<Box | null> {
  const [known, file] = [inkBoxes.peek().get(number), pdf.peek()];
  if (known !== undefined) return known;
  const page = await loadPage(number);
  const { width, height } = page.getViewport({ scale: 1 });
  const scale = PICTURE_SIZE / Math.max(width, height);
  const ink = inkIn(await drawPage(page, scale));
  const box: Box | null = ink && [ink[0] / scale, height - ink[3] / scale, ink[2] / scale, height - ink[1] / scale];
  if (file === pdf.peek()) inkBoxes.value = new Map(inkBoxes.peek()).set(number, box);
  return box;
}

/** In pixels from the top left. The paper has the commonest level. */
function inkIn(canvas: HTMLCanvasElement): Box | null {
  const { width, height } = canvas;
  const data = canvas.getContext('2d')?.getImageData(0, 0, width, height).data ?? [];
  const counts = new Uint32Array(256);
  for (let at = 1; at < data.length; at += 4) counts[data[at]]++;
  const paper = counts.indexOf(Math.max(...counts));
  let box: Box | null = null;
  // The last row and column lie partly beyond the page.
  for (let y = 0; y < height - 1; y++) {
    for (let x = 0; x < width - 1; x++) {
      if (Math.abs(data[4 * (y * width + x) + 1] - paper) < MIN_CONTRAST) continue;
      const pixel: Box = [x, y, x + 1, y + 1];
      box = unite(box ?? pixel, pixel);
    }
  }
  return box;
}

async function measureUsual(pageCount: number): Promise<void> {
  const file = pdf.peek();
  const usual: (Box | undefined)[] = [];
  for (const parity of [0, 1]) {
    const spread = Array.from({ length: SAMPLE_PAGES }, (_, i) =>
      Math.floor((pageCount * (i + 0.5)) / SAMPLE_PAGES / 2),
    );
    const pages = new Set(spread.map((pair) => 2 * pair + 2 - parity).filter((page) => page <= pageCount));
    const boxes = (await Promise.all([...pages].map((page) => measureInk(page).catch(() => null)))).filter(
      (box) => box !== null,
    );
    const edge = (side: number): number => median(boxes.map((box) => box[side]));
    usual.push(boxes.length > 0 ? [edge(0), edge(1), edge(2), edge(3)] : undefined);
  }
  if (file === pdf.peek()) usualBoxes.value = usual;
}

// The usual margins stay until those of a new version are known, so that the view does not jump at each build.
effect(() => {
  void pdf.value;
  inkBoxes.value = new Map();
});
effect(() => {
  if (pdf.value && isTrimmed.value) tell(measureUsual(pdf.value.proxy.numPages));
});
