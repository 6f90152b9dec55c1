import { lines, makePdf } from '../support/pdf.mjs';

/** A page with a highlight that has a comment and a reply, and a sticky note that has no appearance. */
export function annotatedPage() {
  const highlight = '/Rect [72 716 200 732] /QuadPoints [72 732 200 732 72 716 200 716] /C [1 1 0]';
  return makePdf(
    { content: lines('The marked sentence\nA plain sentence'), entries: '/Annots [@highlight @popup @reply @note]' },
    {
      objects: {
        highlight: `<< /Subtype /Highlight ${highlight} /T (First reader) /Contents (Is <b>this</b> so?) /Popup @popup >>`,
        popup: '<< /Subtype /Popup /Rect [300 600 500 700] /Parent @highlight >>',
        reply: '<< /Subtype /Text /Rect [200 716 220 732] /IRT @highlight /T (Second reader) /Contents (It is) >>',
        note: '<< /Subtype /Text /Rect [300 700 322 722] /C [0 1 0] /Contents (A sticky note) >>',
      },
    },
  );
}
