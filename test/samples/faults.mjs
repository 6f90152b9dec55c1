import { makePdf, show, stream } from '../support/pdf.mjs';

/** Its codes 1 to 3 draw the letters P, D and F, and nothing in it says so. */
const NAMELESS = `<< /Type /Font /Subtype /Type3 /Name /Drawn /FontBBox [0 0 600 720] /FontMatrix [.001 0 0 .001 0 0]
  /FirstChar 1 /LastChar 3 /Widths [640 680 600] /Encoding << /Differences [1 /shapeX /shapeY /shapeZ] >>
  /CharProcs << /shapeX @p /shapeY @d /shapeZ @f >> >>`;

/** A page with the commonest faults of extraction: a lost space, doubled letters and garbage. */
export function threeFaults() {
  const glyph = (width, path) => stream('', `${width} 0 0 0 ${width} 720 d1 80 w 100 0 m 100 680 l ${path} S`);
  const objects = {
    p: glyph(640, '700 680 700 320 100 320 c'),
    d: glyph(680, '760 680 760 40 100 40 c'),
    f: glyph(600, '540 680 l 100 360 m 480 360 l'),
  };
  const content = [
    show(60, 350, 'A lost space', 10, 'Bold'),
    'BT /Serif 24 Tf 60 320 Td [(The total) -60 (amount is due)] TJ ET',
    show(60, 270, 'Doubled letters', 10, 'Bold'),
    show(60, 240, 'Painted twice for weight', 24, 'Serif') + show(60.5, 240, 'Painted twice', 24, 'Serif'),
    show(60, 190, 'Garbage', 10, 'Bold'),
    'BT /Serif 24 Tf 60 160 Td (Saved as ) Tj /Drawn 24 Tf <010203> Tj ET',
    show(60, 110, 'And a redaction that hides nothing', 10, 'Bold'),
    `${show(60, 80, 'Account 0000 1234', 24, 'Serif')} 145 73 108 26 re f`,
  ].join('\n');
  return makePdf({ content, entries: '/MediaBox [0 40 420 400]' }, { objects, fonts: { Drawn: NAMELESS } });
}
