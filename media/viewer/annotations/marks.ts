/** Highlights, notes and other comments: those of the file and those of the edits, as one list. */
import { signal } from '@preact/signals';
import { PDFDateString, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Mark, NetEdits } from '../../../src/page/edits';
import { invert, transformPoint, type Matrix, type Point, type Quad } from '../../../src/page/geometry';
import { loadPage, settings, userToPage } from '../document';
import { currentHit, found, hitQuads } from '../text/find';
import { selectedQuads, selection } from '../text/selection';
import type { AnnotationData } from './annotation-data';
import { edit } from './edits';

export const COLORS = { Yellow: '#ffe75e', Green: '#9be89b', Blue: '#9ed2ff', Pink: '#ffadd6', Orange: '#ffbf6b' };
/** In points. */
const NOTE_SIZE = 20;
/** Bits of an annotation's /F. */
const [HIDDEN, NO_VIEW, LOCKED] = [2, 32, 128];
const NO_COMMENTS = ['Link', 'Widget', 'Popup', 'Watermark', 'PrinterMark', 'TrapNet', 'Screen'];

export interface Remark {
  readonly author: string;
  readonly contents: string;
  readonly date: Date | null;
}

export interface ShownMark extends Remark {
  readonly id: string;
  readonly page: number;
  /** Its subtype, such as `Highlight`, or `Text` for a sticky note. */
  readonly type: string;
  /** In page space. */
  readonly quads: readonly Quad[];
  readonly color: string;
  readonly replies: readonly Remark[];
  readonly isDrawnByPdfjs: boolean;
  readonly isEditable: boolean;
}

/** The one whose card is open for editing, and the one whose comment shows under the pointer. */
export const openMark = signal<string | null>(null);
export const pointedMark = signal<string | null>(null);
/** Whether the next click on a page leaves a note there. */
export const isPlacingNote = signal(false);
let lastColor = COLORS.Yellow;

export function marksOn(page: PDFPageProxy, annotations: readonly AnnotationData[], net: NetEdits): ShownMark[] {
  const [number, toPage] = [page.pageNumber, userToPage(page)];
  const comments = annotations.filter(({ subtype }) => !NO_COMMENTS.includes(subtype));
  const inFile = comments
    .filter((data) => !isReply(data) && (data.annotationFlags & (HIDDEN | NO_VIEW)) === 0)
    .filter((data) => !net.removed.some(({ id }) => id === data.id))
    .map((data): ShownMark => {
      const change = net.changed.find(({ id }) => id === data.id);
      const remark = remarkOf(data);
      const needsIcon = ['Text', 'FileAttachment'].includes(data.subtype) && !data.hasAppearance;
      return {
        ...remark,
        id: data.id,
        page: number,
        type: data.subtype,
        quads: transformed(quadsOf(data), toPage),
        contents: change?.contents ?? remark.contents,
        color: change?.color ?? hexOf(data.color),
        replies: repliesTo(data, comments).map(remarkOf),
        isDrawnByPdfjs: !needsIcon && change?.color === undefined,
        // One that is no object of its own cannot be named to the writer.
        isEditable: /^\d+R/.test(data.id) && (data.annotationFlags & LOCKED) === 0,
      };
    });
  const added = net.added.filter((mark) => mark.page === number);
  return inFile.concat(
    added.map((mark) => ({
      ...mark,
      type: mark.kind === 'note' ? 'Text' : 'Highlight',
      quads: transformed(mark.quads, toPage),
      date: new Date(mark.date),
      replies: [],
      isDrawnByPdfjs: false,
      isEditable: true,
    })),
  );
}

/** Highlights the selection, or without one the current hit of Find. Gives the id of the first highlight. */
export async function highlight(color = lastColor): Promise<string | undefined> {
  const selected = await selectedQuads();
  const ids: string[] = [];
  for (const { page, quads } of selected.length > 0 ? selected : await quadsOfHit())
    ids.push(await addMark('highlight', page, quads, color));
  [selection.value, lastColor] = [null, color];
  return ids.at(0);
}

/** Leaves a note with its top left corner at a point of page space, and opens it. */
export async function placeNote(page: number, [x, y]: Point): Promise<void> {
  const { width, height } = (await loadPage(page)).getViewport({ scale: 1 });
  const [left, top] = [Math.min(Math.max(x, 0), width - NOTE_SIZE), Math.min(Math.max(y, NOTE_SIZE), height)];
  const [right, bottom] = [left + NOTE_SIZE, top - NOTE_SIZE];
  const square: Quad = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  isPlacingNote.value = false;
  openMark.value = await addMark('note', page, [square], COLORS.Yellow);
}

async function addMark(kind: Mark['kind'], page: number, quads: readonly Quad[], color: string): Promise<string> {
  const inUserSpace = transformed(quads, invert(userToPage(await loadPage(page))));
  const [id, date, { author }] = [crypto.randomUUID(), new Date().toISOString(), settings.value];
  edit({ type: 'add', mark: { id, page, kind, quads: inUserSpace, color, contents: '', author, date } });
  return id;
}

async function quadsOfHit(): Promise<{ page: number; quads: Quad[] }[]> {
  const [result, index] = [found.value, currentHit.value];
  const page = result?.pages[index];
  if (!result || page === undefined) return [];
  const quads = (await hitQuads(result.options, page)).filter(({ hit }) => hit === index).map(({ quad }) => quad);
  return quads.length > 0 ? [{ page, quads }] : [];
}

function isReply({ inReplyTo, replyType }: AnnotationData): boolean {
  return Boolean(inReplyTo) && replyType !== 'Group';
}

function repliesTo(first: AnnotationData, all: readonly AnnotationData[]): AnnotationData[] {
  const thread = new Set([first.id]);
  for (const id of thread) for (const other of all) if (isReply(other) && other.inReplyTo === id) thread.add(other.id);
  return all.filter((other) => other !== first && thread.has(other.id));
}

function remarkOf({
  titleObj,
  contentsObj,
  richText,
  state,
  file,
  modificationDate,
  creationDate,
}: AnnotationData): Remark {
  return {
    author: titleObj?.str ?? '',
    contents: (contentsObj?.str || richText?.str || state || file?.filename || '').replace(/\r\n?/g, '\n'),
    date: PDFDateString.toDateObject(modificationDate ?? creationDate ?? ''),
  };
}

/** pdf.js gives the top edge of each quad first. */
function quadsOf({ quadPoints, rect: [left, bottom, right, top] }: AnnotationData): Quad[] {
  const points = quadPoints?.length ? quadPoints : [left, top, right, top, left, bottom, right, bottom];
  return Array.from({ length: points.length >> 3 }, (_, quad): Quad => {
    const corner = (i: number): Point => [points[8 * quad + 2 * i], points[8 * quad + 2 * i + 1]];
    return [corner(2), corner(3), corner(1), corner(0)];
  });
}

function transformed(quads: readonly Quad[], matrix: Matrix): Quad[] {
  return quads.map((quad) => quad.map(([x, y]) => transformPoint(matrix, x, y)) as unknown as Quad);
}

function hexOf(color: ArrayLike<number> | null): string {
  const levels = Array.from(color ?? [], (level) => level.toString(16).padStart(2, '0'));
  // pdf.js gives black where the file gives no colour.
  return levels.every((level) => level === '00') ? COLORS.Yellow : `#${levels.join('')}`;
}
