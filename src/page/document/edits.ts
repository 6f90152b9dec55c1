/** What a reader changes in a PDF, as a list of steps. Pages count from 1. */
import type { FormValue } from './document-parts';
import type { Quad } from '../geometry';

/** A highlight or a sticky note that the reader has added. */
export interface Mark {
  /** The id is written as the annotation's name (/NM). */
  readonly id: string;
  readonly page: number;
  readonly kind: 'highlight' | 'note';
  /** In the page's own user space. A note has one quad, for its icon. */
  readonly quads: readonly Quad[];
  /** As `#rrggbb`. */
  readonly color: string;
  readonly contents: string;
  readonly author: string;
  /** In ISO 8601. */
  readonly date: string;
}

/** A mark that a file holds. */
export interface FileMark extends Mark {
  /** The reference of the annotation's object, as in `12R`. */
  readonly object: string;
}

/** What readers have put into a file. */
export interface FileContents {
  readonly marks: readonly FileMark[];
  /** The value of each field of its form, by name. */
  readonly fields: ReadonlyMap<string, FormValue>;
}

export const NO_CONTENTS: FileContents = { marks: [], fields: new Map() };

/** `id` is that of a `Mark`, or the object of an annotation that the file has, as in `12R`. */
export interface AnnotationPlace {
  readonly page: number;
  readonly id: string;
}

export interface AnnotationChange extends AnnotationPlace {
  readonly contents?: string;
  readonly color?: string;
}

export interface FieldEntry {
  readonly field: string;
  /** The object of the widget in which the value was entered. Empty if that happened in another version of the file. */
  readonly widget: string;
  /** A check box or a radio button has the export value of its widget, or false if it is off. */
  readonly value: string | readonly string[] | false;
}

export type Edit =
  | { readonly type: 'add'; readonly mark: Mark }
  | ({ readonly type: 'change' } & AnnotationChange)
  | ({ readonly type: 'remove' } & AnnotationPlace)
  | ({ readonly type: 'fill' } & FieldEntry);

/** What a list of edits amounts to. A mark that was added and removed again does not appear. */
export interface NetEdits {
  readonly added: readonly Mark[];
  readonly changed: readonly AnnotationChange[];
  readonly removed: readonly AnnotationPlace[];
  readonly entries: readonly FieldEntry[];
}

export function netEdits(edits: readonly Edit[]): NetEdits {
  const added = new Map<string, Mark>();
  const changed = new Map<string, AnnotationChange>();
  const removed = new Map<string, AnnotationPlace>();
  const entries = new Map<string, FieldEntry>();
  for (const edit of edits) {
    if (edit.type === 'add') added.set(edit.mark.id, edit.mark);
    else if (edit.type === 'fill') entries.set(edit.field, edit);
    else if (edit.type === 'remove') {
      changed.delete(edit.id);
      if (!added.delete(edit.id)) removed.set(edit.id, edit);
    } else {
      const mark = added.get(edit.id);
      const before = changed.get(edit.id);
      const { page, id, contents = before?.contents, color = before?.color } = edit;
      if (mark) added.set(id, { ...mark, contents: contents ?? mark.contents, color: color ?? mark.color });
      else changed.set(id, { page, id, contents, color });
    }
  }
  return {
    added: [...added.values()],
    changed: [...changed.values()],
    removed: [...removed.values()],
    entries: [...entries.values()],
  };
}

export function isEmpty({ added, changed, removed, entries }: NetEdits): boolean {
  return added.length + changed.length + removed.length + entries.length === 0;
}

/** Merges two edits into one, if `next` is a keystroke in the field, comment or new note that `last` is about. */
export function continued(last: Edit, next: Edit): Edit | undefined {
  if (last.type === 'fill' && next.type === 'fill') {
    const isSameWidget = last.field === next.field && last.widget === next.widget;
    return isSameWidget && typeof last.value === 'string' && typeof next.value === 'string' ? next : undefined;
  }
  if (next.type !== 'change' || next.color !== undefined || next.contents === undefined) return undefined;
  if (last.type === 'add' && last.mark.kind === 'note' && last.mark.id === next.id)
    return { type: 'add', mark: { ...last.mark, contents: next.contents } };
  return last.type === 'change' && last.id === next.id && last.color === undefined ? next : undefined;
}
