/** Edits that were made on one version of a PDF, as edits of another, whose objects have other numbers. */
import { netEdits, type Edit, type FileContents, type Mark } from '../page/document/edits';

export interface CarriedOver {
  readonly edits: readonly Edit[];
  /** In words, the edits that have no place in the other version. */
  readonly leftOut: readonly string[];
}

export function carryOver(edits: readonly Edit[], pageCount: number, contents: FileContents): CarriedOver {
  const { added, changed, removed, entries } = netEdits(edits);
  const inFile = new Map(contents.marks.map((mark) => [mark.id, mark]));
  const carried: Edit[] = [];
  const leftOut: string[] = [];

  for (const mark of added) {
    const twin = inFile.get(mark.id);
    if (!twin) carried.push({ type: 'add', mark: onExistingPage(mark, pageCount) });
    else if (twin.contents !== mark.contents || twin.color !== mark.color)
      carried.push({ type: 'change', page: twin.page, id: twin.object, contents: mark.contents, color: mark.color });
  }
  // A mark that was saved and then removed is in no list of the net edits, and the file may still have it.
  for (const edit of edits) {
    const twin = edit.type === 'remove' ? inFile.get(edit.id) : undefined;
    if (twin && !added.some(({ id }) => id === twin.id))
      carried.push({ type: 'remove', page: twin.page, id: twin.object });
  }
  for (const { field, value } of entries) {
    if (contents.fields.has(field)) carried.push({ type: 'fill', field, widget: '', value });
    else leftOut.push(`${JSON.stringify(value)} in the field "${field}"`);
  }
  for (const { page, contents: comment } of changed)
    leftOut.push(comment === undefined ? `a colour on page ${page}` : `the comment "${comment}" on page ${page}`);
  for (const { page } of removed) leftOut.push(`the removal of a comment on page ${page}`);
  return { edits: carried, leftOut };
}

/** A mark whose page is gone goes to the last one, so that its comment is not lost. */
export function onExistingPage(mark: Mark, pageCount: number): Mark {
  return { ...mark, page: Math.min(mark.page, pageCount) };
}
