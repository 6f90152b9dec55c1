import assert from 'node:assert/strict';
import { PdfDocument } from '../../src/pdf/document';
import { readInfo } from '../../src/pdf/metadata/info';
import { pageGlyphs } from '../../src/text/glyph-record';
import { extractText } from '../../src/text/page-text';
import { makePdf } from './pdf.mjs';

export async function withDocument(bytes, work, password) {
  const pdf = await PdfDocument.open(bytes, password);
  try {
    return await work(pdf);
  } finally {
    pdf.close();
  }
}

/** Each takes what `makePdf` takes, and reads the first page. */
export const pageOf = (page, options) => withDocument(makePdf(page, options), (pdf) => pdf.page(1));
export const glyphsOf = async (page, options) => pageGlyphs(await pageOf(page, options), {}).glyphs;
export const textOf = async (page, options = {}) => extractText(await pageOf(page, options), options).text.trimEnd();
export const infoOf = (page, options) => withDocument(makePdf(page, options), readInfo);

/** Numbers, or lists of them, that agree to within a tolerance. */
export function assertClose(actual, expected, tolerance = 0.01) {
  const [a, b] = [[actual].flat(3), [expected].flat(3)];
  assert.ok(
    a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) <= tolerance),
    `${a} is not close to ${b}`,
  );
}
