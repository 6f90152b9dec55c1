import type { Highlight, Rgb } from '../../page/document/changes';
import type { Annotation, ImageEntry } from '../../page/document/document-parts';
import { Failure, isFailure, messageOf } from '../../page/failure';
import type { PageMark } from '../../search/query/search-types';
import type { TextOptions } from '../../page/text-model';
import { pageChunks } from './survey';
import type { PdfSession } from '../../library/workers/pdf-session';

export const MARK_COLORS: Readonly<Record<string, string>> = {
  yellow: '#ffff00',
  green: '#7dff7d',
  blue: '#7dc8ff',
  pink: '#ff9ed2',
  orange: '#ffb347',
  red: '#ff6b6b',
  purple: '#c9a0ff',
  cyan: '#00ffff',
  magenta: '#ff00ff',
  gray: '#c8c8c8',
};

export async function listAnnotations(session: PdfSession, options: TextOptions): Promise<Annotation[]> {
  const chunks: Annotation[][] = [];
  for (const pages of pageChunks(session)) chunks.push(await session.ask.annotations(pages, options));
  return chunks.flat();
}

export async function listImages(session: PdfSession, wanted?: readonly number[]): Promise<ImageEntry[]> {
  const chunks: ImageEntry[][] = [];
  for (const pages of pageChunks(session, wanted)) chunks.push(await session.ask.images(pages));
  return chunks.flat();
}

export function imageFileName({ page, index, format }: ImageEntry): string {
  return `page-${page}-image-${index + 1}.${format === 'jpeg' ? 'jpg' : 'png'}`;
}

export type SavedImage = ImageEntry & ({ readonly file: string } | { readonly file: null; readonly error: string });

/** Passes each distinct image to `save`, and says for each place which file shows it. One that fails stops no other. */
export async function saveImages(
  session: PdfSession,
  entries: readonly ImageEntry[],
  save: (name: string, bytes: Uint8Array) => Promise<void>,
): Promise<SavedImage[]> {
  const files = new Map<string, { file: string; width: number; height: number } | { file: null; error: string }>();
  for (const entry of entries) {
    if (files.has(entry.key)) continue;
    const decoded = await session.ask.imageFile(entry.page, entry.index).catch((error: unknown) => {
      if (isFailure(error, 'cancelled')) throw error;
      files.set(entry.key, { file: null, error: messageOf(error) });
    });
    if (!decoded) continue;
    await save(imageFileName(entry), decoded.bytes);
    files.set(entry.key, { file: imageFileName(entry), width: decoded.width, height: decoded.height });
  }
  return entries.map((entry) => ({ ...entry, ...files.get(entry.key) }) as SavedImage);
}

/** Parses a colour given as a name, `#rgb` or `#rrggbb`. */
export function parseColor(text: string): Rgb {
  const name = text.trim().toLowerCase();
  const hex = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(Object.hasOwn(MARK_COLORS, name) ? MARK_COLORS[name] : name)?.[1];
  if (!hex)
    throw new Failure(
      'usage',
      `"${text}" is not a colour; write #rrggbb or one of ${Object.keys(MARK_COLORS).join(', ')}`,
    );
  const [red, green, blue] = Buffer.from(hex.length === 3 ? hex.replace(/./g, '$&$&') : hex, 'hex');
  return [red / 255, green / 255, blue / 255];
}

/** The highlights over a query's hits. `hitPages` are the pages on which they begin. */
export async function highlightHits(
  session: PdfSession,
  hitPages: readonly number[],
  marksOn: (page: number) => readonly PageMark[] | Promise<readonly PageMark[]>,
  { wholeLines, ...options }: TextOptions & { wholeLines: boolean },
): Promise<Highlight[]> {
  const chunks: Highlight[][] = [];
  // A phrase may run on to the next page.
  for (const page of new Set(hitPages.flatMap((first) => (first < session.pageCount ? [first, first + 1] : [first])))) {
    const marks = await marksOn(page);
    if (marks.length > 0) chunks.push(await session.ask.highlights(page, marks, wholeLines, options));
  }
  return chunks.flat();
}
