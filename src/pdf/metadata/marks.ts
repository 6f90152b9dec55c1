import type { FileContents, FileMark } from '../../page/document/edits';
import { quadsOfAnnotation } from '../../page/geometry';
import type { PdfDocument } from '../document';
import { colorAt, hexOf } from '../objects/annotations';
import { parseDate } from '../objects/dates';
import { dictsAt, nameAt, numbersAt, textAt } from '../objects/entries';
import type { Dict } from '../pdfjs/core';
import { readForm } from './form';

const KINDS: Readonly<Record<string, FileMark['kind'] | undefined>> = { Highlight: 'highlight', Text: 'note' };
/** The viewer names its marks with a UUID, as Acrobat does. A typesetter's annotations have no such name. */
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i;
const DEFAULT_COLOR = '#ffff00';

/** What readers have put into a file: their highlights and notes, and the values of its form. */
export async function readContents(pdf: PdfDocument): Promise<FileContents> {
  const marks: FileMark[] = [];
  for (const [page, { pageDict }] of await pdf.corePages())
    for (const annotation of dictsAt(pageDict, 'Annots')) marks.push(...markOf(annotation, page));
  const { fields } = await readForm(pdf);
  return { marks, fields: new Map(fields.map(({ name, value }) => [name, value])) };
}

function markOf(annotation: Dict, page: number): FileMark[] {
  const kind = KINDS[nameAt(annotation, 'Subtype') ?? ''];
  const id = textAt(annotation, 'NM') ?? '';
  const rectangle = numbersAt(annotation, 'Rect');
  if (!kind || !UUID.test(id) || rectangle.length !== 4 || annotation.has('IRT')) return [];
  return [
    {
      id,
      object: annotation.objId ?? id,
      page,
      kind,
      quads: quadsOfAnnotation(numbersAt(annotation, 'QuadPoints'), rectangle),
      color: hexOf(colorAt(annotation, 'C')) ?? DEFAULT_COLOR,
      contents: textAt(annotation, 'Contents') ?? '',
      author: textAt(annotation, 'T') ?? '',
      date: new Date(parseDate(textAt(annotation, 'CreationDate')) ?? Date.now()).toISOString(),
    },
  ];
}
