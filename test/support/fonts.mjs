// Font dictionaries and programs for tests of what codes mean.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { root } from './paths.mjs';
import { flateStream, stream, unicode } from './pdf.mjs';

export const ARIMO = fs.readFileSync(path.join(root, 'dist/pdfjs/standard_fonts/LiberationSans-Regular.ttf'));

/** Its tables. fontkit reads data files beside itself, so it must stay out of the tests' bundles. */
export const arimo = createRequire(path.join(root, 'package.json'))('fontkit').create(ARIMO);

/** A string operand of two-byte codes. */
export const codes = (numbers) => `<${numbers.map((code) => code.toString(16).padStart(4, '0')).join('')}>`;

export function toUnicode(textsByCode) {
  const pairs = [...textsByCode].map(([code, text]) => `${codes([code])} ${unicode(text)}`);
  const ranges = '1 begincodespacerange <0000> <ffff> endcodespacerange';
  return stream('', `begincmap ${ranges} ${pairs.length} beginbfchar ${pairs.join(' ')} endbfchar endcmap`);
}

/** A composite font whose codes are the numbers of its glyphs. It may use the objects `map` and `program`. */
export function cidFont({ name = 'Any', widths = new Map(), mapped = false, embedded = false }) {
  return `<< /Type /Font /Subtype /Type0 /BaseFont /${name} /Encoding /Identity-H ${mapped ? '/ToUnicode @map' : ''}
    /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /${name} /DW 500 /CIDToGIDMap /Identity
    /W [${[...widths].map(([code, width]) => `${code} [${width}]`).join(' ')}]
    /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>
    /FontDescriptor << /FontName /${name} /Flags 4 /Ascent 800 /Descent -200 ${embedded ? '/FontFile2 @program' : ''} >> >>] >>`;
}

/** A font with a glyph for each text, and the operand that shows them all. */
export function glyphFont(texts, widthOf = () => 500, name = 'Any') {
  const numbered = texts.map((text, i) => [i + 1000, text]);
  return {
    font: cidFont({ name, mapped: true, widths: new Map(numbered.map(([code, text]) => [code, widthOf(text)])) }),
    objects: { map: toUnicode(numbered) },
    operand: codes(numbered.map(([code]) => code)),
  };
}

export const programStream = (bytes) => flateStream('', bytes.toString('latin1'));
