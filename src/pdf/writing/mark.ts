import { PdfArray, PdfDict, PdfName, PdfNumber, type PDF } from '@libpdf/core';
import type { Highlight, Rgb } from '../../page/changes';
import { boxAround, rounded } from '../../page/geometry';

const numbers = (values: readonly number[]): PdfArray =>
  new PdfArray(values.map((value) => PdfNumber.of(rounded(value))));

/** Adds Highlight annotations, each with an appearance, since some readers draw none of their own. */
export function addHighlights(pdf: PDF, highlights: readonly Highlight[], color: Rgb): void {
  const multiply = pdf.createDict({ ExtGState: PdfDict.of({ G: PdfDict.of({ BM: PdfName.of('Multiply') }) }) });
  for (const { page, quads } of highlights) {
    // Readers expect the top edge first, whatever ISO 32000 says.
    const quadPoints = quads.map(([a, b, c, d]) => [d, c, a, b].flat().map(rounded));
    const annotation = pdf.getPage(page - 1)?.addHighlightAnnotation({ quadPoints, title: 'PDF Loupe' });
    const box = numbers(boxAround(quads.flat()));
    const outlines = quads.map(
      (quad) => `${quad.map((point, i) => `${point.map(rounded).join(' ')} ${i === 0 ? 'm' : 'l'}`).join(' ')} h`,
    );
    const content = `/G gs ${color.map(rounded).join(' ')} rg ${outlines.join(' ')} f`;
    const appearance = pdf.createStream(
      { Subtype: PdfName.of('Form'), BBox: box, Resources: multiply },
      Buffer.from(content),
    );
    const entries = { Rect: box, C: numbers(color), F: PdfNumber.of(4), AP: PdfDict.of({ N: appearance }) };
    for (const [key, value] of Object.entries(entries)) annotation?.dict.set(key, value);
  }
}
