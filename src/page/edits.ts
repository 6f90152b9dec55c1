/** What a reader changes in a PDF, as a list of steps. Pages count from 1. */
import type { Quad } from './geometry';

export const MARK_KINDS = ['highlight', 'note'] as const;

/** A highlight or a sticky note that the reader has added. */
export interface Mark {
  /** It becomes the annotation's name (/NM). */
  readonly id: string;
  readonly page: number;
  readonly kind: (typeof MARK_KINDS)[number];
  /** In the page's own user space. A note has one, for its icon. */
  readonly quads: readonly Quad[];
  /** As `#rrggbb`. */
  readonly color: string;
  readonly contents: string;
  readonly author: string;
  /** In ISO 8601. */
  readonly date: string;
}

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
  /** The object of the widget in which it was made. */
  readonly widget: string;
  /** A check box or a radio button has the export value of its widget, or false if it is off. */
  readonly value: string | readonly string[] | false;
}

export type Edit =
  | { readonly type: 'add'; readonly mark: Mark }
  | ({ readonly type: 'change' } & AnnotationChange)
  | ({ readonly type: 'remove' } & AnnotationPlace)
  | ({ readonly type: 'fill' } & FieldEntry);

/** What a list of edits amounts to. A mark that was added and removed again is nowhere in it. */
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
      const [mark, before] = [added.get(edit.id), changed.get(edit.id)];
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

/** Whether both are keystrokes in the same field or comment, of which only the later one need be kept. */
export function isSameTyping(a: Edit, b: Edit): boolean {
  if (a.type === 'fill' && b.type === 'fill') return a.widget === b.widget && typeof b.value === 'string';
  return a.type === 'change' && b.type === 'change' && a.id === b.id && !a.color && !b.color;
}
