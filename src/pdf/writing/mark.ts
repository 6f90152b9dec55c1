import { PdfArray, PdfDict, PdfName, PdfNumber, PdfString, type PDF, type PdfObject } from '@libpdf/core';
import type { Highlight, Rgb } from '../../page/document/changes';
import { boxAround, rounded, type Quad } from '../../page/geometry';

/** Bits of an annotation's /F. */
const PRINT = 4;
const NO_ZOOM = 8;
const NO_ROTATE = 16;
/** A speech bubble with three lines, in a square of `ICON_SIZE`. */
const NOTE_ICON =
  '.25 G 1 j 1 19 m 19 19 l 19 5 l 9 5 l 5 1 l 5 5 l 1 5 l b 4 15 m 16 15 l 4 12 m 16 12 l 4 9 m 12 9 l S';
const ICON_SIZE = 20;

type Entries = Record<string, PdfObject>;

const numbers = (values: readonly number[]): PdfArray =>
  new PdfArray(values.map((value) => PdfNumber.of(rounded(value))));

export function addHighlights(pdf: PDF, highlights: readonly Highlight[], color: Rgb): void {
  for (const { page, quads } of highlights)
    addAnnotation(pdf, page, { ...highlightEntries(pdf, quads, color), T: PdfString.fromString('PDF Loupe') });
}

/** The entries of a highlight annotation. It gets an appearance, since some readers draw none of their own. */
export function highlightEntries(pdf: PDF, quads: readonly Quad[], color: Rgb): Entries {
  const box = boxAround(quads.flat());
  const outlines = quads.map(
    (quad) => `${quad.map((point, i) => `${point.map(rounded).join(' ')} ${i === 0 ? 'm' : 'l'}`).join(' ')} h`,
  );
  const multiply = PdfDict.of({ ExtGState: PdfDict.of({ G: PdfDict.of({ BM: PdfName.of('Multiply') }) }) });
  const content = `/G gs ${fillColor(color)} ${outlines.join(' ')} f`;
  return {
    Subtype: PdfName.of('Highlight'),
    Rect: numbers(box),
    // Readers expect the top edge first, whatever ISO 32000 says.
    QuadPoints: numbers(quads.flatMap(([a, b, c, d]) => [d, c, a, b].flat())),
    C: numbers(color),
    F: PdfNumber.of(PRINT),
    AP: appearance(pdf, content, { BBox: numbers(box), Resources: multiply }),
  };
}

export function noteEntries(pdf: PDF, quads: readonly Quad[], color: Rgb): Entries {
  return {
    Subtype: PdfName.of('Text'),
    Name: PdfName.of('Comment'),
    Rect: numbers(boxAround(quads.flat())),
    C: numbers(color),
    F: PdfNumber.of(PRINT | NO_ZOOM | NO_ROTATE),
    AP: appearance(pdf, `${fillColor(color)} ${NOTE_ICON}`, { BBox: numbers([0, 0, ICON_SIZE, ICON_SIZE]) }),
  };
}

export function addAnnotation(pdf: PDF, page: number, entries: Entries): void {
  const owner = pdf.getPage(page - 1)?.ref;
  if (!owner) throw new Error(`it has no page ${page}`);
  const annotation = pdf.createDict({ Type: PdfName.of('Annot'), P: owner, ...entries });
  setAnnotations(pdf, page, [...annotationsOf(pdf, page), annotation]);
}

export function annotationsOf(pdf: PDF, page: number): PdfObject[] {
  return [...(pdf.getPage(page - 1)?.dict.getArray('Annots', (ref) => pdf.getObject(ref)) ?? [])];
}

/** Sets a page's annotations. The page gets a new array, since it may have shared the old one with other pages. */
export function setAnnotations(pdf: PDF, page: number, annotations: readonly PdfObject[]): void {
  pdf.getPage(page - 1)?.dict.set('Annots', new PdfArray([...annotations]));
}

function fillColor(color: Rgb): string {
  return `${color.map(rounded).join(' ')} rg`;
}

function appearance(pdf: PDF, content: string, entries: Entries): PdfDict {
  return PdfDict.of({ N: pdf.createStream({ Subtype: PdfName.of('Form'), ...entries }, Buffer.from(content)) });
}
