import { attempt } from '../../page/failure';
import { PdfFont } from '../fonts/font';
import { dictAt, entry } from '../objects/entries';
import { decodedBytes } from '../objects/streams';
import {
  BaseStream,
  ColorSpaceUtils,
  LocalColorSpaceCache,
  Name,
  parseMarkedContentProps,
  type ColorSpace,
  type Dict,
  type PartialEvaluator,
  type TranslatedFont,
} from '../pdfjs/core';

const fonts = new WeakMap<TranslatedFont, PdfFont>();

/** What the names in a content stream stand for. pdf.js's evaluator loads the fonts and the colour spaces. */
export class Resources {
  /** The fonts that have been loaded, by their names. */
  readonly fonts = new Map<unknown, PdfFont>();
  readonly #colorSpaces = new LocalColorSpaceCache();

  constructor(
    readonly dict: Dict,
    readonly evaluator: PartialEvaluator,
  ) {}

  /** The resources of a form. One that has none uses those of the stream that paints it. */
  ofForm(form: BaseStream): Resources {
    const dict = dictAt(form.dict, 'Resources');
    return dict && dict !== this.dict ? new Resources(dict, this.evaluator) : this;
  }

  /** A font that is missing gives a standard one, as readers do. */
  async loadFont(name: unknown): Promise<PdfFont> {
    const font = await fontOf(await this.evaluator.loadFont(name instanceof Name ? name.name : null, null, this.dict));
    this.fonts.set(name, font);
    return font;
  }

  /** The font that a dictionary of graphics state parameters refers to. */
  async loadFontAt(reference: unknown): Promise<PdfFont> {
    return fontOf(await this.evaluator.loadFont(null, reference, this.dict));
  }

  /** A colour space that is broken counts as grey. */
  colorSpace(name: unknown): ColorSpace {
    const { xref, _pdfFunctionFactory: pdfFunctionFactory, globalColorSpaceCache } = this.evaluator;
    const parse = (): ColorSpace =>
      ColorSpaceUtils.parse({
        cs: name,
        xref,
        resources: this.dict,
        pdfFunctionFactory,
        globalColorSpaceCache,
        localColorSpaceCache: this.#colorSpaces,
      });
    return attempt(parse) ?? ColorSpaceUtils.gray;
  }

  /** The entry of that name in one of the kinds of resources. */
  find(kind: 'ExtGState' | 'Shading' | 'Properties', name: unknown): unknown {
    return name instanceof Name ? entry(dictAt(this.dict, kind), name.name) : undefined;
  }

  /** Throws if there is no such object, or if it cannot be read. */
  xObject(name: unknown): BaseStream {
    if (!(name instanceof Name)) throw new Error('the operand of Do is no name');
    const object = dictAt(this.dict, 'XObject')?.get(name.name);
    if (!(object instanceof BaseStream)) throw new Error(`the XObject /${name.name} is missing`);
    return object;
  }

  /** Parses a layer's name or dictionary into the form that `Layers.hides` takes. A broken one hides nothing. */
  layer(value: unknown): unknown {
    return value ? attempt(() => parseMarkedContentProps(this.evaluator.xref, value, this.dict)) : undefined;
  }
}

async function fontOf(translated: TranslatedFont): Promise<PdfFont> {
  const known = fonts.get(translated);
  if (known) return known;
  const font = new PdfFont(translated);
  fonts.set(translated, font);
  // pdf.js takes what it can of a broken map, and does not tell.
  const map = entry(font.dict, 'ToUnicode');
  if (map instanceof BaseStream && (await decodedBytes(map)).problem)
    font.damage ??= `the Unicode map of the font ${font.name} is corrupt, so its text may be wrong`;
  return font;
}
