import { attempt } from '../../page/failure';
import type { Mapping } from '../../page/page';
import { loadBundle } from '../../runtime/load-bundle';
import { dictAt, dictsAt, entry, nameAt } from '../objects/entries';
import { BaseStream, type CoreFont, type Dict } from '../pdfjs/core';
import type * as Reader from './font-reader-main';
import { textOfGlyphName } from './glyph-names';

/** In thousandths of an em. A glyph whose width differs more from the PDF's is not the one that the code selects. */
const WIDTH_TOLERANCE = 25;

/** What a font's embedded TrueType or OpenType program says of its codes. A broken program says nothing. */
export class FontProgram {
  readonly #descendant: Dict | undefined;
  /** The reader of the font program: undefined until it is needed, and null if there is no usable program. */
  #reader: Reader.FontReader | null | undefined;
  #glyphsOfCids: Uint8Array | null | undefined;

  constructor(
    private readonly font: CoreFont,
    private readonly dict: Dict | undefined,
  ) {
    this.#descendant = dictsAt(dict, 'DescendantFonts').at(0);
  }

  mappingOf(code: number): Mapping | undefined {
    if (this.#reader === undefined) this.#reader = this.#open() ?? null;
    const reader = this.#reader;
    if (!reader) return undefined;
    return attempt(() => {
      const glyph = this.font.composite ? this.glyphOfCid(this.cidOf(code)) : reader.glyphOfCode(code);
      const { width } = this.font._charToGlyph(code);
      // Only a CID of a TrueType font is certain to select the glyph of that number.
      const isCertain = nameAt(this.#descendant, 'Subtype') === 'CIDFontType2';
      const fits = isCertain || width === 0 || Math.abs(reader.widthOf(glyph) - width) <= WIDTH_TOLERANCE;
      if (glyph === 0 || !fits) return undefined;
      const named = (): Mapping | undefined => {
        const text = textOfGlyphName(reader.nameOf(glyph) ?? '');
        return text === undefined ? undefined : { text, source: 'glyph-name' };
      };
      return reader.mappingOf(glyph) ?? named();
    });
  }

  cidOf(code: number): number {
    const cid = this.font.cMap?.lookup(code);
    return typeof cid === 'number' ? cid : code;
  }

  glyphOfCid(cid: number): number {
    if (this.#glyphsOfCids === undefined) this.#glyphsOfCids = bytesAt(this.#descendant, 'CIDToGIDMap') ?? null;
    const glyphs = this.#glyphsOfCids;
    return glyphs ? (glyphs[2 * cid] << 8) | glyphs[2 * cid + 1] : cid;
  }

  #open(): Reader.FontReader | undefined {
    const descriptor = dictAt(this.#descendant ?? this.dict, 'FontDescriptor');
    const bytes = this.font.missingFile
      ? undefined
      : (bytesAt(descriptor, 'FontFile2') ?? bytesAt(descriptor, 'FontFile3'));
    // A bare CFF program begins with its version, 1, and has no tables.
    if (!bytes || bytes[0] === 1) return undefined;
    const { FontReader } = loadBundle<typeof Reader>('font-reader');
    return attempt(() => new FontReader(bytes));
  }
}

function bytesAt(dict: Dict | undefined, key: string): Uint8Array | undefined {
  const stream = entry(dict, key);
  return stream instanceof BaseStream ? attempt(() => stream.getBytes()) : undefined;
}
