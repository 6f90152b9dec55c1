import { SPACING_ACCENTS } from '../../page/character';
import type { Letter } from '../../page/text-model';

/** An accent is painted within this many glyphs of its letter, unless the producer paints all accents last. */
const NEARBY = 4;
/** The most comparisons spent on a page's accents that are not near their letters. */
const MAX_FAR_SEARCH = 2_000_000;
const DOTLESS: Readonly<Record<string, string>> = { ı: 'i', ȷ: 'j' };

/** Folds accents and combining marks into the letters that they are painted over, and drops empty letters. */
export function composeAccents(letters: Letter[]): Letter[] {
  const kept: Letter[] = [];
  let budget = MAX_FAR_SEARCH;
  for (let i = 0; i < letters.length; i++) {
    const letter = letters[i];
    if (letter.text >= '✓' && letter.text <= '✘' && tickBox(letter, letters)) continue;
    if (letter.kind === 'accent' || letter.kind === 'mark') {
      let base = bestBase(letter, letters.slice(Math.max(0, i - NEARBY), i + NEARBY + 1));
      if (!base && letter.text > '~' && (budget -= letters.length) > 0) base = bestBase(letter, letters);
      if (base) {
        const mark = SPACING_ACCENTS.get(letter.text) ?? letter.text;
        const composed = ((DOTLESS[base.text] ?? base.text) + mark).normalize('NFC');
        // An overprinted letter brings its accent twice.
        if (!base.text.normalize('NFD').includes(mark)) base.text = composed;
        (base.others ??= []).push(letter.glyph, ...(letter.others ?? []));
        continue;
      }
    }
    // What ActualText empties, such as a line-end hyphen, keeps its room; a zero-width space has none.
    if (letter.kind !== 'empty' || letter.end > letter.start) kept.push(letter);
  }
  return kept;
}

/** A check mark painted over an empty box ticks it. */
function tickBox(check: Letter, letters: readonly Letter[]): boolean {
  const centre = (check.start + check.end) / 2;
  const isUnder = ({ text, start, end, baseline, size }: Letter): boolean =>
    text === '☐' && centre > start && centre < end && Math.abs(baseline - check.baseline) < size / 2;
  const box = letters.length < 50_000 ? letters.find(isUnder) : undefined;
  if (!box) return false;
  box.text = '☒';
  (box.others ??= []).push(check.glyph);
  return true;
}

function bestBase(accent: Letter, candidates: readonly Letter[]): Letter | undefined {
  const combining = accent.kind === 'mark';
  // A mark with no advance has its origin at an edge of its letter: the left one in Hebrew and Arabic.
  const nudge = accent.end - accent.start > 0.01 * accent.size ? 0 : /[\u0591-\u08ff]/.test(accent.text) ? 1 : -1;
  const centre = (accent.start + accent.end) / 2 + nudge * 0.05 * accent.size;
  let best: Letter | undefined;
  let bestCost = Infinity;
  for (const letter of candidates) {
    const fits = letter.kind === 'letter' || letter.kind === 'ideograph' || (combining && letter.kind === 'symbol');
    const rise = Math.abs(accent.baseline - letter.baseline) / letter.size;
    const outside = Math.max(letter.start - centre, centre - letter.end, 0) / letter.size;
    if (!fits || rise > (combining ? 0.9 : 0.6) || outside > (combining ? 0.3 : 0)) continue;
    const cost = outside * 10 + rise + Math.abs(letter.glyph.index - accent.glyph.index) * 1e-6;
    if (cost < bestCost) [best, bestCost] = [letter, cost];
  }
  return best;
}
