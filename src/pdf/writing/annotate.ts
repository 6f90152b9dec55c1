/** Adds, changes and removes a reader's highlights and notes. */
import { PdfDict, PdfNumber, PdfRef, PdfString, type PDF, type PdfObject } from '@libpdf/core';
import type { Rgb } from '../../page/document/changes';
import type { AnnotationChange, AnnotationPlace, Mark, NetEdits } from '../../page/document/edits';
import { quadsOfAnnotation, type Quad } from '../../page/geometry';
import { addAnnotation, annotationsOf, highlightEntries, noteEntries, setAnnotations } from './mark';

export function annotate(pdf: PDF, { added, changed, removed }: Omit<NetEdits, 'entries'>): void {
  for (const mark of added) addMark(pdf, mark);
  for (const change of changed) changeAnnotation(pdf, change);
  for (const place of removed) removeAnnotation(pdf, place);
}

function addMark(pdf: PDF, { id, page, kind, quads, color, contents, author, date }: Mark): void {
  const texts = { NM: id, Contents: contents, T: author, CreationDate: pdfDate(date), M: pdfDate(date) };
  const entries = Object.entries(texts).filter(([, text]) => text !== '');
  addAnnotation(pdf, page, {
    ...(kind === 'note' ? noteEntries : highlightEntries)(pdf, quads, rgbOf(color)),
    ...Object.fromEntries(entries.map(([key, text]) => [key, PdfString.fromString(text)])),
  });
}

function changeAnnotation(pdf: PDF, { contents, color, ...place }: AnnotationChange): void {
  const dict = findAnnotation(pdf, place);
  dict.set('M', PdfString.fromString(pdfDate(new Date().toISOString())));
  if (contents !== undefined) {
    dict.set('Contents', PdfString.fromString(contents));
    // Readers would show the old comment's rich text.
    dict.delete('RC');
  }
  if (color === undefined) return;
  const draw = dict.getName('Subtype', (ref) => pdf.getObject(ref))?.value === 'Text' ? noteEntries : highlightEntries;
  const { C, AP, Rect } = draw(pdf, quadsOf(pdf, dict), rgbOf(color));
  for (const [key, value] of Object.entries({ C, AP, Rect })) dict.set(key, value);
}

/** Removes an annotation, together with its pop-up window and its replies. */
function removeAnnotation(pdf: PDF, place: AnnotationPlace): void {
  const all = annotationsOf(pdf, place.page);
  const gone = new Set<PdfDict | undefined>([findAnnotation(pdf, place)]);
  for (const dict of gone) {
    for (const other of all.map((item) => dictOf(pdf, item))) {
      const owners = [other?.get('IRT'), other?.get('Parent')].map((item) => dictOf(pdf, item));
      if (owners.includes(dict)) gone.add(other);
    }
    const popup = dictOf(pdf, dict?.get('Popup'));
    if (popup) gone.add(popup);
  }
  setAnnotations(
    pdf,
    place.page,
    all.filter((item) => !gone.has(dictOf(pdf, item))),
  );
}

function findAnnotation(pdf: PDF, { page, id }: AnnotationPlace): PdfDict {
  const hasId = (item: PdfObject): boolean =>
    (item instanceof PdfRef && `${item.objectNumber}R${item.generation || ''}` === id) ||
    dictOf(pdf, item)?.getString('NM')?.asString() === id;
  const dict = dictOf(pdf, annotationsOf(pdf, page).find(hasId));
  if (!dict) throw new Error(`an annotation of page ${page} is no longer there`);
  return dict;
}

function dictOf(pdf: PDF, item: PdfObject | undefined): PdfDict | undefined {
  const object = item instanceof PdfRef ? pdf.getObject(item) : item;
  return object instanceof PdfDict ? object : undefined;
}

function quadsOf(pdf: PDF, dict: PdfDict): Quad[] {
  const [points, rectangle] = ['QuadPoints', 'Rect'].map((key) =>
    [...(dict.getArray(key, (ref) => pdf.getObject(ref)) ?? [])].map((item) =>
      item instanceof PdfNumber ? item.value : 0,
    ),
  );
  return quadsOfAnnotation(points, rectangle);
}

function rgbOf(color: string): Rgb {
  const [red, green, blue] = Buffer.from(color.slice(1), 'hex');
  return [red / 255, green / 255, blue / 255];
}

function pdfDate(iso: string): string {
  return `D:${iso.replace(/\D/g, '').slice(0, 'yyyymmddhhmmss'.length)}Z`;
}
