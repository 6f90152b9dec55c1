/** Highlights, notes and other comments: those of the file and those of the edits, as one list. */
import { effect, signal, untracked } from '@preact/signals';
import { PDFDateString, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Edit, Mark, NetEdits } from '../../../src/page/document/edits';
import {
  invert,
  quadsOfAnnotation,
  transformPoint,
  type Matrix,
  type Point,
  type Quad,
} from '../../../src/page/geometry';
import { loadPage, settings, userToPage } from '../document/document';
import { currentHit, found, hitQuads } from '../text/find';
import { clearSelection, selectedQuads } from '../text/selection';
import type { AnnotationData } from './annotation-data';
import { edit, net } from './edits';

export const COLORS = { Yellow: '#ffe75e', Green: '#9be89b', Blue: '#9ed2ff', Pink: '#ffadd6', Orange: '#ffbf6b' };
/** The side of a note's icon, in points. */
const NOTE_SIZE = 20;
/** A highlight has an annotation on each of its pages. A later part's id is the first part's, this separator, and its page. */
const PART_SEPARATOR = '+';
/** Bits of an annotation's /F. */
const HIDDEN = 2;
const NO_VIEW = 32;
const LOCKED = 128;
const NO_COMMENTS = ['Link', 'Widget', 'Popup', 'Watermark', 'PrinterMark', 'TrapNet', 'Screen'];

export interface Remark {
  readonly author: string;
  readonly contents: string;
  readonly date: Date | null;
}

export interface ShownMark extends Remark {
  readonly id: string;
  readonly page: number;
  /** The annotation's subtype, such as `Highlight`, or `Text` for a sticky note. */
  readonly type: string;
  /** The areas that the mark covers, in page space. */
  readonly quads: readonly Quad[];
  readonly color: string;
  readonly replies: readonly Remark[];
  readonly isDrawnByPdfjs: boolean;
  readonly isEditable: boolean;
}

/** The id of the mark whose card is open for editing. */
export const openMark = signal<string | null>(null);
/** The id of the mark whose comment shows under the pointer. */
export const pointedMark = signal<string | null>(null);
/** Whether the next click on a page leaves a note there. */
export const isPlacingNote = signal(false);
/** A note that has been placed and has no text yet. It becomes an edit when it gets some. */
const newNote = signal<Mark | null>(null);
let lastColor = COLORS.Yellow;

/** Opens a mark's card for editing, in place of the one that is open. */
export function openCard(id: string | null): void {
  openMark.value = id;
}

export function pointAtMark(id: string | null): void {
  pointedMark.value = id;
}

export function closeCards(): void {
  pointedMark.value = null;
  openMark.value = null;
}

export function setPlacingNote(isPlacing: boolean): void {
  isPlacingNote.value = isPlacing;
}

export function marksOn(page: PDFPageProxy, annotations: readonly AnnotationData[], edits: NetEdits): ShownMark[] {
  const number = page.pageNumber;
  const toPage = userToPage(page);
  const comments = annotations.filter(({ subtype }) => !NO_COMMENTS.includes(subtype));
  const inFile = comments
    .filter((data) => !isReply(data) && (data.annotationFlags & (HIDDEN | NO_VIEW)) === 0)
    .filter((data) => !edits.removed.some(({ id }) => id === data.id))
    .map((data): ShownMark => {
      const change = edits.changed.find(({ id }) => id === data.id);
      const remark = remarkOf(data);
      const needsIcon = ['Text', 'FileAttachment'].includes(data.subtype) && !data.hasAppearance;
      return {
        ...remark,
        id: data.id,
        page: number,
        type: data.subtype,
        quads: transformed(quadsOfAnnotation(data.quadPoints ?? [], data.rect), toPage),
        contents: change?.contents ?? remark.contents,
        color: change?.color ?? hexOf(data.color),
        replies: repliesTo(data, comments).map(remarkOf),
        isDrawnByPdfjs: !needsIcon && change?.color === undefined,
        // An annotation that is no indirect object cannot be named to the writer.
        isEditable: /^\d+R/.test(data.id) && (data.annotationFlags & LOCKED) === 0,
      };
    });
  const added = [...edits.added, ...(newNote.value ? [newNote.value] : [])].filter((mark) => mark.page === number);
  return inFile.concat(
    added.map((mark) => ({
      ...mark,
      contents: partsOf(mark).at(0)?.contents ?? mark.contents,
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
  const id = crypto.randomUUID();
  const parts = (selected.length > 0 ? selected : await quadsOfHit()).map((part, i) =>
    createMark('highlight', i === 0 ? id : `${id}${PART_SEPARATOR}${part.page}`, part, color),
  );
  const step = (await Promise.all(parts)).map((mark): Edit => ({ type: 'add', mark }));
  clearSelection();
  lastColor = color;
  if (step.length === 0) return undefined;
  edit(...step);
  return id;
}

/** Leaves a note with its top left corner at a point of page space, and opens it. */
export async function placeNote(page: number, [x, y]: Point): Promise<void> {
  const { width, height } = (await loadPage(page)).getViewport({ scale: 1 });
  const left = Math.min(Math.max(x, 0), width - NOTE_SIZE);
  const top = Math.min(Math.max(y, NOTE_SIZE), height);
  const right = left + NOTE_SIZE;
  const bottom = top - NOTE_SIZE;
  const square: Quad = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  isPlacingNote.value = false;
  const note = await createMark('note', crypto.randomUUID(), { page, quads: [square] }, COLORS.Yellow);
  openMark.value = note.id;
  newNote.value = note;
}

/** Sets a mark's comment. The parts of a highlight share one comment, which the first part holds. */
export function setComment(mark: ShownMark, contents: string): void {
  const note = newNote.value;
  if (note?.id !== mark.id) {
    const { page, id } = partsOf(mark).at(0) ?? mark;
    return edit({ type: 'change', page, id, contents });
  }
  newNote.value = null;
  edit({ type: 'add', mark: { ...note, contents } });
}

export function setColor(mark: ShownMark, color: string): void {
  if (newNote.value?.id === mark.id) newNote.value = { ...newNote.value, color };
  else edit(...placesOf(mark).map((place): Edit => ({ type: 'change', ...place, color })));
}

export function remove(mark: ShownMark): void {
  if (newNote.value?.id !== mark.id) edit(...placesOf(mark).map((place): Edit => ({ type: 'remove', ...place })));
  closeCards();
}

/** The added marks that form one highlight with a mark. An annotation of the file has none. */
function partsOf({ id }: { id: string }): Mark[] {
  const [first] = id.split(PART_SEPARATOR);
  return net.value.added.filter((mark) => mark.id.startsWith(first) && mark.id.split(PART_SEPARATOR)[0] === first);
}

function placesOf(mark: ShownMark): { page: number; id: string }[] {
  const parts = partsOf(mark);
  return (parts.length > 0 ? parts : [mark]).map(({ page, id }) => ({ page, id }));
}

/** Removes a note that the user has added and left without text, when its card closes. */
export function discardEmptyNotes(): void {
  effect(() => {
    const opened = openMark.value;
    return () =>
      untracked(() => {
        if (newNote.value?.id === opened) newNote.value = null;
        const note = net.value.added.find(({ id, kind }) => id === opened && kind === 'note');
        if (note?.contents.trim() === '') edit({ type: 'remove', page: note.page, id: note.id });
      });
  });
}

/** A new mark on quads that are given in page space. */
async function createMark(
  kind: Mark['kind'],
  id: string,
  { page, quads }: { page: number; quads: readonly Quad[] },
  color: string,
): Promise<Mark> {
  const inUserSpace = transformed(quads, invert(userToPage(await loadPage(page))));
  const { author } = settings.value;
  return { id, page, kind, quads: inUserSpace, color, contents: '', author, date: new Date().toISOString() };
}

async function quadsOfHit(): Promise<{ page: number; quads: Quad[] }[]> {
  const result = found.value;
  const index = currentHit.value;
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

function transformed(quads: readonly Quad[], matrix: Matrix): Quad[] {
  return quads.map((quad) => quad.map(([x, y]) => transformPoint(matrix, x, y)) as unknown as Quad);
}

function hexOf(color: ArrayLike<number> | null): string {
  const levels = Array.from(color ?? [], (level) => level.toString(16).padStart(2, '0'));
  // pdf.js gives black where the file gives no colour.
  return levels.every((level) => level === '00') ? COLORS.Yellow : `#${levels.join('')}`;
}
