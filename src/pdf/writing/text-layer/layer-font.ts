import { PdfArray, PdfDict, PdfName, PdfNumber, PdfString, type PDF, type PdfRef } from '@libpdf/core';
import { ADVANCE, ASCENT, BLANK_GLYPH, DESCENT, blankFontProgram } from './blank-font';

const FONT_NAME = 'GlyphLessFont';
const SYMBOLIC_FLAG = 4;
/** A descriptor must give the width of the stems, although this font has none. */
const STEM_WIDTH = 80;
/** A CMap may list at most this many codes in one block. */
const CODES_PER_BLOCK = 100;
const CODE_DIGITS = 4;

/** The font of a file's text layers. It gives each character a code of its own, and maps that back to Unicode. */
export class LayerFont {
  readonly ref: PdfRef;
  readonly #codes: ReadonlyMap<string, string>;

  constructor(pdf: PDF, characters: ReadonlySet<string>) {
    this.#codes = new Map(
      [...characters].map((character, i) => [character, (i + 1).toString(16).padStart(CODE_DIGITS, '0')]),
    );
    this.ref = pdf.register(
      PdfDict.of({
        Type: PdfName.of('Font'),
        Subtype: PdfName.of('Type0'),
        BaseFont: PdfName.of(FONT_NAME),
        Encoding: PdfName.of('Identity-H'),
        DescendantFonts: new PdfArray([embedBlankFont(pdf, characters.size)]),
        ToUnicode: pdf.createStream({}, Buffer.from(this.#toUnicode())),
      }),
    );
  }

  /** Gives the string operand that shows some characters. */
  encode(characters: readonly string[]): string {
    return `<${characters.map((character) => this.#codes.get(character)).join('')}>`;
  }

  #toUnicode(): string {
    const entries = [...this.#codes].map(
      ([character, code]) => `<${code}> <${Buffer.from(character, 'utf16le').swap16().toString('hex')}>`,
    );
    const blocks: string[] = [];
    for (let first = 0; first < entries.length; first += CODES_PER_BLOCK) {
      const block = entries.slice(first, first + CODES_PER_BLOCK);
      blocks.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
    }
    return [
      '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
      '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
      '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
      '1 begincodespacerange <0000> <ffff> endcodespacerange',
      ...blocks,
      'endcmap CMapName currentdict /CMap defineresource pop end end',
    ].join('\n');
  }
}

function embedBlankFont(pdf: PDF, lastCode: number): PdfRef {
  const program = blankFontProgram();
  const glyphOfCode = Buffer.alloc(2 * (lastCode + 1));
  for (let code = 1; code <= lastCode; code++) glyphOfCode.writeUInt16BE(BLANK_GLYPH, 2 * code);
  const descriptor = PdfDict.of({
    Type: PdfName.of('FontDescriptor'),
    FontName: PdfName.of(FONT_NAME),
    Flags: PdfNumber.of(SYMBOLIC_FLAG),
    FontBBox: new PdfArray([0, DESCENT, ADVANCE, ASCENT].map((edge) => PdfNumber.of(edge))),
    ItalicAngle: PdfNumber.of(0),
    Ascent: PdfNumber.of(ASCENT),
    Descent: PdfNumber.of(DESCENT),
    CapHeight: PdfNumber.of(ASCENT),
    StemV: PdfNumber.of(STEM_WIDTH),
    FontFile2: pdf.createStream({ Length1: PdfNumber.of(program.length) }, program),
  });
  return pdf.register(
    PdfDict.of({
      Type: PdfName.of('Font'),
      Subtype: PdfName.of('CIDFontType2'),
      BaseFont: PdfName.of(FONT_NAME),
      CIDSystemInfo: PdfDict.of({
        Registry: PdfString.fromString('Adobe'),
        Ordering: PdfString.fromString('Identity'),
        Supplement: PdfNumber.of(0),
      }),
      FontDescriptor: pdf.register(descriptor),
      DW: PdfNumber.of(ADVANCE),
      CIDToGIDMap: pdf.createStream({}, glyphOfCode),
    }),
  );
}
