/** The marks and form entries that people have saved in a PDF, so that it is noticed when a new version lacks them. */
import type { FormValue } from '../page/document/document-parts';
import { netEdits, type Edit, type FieldEntry, type FileContents, type Mark } from '../page/document/edits';

export interface SavedEntry extends FieldEntry {
  /** The field's value as it was read back from the saved file. */
  readonly savedAs: FormValue;
}

export interface SavedWork {
  readonly marks: readonly Mark[];
  readonly entries: readonly SavedEntry[];
}

export const NO_WORK: SavedWork = { marks: [], entries: [] };

export function hasWork({ marks, entries }: SavedWork): boolean {
  return marks.length + entries.length > 0;
}

/** Merges two sets of work. Where both have a mark or a field, that of `later` counts. */
export function mergeWork(earlier: SavedWork, later: SavedWork): SavedWork {
  return {
    marks: [...new Map([...earlier.marks, ...later.marks].map((mark) => [mark.id, mark])).values()],
    entries: [...new Map([...earlier.entries, ...later.entries].map((entry) => [entry.field, entry])).values()],
  };
}

/** The part of the work that is not in `other`, by the ids of marks and the names of fields. */
export function workBesides(
  { marks, entries }: SavedWork,
  other: { readonly marks: readonly Mark[]; readonly entries: readonly FieldEntry[] },
): SavedWork {
  const ids = new Set(other.marks.map(({ id }) => id));
  const fields = new Set(other.entries.map(({ field }) => field));
  return { marks: marks.filter(({ id }) => !ids.has(id)), entries: entries.filter(({ field }) => !fields.has(field)) };
}

/** The part of the work that a version of the file does not have. */
export function missingFrom(work: SavedWork, contents: FileContents): SavedWork {
  const isInFile = ({ field, savedAs }: SavedEntry): boolean =>
    JSON.stringify(contents.fields.get(field)) === JSON.stringify(savedAs);
  return workBesides(work, { marks: contents.marks, entries: work.entries.filter(isInFile) });
}

/** The part of the work that the edits neither add nor fill in. */
export function untouchedBy(work: SavedWork, edits: readonly Edit[]): SavedWork {
  const { added, entries } = netEdits(edits);
  return workBesides(work, { marks: added, entries });
}

/** The work in a file in which `edits` have just been saved. `before` gives the entries of earlier saves. */
export function workIn(contents: FileContents, edits: readonly Edit[], before: SavedWork): SavedWork {
  const entries = netEdits(edits).entries.map(({ field, widget, value }) => ({
    field,
    widget,
    value,
    savedAs: contents.fields.get(field) ?? null,
  }));
  const stillThere = workBesides(before, missingFrom(before, contents));
  return mergeWork(stillThere, { marks: contents.marks, entries });
}

export function editsOf({ marks, entries }: SavedWork): Edit[] {
  return [
    ...marks.map((mark): Edit => ({ type: 'add', mark })),
    ...entries.map(({ field, widget, value }): Edit => ({ type: 'fill', field, widget, value })),
  ];
}
