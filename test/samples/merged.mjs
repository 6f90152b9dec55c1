import { lines, makePdf } from '../support/pdf.mjs';
import { paragraphs } from './report.mjs';

const OWN_FONT = '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>';

/** A file as merging makes it: every page brings its own font. */
export function mergedStatements(pageCount, { paragraphsAPage = 1, seed = 1 } = {}) {
  const text = paragraphs(pageCount * paragraphsAPage, seed);
  return makePdf(
    Array.from({ length: pageCount }, (_, i) => {
      const own = text.slice(i * paragraphsAPage, (i + 1) * paragraphsAPage).join(' ');
      return {
        content: lines([`Statement ${i + 1}`, ...own.match(/\S.{0,79}(?= |$)/g)].join('\n'), { size: 10, font: 'Own' }),
        entries: `/Resources << /Font << /Own ${OWN_FONT} >> >>`,
      };
    }),
  );
}
