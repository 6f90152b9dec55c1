/**
 * The typesetting system 3B2, which many journals use, has copies of TeX's math fonts. Their signs keep TeX's places, but are
 * named after the Latin-1 characters of those places. So the PDF itself says that "p = 0.05" reads "p ¼ 0:05".
 */
import { textOfGlyphName } from './glyph-names';
import { encoding, type Encoding } from './tex-encodings';

/** A place that has no character in Latin-1 is named by its number. */
const NUMBERED_PLACE = /^C(\d{1,3})$/;

/** TeX's encoding OMS without its script capitals. Its ring mostly stands for degrees. Some signs of the roman font were added. */
const SYMBOLS = encoding({
  0: '−·×∗÷⋄±∓⊕⊖⊗⊘⊙○°•≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻',
  33: '→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽\u0338',
  56: '∀∃¬∅ℜℑ⊤⊥ℵ',
  91: '∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩|‖↕⇕∖≀√⨿∇∫⊔⊓⊑⊒§†‡¶',
  138: ']',
  188: '=[',
  222: ')',
  240: '(',
  254: '+',
});
/** The signs of TeX's encoding OML that are not ASCII's. */
const ITALIC = encoding({
  0: 'ΓΔΘΛΞΠΣΥΦΨΩαβγδϵζηθικλμνξπρστυϕχ',
  33: 'ωεϑϖϱςφ',
  58: '.,</>⋆∂',
  96: 'ℓ',
});

const FONTS: readonly (readonly [name: RegExp, places: Encoding])[] = [
  [/AdvP4C4E74|TeX_?CM_?Maths_?Symbols/, SYMBOLS],
  [/AdvP4C4E51|TeX_?CM_?Maths_?Italic/, ITALIC],
];

/** The text of a glyph, if it is not what the font says. A glyph without a name of its own is in the place of its code. */
export type MathEncoding = (code: number, glyphName: string | undefined) => string | undefined;

export function mathEncodingOf(fontName: string): MathEncoding | undefined {
  const places = FONTS.find(([name]) => name.test(fontName))?.[1];
  return places && ((code, glyphName) => places.get(glyphName === undefined ? code : placeOf(glyphName)));
}

/** NaN for a name that tells no place. */
function placeOf(glyphName: string): number {
  return Number(NUMBERED_PLACE.exec(glyphName)?.[1] ?? textOfGlyphName(glyphName)?.charCodeAt(0));
}
