import { batch, computed, effect, signal } from '@preact/signals';
import type { PDFPageProxy } from 'pdfjs-dist';
import { isFailure, messageOf } from '../../src/page/failure';
import type { ViewerSettings, ViewerSource } from '../../src/protocol/viewer';
import type { PlacedText } from '../../src/text/placement';
import { host } from './host';
import { openPdf, type OpenPdf } from './pdfjs';

/** The text of this many pages is kept at hand. */
const TEXT_CACHE_PAGES = 24;
/** The workers are renewed after this many pages. A large file is slow to open again, so it takes a page for each so many bytes. */
const [PAGES_PER_RENEWAL, BYTES_PER_PAGE] = [400, 100_000];
/** That waits until no page has been loaded for this long: renewed amid fast scrolling, a window may never draw again. */
const REST_MS = 1000;
/** Time for the pages in view to move to the new workers. */
const HANDOVER_MS = 5000;

/** In points, after the page's own rotation. */
export interface PageSize {
  readonly width: number;
  readonly height: number;
}

export const source = signal<ViewerSource>({ name: '', content: null, problem: null });
export const settings = signal<ViewerSettings>({ darkPages: 'off', textVersion: '' });
export const pdf = signal<OpenPdf | null>(null);
/** Why pdf.js could not open what the host could. */
export const openError = signal<string | null>(null);
/** By page, from 0. A page that has not been loaded yet is taken to be like the first. */
export const sizes = signal<readonly PageSize[]>([]);
export const labels = signal<readonly string[] | null>(null);
/** Changes whenever what the host says about the text may have. */
export const textVersion = computed(() => `${pdf.value?.version} ${settings.value.textVersion}`);

let wanted = 0;
/** The pages that the present workers have been asked for. */
const visited = new Set<number>();
let restTimer: number | undefined;

export async function setSource(next: ViewerSource): Promise<void> {
  source.value = next;
  const { content } = next;
  if (!content || (content.version === wanted && !openError.value)) return;
  wanted = content.version;
  try {
    const opened = await openPdf(content);
    const first = await opened.proxy.getPage(1).then(sizeOf, () => ({ width: 612, height: 792 }));
    if (wanted !== content.version) return opened.close();
    const old = pdf.value;
    batch(() => {
      sizes.value = Array.from({ length: opened.proxy.numPages }, (_, i) =>
        i === 0 ? first : (sizes.value.at(i) ?? first),
      );
      [pdf.value, openError.value] = [opened, null];
    });
    old?.close();
    visited.clear();
    const own = await opened.proxy.getPageLabels().catch(() => null);
    if (pdf.value?.version === opened.version)
      labels.value = own?.some((label, i) => label !== String(i + 1)) ? own : null;
  } catch (error) {
    if (!isFailure(error, 'cancelled')) openError.value = messageOf(error);
  }
}

export function whenOpen(): Promise<OpenPdf> {
  return new Promise((resolve) => {
    const stop = effect(() => {
      if (!pdf.value) return;
      resolve(pdf.value);
      queueMicrotask(() => stop());
    });
  });
}

/** Loads a page for drawing, and corrects the layout if its size was guessed wrong. Pages count from 1. */
export async function loadPage(number: number): Promise<PDFPageProxy> {
  const page = await (await whenOpen()).proxy.getPage(number);
  visited.add(number);
  clearTimeout(restTimer);
  restTimer = setTimeout(() => void renewIfDue(number), REST_MS);
  const [size, guess] = [sizeOf(page), sizes.value.at(number - 1)];
  if (guess && (size.width !== guess.width || size.height !== guess.height))
    sizes.value = sizes.value.with(number - 1, size);
  return page;
}

/** pdf.js keeps every object that it has parsed, so that only new workers keep the memory flat through a long file. */
async function renewIfDue(page: number): Promise<void> {
  const [old, { content }] = [pdf.peek(), source.peek()];
  if (!content || content.version !== old?.version) return;
  if (visited.size < Math.max(PAGES_PER_RENEWAL, content.size / BYTES_PER_PAGE)) return;
  visited.clear();
  // If it fails, the old workers go on.
  const opened = await openPdf(content).catch(() => undefined);
  await opened?.proxy.getPage(page).catch(() => undefined);
  if (!opened || pdf.peek() !== old) return opened?.close();
  pdf.value = opened;
  setTimeout(() => old.close(), HANDOVER_MS);
}

/** Keeps what was loaded for the latest few pages, until their text changes. A failure is not kept. */
export function cachedByPage<T>(limit: number, load: (page: number) => Promise<T>): (page: number) => Promise<T> {
  const kept = new Map<string, Promise<T>>();
  return (page) => {
    const key = `${textVersion.value} ${page}`;
    const own = kept.get(key) ?? load(page);
    kept.delete(key);
    kept.set(key, own);
    own.catch(() => kept.delete(key));
    for (const old of [...kept.keys()].slice(0, -limit)) kept.delete(old);
    return own;
  };
}

export const placedText = cachedByPage<PlacedText>(TEXT_CACHE_PAGES, (page) => host.placedText(page));

function sizeOf(page: PDFPageProxy): PageSize {
  const { width, height } = page.getViewport({ scale: 1 });
  return { width, height };
}
