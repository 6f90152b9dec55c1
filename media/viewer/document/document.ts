import { batch, computed, effect, signal } from '@preact/signals';
import type { PDFPageProxy, RenderTask } from 'pdfjs-dist';
import { isFailure, messageOf } from '../../../src/page/failure';
import { multiply, type Matrix } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import type { ViewerSettings, ViewerSource } from '../../../src/protocol/viewer';
import type { PlacedText } from '../../../src/text/placement';
import type { Size } from '../../models/page-layout';
import { host } from './host';
import { openPdf, type OpenPdf } from './pdfjs';

/** US Letter, in points. It stands in for a first page that cannot be loaded. */
const FALLBACK_PAGE_SIZE: Size = { width: 612, height: 792 };

/** How many pages' text is cached. */
const TEXT_CACHE_PAGES = 24;
/** pdf.js's caches are emptied once nothing has been drawn for this long, as in its own viewer. */
const IDLE_MS = 30_000;

export const source = signal<ViewerSource>({
  name: '',
  content: null,
  problem: null,
  saves: 0,
  inConflict: false,
  lost: null,
});
export const settings = signal<ViewerSettings>({
  darkPages: 'off',
  zoom: 'auto',
  layout: 'continuous',
  trimMargins: false,
  author: '',
  textVersion: '',
});
export const pdf = signal<OpenPdf | null>(null);
/** The error if the viewer's pdf.js fails on a file that the extension host has opened. */
const openError = signal<string | null>(null);
/** Each page's size in points, after its own rotation. A page that has not been loaded yet is taken to be like the first. */
export const sizes = signal<readonly Size[]>([]);
export const labels = signal<readonly string[] | null>(null);
/** A cache key for page text: it changes with the file, its saves, the text settings and OCR results. */
export const textVersion = computed(() => `${pdf.value?.version} ${source.value.saves} ${settings.value.textVersion}`);

let wantedVersion = 0;
let activeRenders = 0;
let idleTimer: number | undefined;

export function setSettings(next: ViewerSettings): void {
  settings.value = next;
}

/** Why the latest version of the file cannot be shown, if it cannot. */
export function openProblem(): string | null {
  return source.value.problem?.message ?? openError.value;
}

export async function setSource(next: ViewerSource): Promise<void> {
  source.value = next;
  const { content } = next;
  const isOpenOrOpening = content?.version === wantedVersion && !openError.value;
  if (!content || isOpenOrOpening) return;
  wantedVersion = content.version;
  try {
    const opened = await openPdf(content);
    const first = await opened.proxy.getPage(1).then(sizeOf, () => ({ ...FALLBACK_PAGE_SIZE }));
    if (wantedVersion !== content.version) return opened.close();
    const old = pdf.value;
    batch(() => {
      sizes.value = Array.from({ length: opened.proxy.numPages }, (_, i) =>
        i === 0 ? first : (sizes.value.at(i) ?? first),
      );
      pdf.value = opened;
      openError.value = null;
    });
    old?.close();
    const pageLabels = await opened.proxy.getPageLabels().catch(() => null);
    if (pdf.value === opened)
      labels.value = pageLabels?.some((label, i) => label !== String(i + 1)) ? pageLabels : null;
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
  const size = sizeOf(page);
  const guess = sizes.value.at(number - 1);
  if (guess && (size.width !== guess.width || size.height !== guess.height))
    sizes.value = sizes.value.with(number - 1, size);
  return page;
}

/** Starts drawing a page. All drawing goes through here, since pdf.js must not be cleaned up in the middle of any. */
export function renderPage(page: PDFPageProxy, options: Parameters<PDFPageProxy['render']>[0]): RenderTask {
  const task = page.render(options);
  activeRenders++;
  clearTimeout(idleTimer);
  const onEnd = (): void => {
    if (--activeRenders === 0) idleTimer = setTimeout(() => pdf.value && tell(pdf.value.proxy.cleanup()), IDLE_MS);
  };
  task.promise.then(onEnd, onEnd);
  return task;
}

/** Draws an area of a page, given in pixels at that scale, with its annotations and as the file has it. */
export async function drawPage(
  page: PDFPageProxy,
  scale: number,
  area?: { left: number; top: number; width: number; height: number },
): Promise<HTMLCanvasElement> {
  const viewport = page.getViewport({ scale });
  const { left, top, width, height } = area ?? { left: 0, top: 0, width: viewport.width, height: viewport.height };
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.ceil(width),
    height: Math.ceil(height),
  });
  await renderPage(page, { canvas, viewport, transform: [1, 0, 0, 1, -left, -top] }).promise;
  return canvas;
}

export function userToPage(page: PDFPageProxy): Matrix {
  const { transform, height } = page.getViewport({ scale: 1 });
  return multiply(transform, [1, 0, 0, -1, 0, height]);
}

/** A page's printed label, or its number if the file gives none. */
export function labelOf(page: number): string {
  return labels.value?.[page - 1] || String(page);
}

/** An LRU cache of `limit` pages, invalidated by `textVersion`. Failures are not cached. */
export function cachedByPage<T>(limit: number, load: (page: number) => Promise<T>): (page: number) => Promise<T> {
  const kept = new Map<string, Promise<T>>();
  return (page) => {
    const key = `${textVersion.value} ${page}`;
    const loading = kept.get(key) ?? load(page);
    kept.delete(key);
    kept.set(key, loading);
    loading.catch(() => kept.delete(key));
    for (const old of [...kept.keys()].slice(0, -limit)) kept.delete(old);
    return loading;
  };
}

export const placedText = cachedByPage<PlacedText>(TEXT_CACHE_PAGES, (page) => host.placedText(page));

function sizeOf(page: PDFPageProxy): Size {
  const { width, height } = page.getViewport({ scale: 1 });
  return { width, height };
}
