/** Trimmed margins. Ink is found in a small picture of the page, so that scans and drawings are trimmed like text. */
import { computed, effect, signal } from '@preact/signals';
import type { Box } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import { inkIn, samplePages, trimmedBox, usualInk } from '../../models/ink';
import { drawPage, loadPage, pdf, settings, sizes } from '../document/document';

/** The longer side of the picture in which ink is found, in pixels. */
const PICTURE_SIZE = 400;

/** The user's choice for this file, or undefined while the setting applies. */
export const chosenTrim = signal<boolean | undefined>(undefined);
export const isTrimmed = computed(() => chosenTrim.value ?? settings.value.trimMargins);

/** The box around the ink of each page that has been looked at, in page space. Null for an empty page. */
const inkBoxes = signal<ReadonlyMap<number, Box | null>>(new Map());
/** The usual ink of even and of odd pages. A page with little on it keeps these, so that the text does not jump about. */
const usualBoxes = signal<readonly (Box | undefined)[]>([]);

/** The part of a page that is shown, in page space. It never cuts off ink once `measureInk` has seen the page. */
export function shownBox(page: number): Box {
  const size = sizes.value[page - 1];
  const usual = isTrimmed.value ? usualBoxes.value[page % 2] : undefined;
  return usual ? trimmedBox(size, usual, inkBoxes.value.get(page)) : [0, 0, size.width, size.height];
}

export function chooseTrim(choice: boolean | undefined): void {
  chosenTrim.value = choice;
}

export async function measureInk(number: number): Promise<Box | null> {
  const known = inkBoxes.peek().get(number);
  const file = pdf.peek();
  if (known !== undefined) return known;
  const page = await loadPage(number);
  const { width, height } = page.getViewport({ scale: 1 });
  const scale = PICTURE_SIZE / Math.max(width, height);
  const canvas = await drawPage(page, scale);
  const ink = inkIn(canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height).data ?? [], canvas);
  const box: Box | null = ink && [ink[0] / scale, height - ink[3] / scale, ink[2] / scale, height - ink[1] / scale];
  if (file === pdf.peek()) inkBoxes.value = new Map(inkBoxes.peek()).set(number, box);
  return box;
}

async function measureUsual(pageCount: number): Promise<void> {
  const file = pdf.peek();
  const usual: (Box | undefined)[] = [];
  for (const parity of [0, 1] as const) {
    const measuring = samplePages(pageCount, parity).map((page) => measureInk(page).catch(() => null));
    usual.push(usualInk(await Promise.all(measuring)));
  }
  if (file === pdf.peek()) usualBoxes.value = usual;
}

/** Measures each version of the file anew. The usual margins stay meanwhile, so that the view does not jump at each build. */
export function watchMargins(): void {
  effect(() => {
    void pdf.value;
    inkBoxes.value = new Map();
  });
  effect(() => {
    if (pdf.value && isTrimmed.value) tell(measureUsual(pdf.value.proxy.numPages));
  });
}
