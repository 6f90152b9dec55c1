/** From a font's codes to the glyphs of its program (ISO 32000-1, 9.6.6 and 9.7.4). */
import type { GlyphFacts } from '../../page/document/subjects';
import { attempt } from '../../page/failure';
import type { PdfFont } from '../fonts/font';
import { FontProgram as CidMaps } from '../mapping/font-program';
import type { FontReader } from '../mapping/font-reader-main';
import { textOfGlyphName } from '../mapping/glyph-names';
import { dictAt, nameAt } from '../objects/entries';
import { getEncoding } from '../pdfjs/core';
import type { FontProgram } from './font-programs';

const NOTDEF = '.notdef';

type Selection = Pick<GlyphFacts, 'selects' | 'programWidth'>;

const UNKNOWN: Selection = { selects: 'unknown', programWidth: undefined };

export class GlyphSelection {
  readonly #cids: CidMaps;
  readonly baseEncoding: string | undefined;

  constructor(
    private readonly font: PdfFont,
    private readonly program: FontProgram | undefined,
  ) {
    this.#cids = new CidMaps(font.core, font.dict);
    this.baseEncoding = nameAt(font.dict, 'Encoding') ?? nameAt(dictAt(font.dict, 'Encoding'), 'BaseEncoding');
  }

  /** The name that a simple font's encoding gives a code. */
  nameOf(code: number): string | undefined {
    const builtIn = this.program?.format === 'postscript' ? this.program.encoding : undefined;
    const base = getEncoding(this.baseEncoding ?? '') ?? builtIn;
    return this.font.core.differences?.get(code) ?? (base?.[code] || undefined);
  }

  /** `statedWidth` decides among the cmaps of a TrueType font, since readers differ in which they try first. */
  of(code: number, statedWidth: number): Selection {
    const { font, program } = this;
    const cid = font.core.composite ? this.#cids.cidOf(code) : undefined;
    const key = cid ?? this.nameOf(code);
    if (program?.format === 'truetype') {
      const { reader } = program;
      const glyphs = (): number[] => (cid === undefined ? this.#inCmaps(reader, code) : [this.#cids.glyphOfCid(cid)]);
      return attempt(() => inTrueType(reader, glyphs(), statedWidth)) ?? UNKNOWN;
    }
    if (key === NOTDEF || key === 0) return { selects: 'notdef', programWidth: undefined };
    if (!program) return UNKNOWN;
    if (key === undefined) return { selects: 'notdef', programWidth: undefined };
    return { selects: program.widths.has(key) ? 'glyph' : 'nothing', programWidth: program.widths.get(key) };
  }

  /** The CIDs whose glyphs have a shape in a TrueType program. A subset keeps the other glyphs as empty ones. */
  drawnCids(reader: FontReader, cidCount: number): number[] {
    return Array.from({ length: cidCount }, (_, cid) => cid).filter((cid) => {
      const glyph = this.#cids.glyphOfCid(cid);
      return glyph > 0 && reader.hasShape(glyph);
    });
  }

  #inCmaps(reader: FontReader, code: number): number[] {
    const point = textOfGlyphName(this.nameOf(code) ?? '')?.codePointAt(0);
    const byName = point === undefined ? [] : reader.glyphsOfCharacter(point);
    const found = [...byName, reader.glyphOfCode(code), ...reader.glyphsOfCharacter(code)].filter((glyph) => glyph > 0);
    return found.length > 0 || reader.cmaps.length === 0 ? found : [0];
  }
}

function inTrueType(reader: FontReader, glyphs: readonly number[], statedWidth: number): Selection {
  if (glyphs.length === 0) return UNKNOWN;
  const present = glyphs.filter((glyph) => glyph < reader.glyphCount);
  if (present.length === 0) return { selects: 'nothing', programWidth: undefined };
  const widths = present.map((glyph) => reader.widthOf(glyph));
  const [programWidth] = widths.sort((a, b) => Math.abs(a - statedWidth) - Math.abs(b - statedWidth));
  return { selects: present[0] === 0 ? 'notdef' : 'glyph', programWidth };
}
