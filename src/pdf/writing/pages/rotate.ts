import { PdfNumber, type PDF } from '@libpdf/core';
import { ObjectGraph } from './object-graph';

const RIGHT_ANGLE = 90;
const FULL_TURN = 360;

/** Turns every page clockwise from the way it is shown now. `degrees` is a multiple of 90. */
export function rotatePages(pdf: PDF, degrees: number): void {
  const graph = new ObjectGraph(pdf);
  for (const page of new Set(pdf.getPages().map(({ dict }) => dict))) {
    const entry = graph.resolve(graph.inherited(page, 'Rotate'));
    const before = entry instanceof PdfNumber && entry.value % RIGHT_ANGLE === 0 ? entry.value : 0;
    page.set('Rotate', PdfNumber.of((((before + degrees) % FULL_TURN) + FULL_TURN) % FULL_TURN));
  }
}
