import type { Place } from '../../page/document/subjects';
import { roundedBox } from '../../page/geometry';
import { glyphBox, type Glyph } from '../../page/page';
import type { PdfFont } from '../fonts/font';
import { objectOf } from './places';

/** The text render mode that paints nothing. */
const INVISIBLE = 3;

export interface Use extends Place {
  isRendered: boolean;
}

export interface FontUse extends Use {
  readonly codes: Map<number, Use>;
}

/** The fonts that the pages show text in, with the first place of each code. */
export class FontUses {
  readonly all = new Map<PdfFont, FontUse>();

  add(font: PdfFont, renderMode: number, glyphs: readonly Glyph[], page: number): void {
    const isRendered = renderMode !== INVISIBLE;
    const useAt = (glyph: Glyph | undefined): Use => ({
      page,
      box: glyph ? roundedBox(glyphBox(glyph)) : null,
      object: objectOf(font.dict),
      isRendered,
    });
    const use = this.all.get(font) ?? { ...useAt(glyphs.at(0)), codes: new Map<number, Use>() };
    use.isRendered ||= isRendered;
    this.all.set(font, use);
    for (const glyph of glyphs) {
      const known = use.codes.get(glyph.character.code);
      if (known) known.isRendered ||= isRendered;
      else use.codes.set(glyph.character.code, useAt(glyph));
    }
  }
}
