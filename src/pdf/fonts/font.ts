import { createCharacter } from '../../page/character';
import type { Character, Font, FontDetails } from '../../page/page';
import { Dict, type CoreFont, type TranslatedFont } from '../pdfjs/core';
import { dingbatText, printedDingbatText } from '../mapping/dingbats';
import { descriptorOf, fontNameOf, readFontDetails } from './font-details';
import { numberAt } from '../objects/entries';
import { UnicodeMapping } from '../mapping/unicode-mapping';
import { isNamedBold, isNamedItalic } from './font-name';

const ITALIC_FLAG = 1 << 6;
const FORCE_BOLD_FLAG = 1 << 18;
const MAC_STYLE = { bold: 1, italic: 2 };
/** In ems, for fonts that state nothing believable. */
const USUAL = { ascent: 0.8, descent: -0.2, spaceWidth: 0.25, glyphWidth: 0.5 };

/** A font of this weight or more is bold. 400 is regular. */
const MIN_BOLD_WEIGHT = 600;
const MIN_ITALIC_DEGREES = 5;

/** A font of the page model, with the means to turn a string's bytes into its characters. */
export class PdfFont implements Font {
  readonly name: string;
  readonly vertical: boolean;
  readonly ascent: number;
  readonly descent: number;
  readonly spaceWidth: number;
  readonly boldEvidence: string[] = [];
  readonly italicEvidence: string[] = [];
  /** Text-space units to the em. Only a Type 3 font can have other than 1. */
  readonly emScale: number;
  readonly core: CoreFont;
  readonly dict: Dict | undefined;
  /** Why its text is lost, or may be wrong. */
  damage: string | undefined;
  #details: FontDetails | undefined;
  readonly #mapping: UnicodeMapping;
  readonly #characters: (Character | undefined)[] = [];

  constructor({ font, dict }: TranslatedFont) {
    this.core = font;
    this.dict = dict instanceof Dict ? dict : undefined;
    const descriptor = descriptorOf(this.dict);
    this.name = fontNameOf(this.dict, font);
    if (font.error !== undefined) this.damage = `the text in the font ${this.name} cannot be read`;
    this.#mapping = new UnicodeMapping(font, this.dict, this.name);
    this.vertical = font.vertical === true;
    this.emScale = font.isType3Font ? type3EmScale(font) : 1;

    const stated = (key: string): number => (numberAt(descriptor, key) ?? NaN) / 1000;
    // Fonts state wrong metrics often, so only values in a believable range of ems are taken.
    const ascent = firstWithin(0.5, 1.1, stated('Ascent'), font.ascent) ?? USUAL.ascent;
    const descent = firstWithin(-0.4, -0.05, -Math.abs(stated('Descent')), font.descent) ?? USUAL.descent;
    [this.ascent, this.descent] = this.vertical ? [0.5, -0.5] : [ascent, descent];

    const spaceCode = font.toUnicode?.charCodeOf(' ') ?? -1;
    const spaceWidth = spaceCode >= 0 ? this.character(spaceCode).width : undefined;
    this.spaceWidth = firstWithin(0.1, 0.7, spaceWidth) ?? USUAL.spaceWidth;

    const flags = numberAt(descriptor, 'Flags') ?? 0;
    const weight = numberAt(descriptor, 'FontWeight') ?? 400;
    const slant = numberAt(descriptor, 'ItalicAngle') ?? 0;
    if (isNamedBold(this.name)) this.boldEvidence.push("the font's name");
    if (weight >= MIN_BOLD_WEIGHT) this.boldEvidence.push(`font weight ${weight}`);
    if (flags & FORCE_BOLD_FLAG) this.boldEvidence.push('the ForceBold flag');
    if (isNamedItalic(this.name)) this.italicEvidence.push("the font's name");
    if (Math.abs(slant) >= MIN_ITALIC_DEGREES) this.italicEvidence.push(`italic angle ${slant}°`);
    if (flags & ITALIC_FLAG) this.italicEvidence.push('the Italic flag');
    // Printer drivers name their fonts F1, F2 and so on, and state no weight.
    const style = font.macStyle ?? 0;
    if (style & MAC_STYLE.bold && this.boldEvidence.length === 0) this.boldEvidence.push("the font's program");
    if (style & MAC_STYLE.italic && this.italicEvidence.length === 0) this.italicEvidence.push("the font's program");
  }

  get details(): FontDetails {
    return (this.#details ??= readFontDetails(this.dict, this.name));
  }

  character(code: number): Character {
    return (this.#characters[code] ??= this.#create(code));
  }

  #create(code: number): Character {
    const { width, vmetric } = this.core._charToGlyph(code);
    const ems = (units: number): number => (units * (this.core.fontMatrix?.[0] ?? 0.001)) / this.emScale || 0;
    const mapping = this.#mapping.get(code);
    return createCharacter(
      code,
      mapping,
      ems(this.vertical ? -(vmetric?.[0] ?? -1000) : width),
      ems(width),
      this.core.programName
        ? printedDingbatText(this.core.programName, mapping?.text)
        : dingbatText(this.name, this.core.composite ? null : code, mapping?.text),
    );
  }
}

function firstWithin(low: number, high: number, ...values: (number | undefined)[]): number | undefined {
  return values.find((value) => value !== undefined && value >= low && value <= high);
}

/** A Type 3 font need not make its em one unit of text space. Its widths show when it does not. */
function type3EmScale(font: CoreFont): number {
  const widths = Object.values(font.widths ?? {}).filter((width) => width > 0);
  const mean = (widths.reduce((a, b) => a + b, 0) / widths.length) * Math.abs(font.fontMatrix?.[0] ?? 0.001);
  return mean > 0 && (mean < 0.15 || mean > 2) ? mean / USUAL.glyphWidth : 1;
}
