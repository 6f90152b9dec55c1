/** The signs that TeX builds of two glyphs in one place: "≠" and "∉" of a slash and a sign, and "↦" of a stem and an arrow. */
import { glyphsOf, type Letter } from '../../page/text-model';

const NEGATION_SLASH = '\u0338';
const NEGATABLE = /^[=<>≤≥≡∼≈∈⊂⊃⊆⊇→⇒∃]$/;
/** The second glyph begins at most this far after the first does. */
const MAX_OFFSET_EM = 0.05;

/** Makes a glyph part of the one painted after it, if the two are such a sign, and says whether they are. */
export function foldIntoNextSign(first: Letter, next: Letter | undefined): boolean {
  const { text } = first;
  if (!next || (text !== NEGATION_SLASH && text !== '/' && text !== '↦')) return false;
  const overlaps = next.start < first.start + MAX_OFFSET_EM * first.size && next.end > first.start;
  if (!overlaps || next.baseline !== first.baseline) return false;
  if (text === '↦' ? next.text !== '→' : !NEGATABLE.test(next.text)) return false;
  next.text = text === '↦' ? text : (next.text + NEGATION_SLASH).normalize('NFC');
  (next.others ??= []).push(...glyphsOf(first));
  return true;
}
