import { SPACING_ACCENTS } from '../../page/character';
import type { Letter } from '../../page/text-model';
import { foldIntoNextSign } from './overlaid-signs';

/** An accent is painted within this many glyphs of its letter, unless the producer paints all accents last. */
const NEARBY_GLYPHS = 4;
/** The most comparisons spent on a page's accents that are not near their letters. */
const MAX_FAR_SEARCH = 2_000_000;
/** On a page with more letters, the search for the box under each check mark would take too long. */
const MAX_LETTERS_FOR_TICKS = 50_000;
/**
 * A mark narrower than this counts as having no advance. Its centre is taken to lie `MARK_INSET_EM` inside its letter.
 */
const MIN_ADVANCE_EM = 0.01;
const MARK_INSET_EM = 0.05;
/** How far from its letter's baseline a spacing accent may lie, and a combining mark. */
const MAX_ACCENT_RISE_EM = 0.6;
const MAX_MARK_RISE_EM = 0.9;
/** How far beside its letter a combining mark may lie. A spacing accent must be over it. */
const MAX_MARK_OFFSET_EM = 0.3;
/**
 * The costs by which an accent's letter is chosen: of an em sideways, and of a step in the paint order. An em up or
 * down costs 1.
 */
const SIDEWAYS_COST = 10;
const PAINT_ORDER_COST = 1e-6;
const CHECK_MARKS = new Set('✓✔✕✖✗✘');
const DOTLESS: Readonly<Record<string, string>> = { ı: 'i', ȷ: 'j' };

/** Folds accents and combining marks into the letters that they are painted over, and drops empty letters. */
export function composeAccents(letters: Letter[]): Letter[] {
  const kept: Letter[] = [];
  let budget = MAX_FAR_SEARCH;
  for (let i = 0; i < letters.length; i++) {
    const letter = letters[i];
    if (letter.kind === 'symbol' && CHECK_MARKS.has(letter.text) && tickBox(letter, letters)) continue;
    if (foldIntoNextSign(letter, letters.at(i + 1))) continue;
    if (letter.kind === 'accent' || letter.kind === 'mark') {
      let base = bestBase(letter, letters.slice(Math.max(0, i - NEARBY_GLYPHS), i + NEARBY_GLYPHS + 1));
      // An ASCII ^, ~ or ` is mostly a character in its own right, as in program code.
      if (!base && letter.text > '~' && (budget -= letters.length) > 0) base = bestBase(letter, letters);
      if (base) {
        const mark = SPACING_ACCENTS.get(letter.text) ?? letter.text;
        const composed = ((DOTLESS[base.text] ?? base.text) + mark).normalize('NFC');
        // An overprinted letter brings its accent twice.
        if (!/\p{M}*$/u.exec(base.text.normalize('NFD'))?.[0].includes(mark)) base.text = composed;
        (base.others ??= []).push(letter.glyph, ...(letter.others ?? []));
        continue;
      }
    }
    // A glyph whose ActualText is empty, such as a line-end hyphen, stays for its width. A zero-width space goes.
    if (letter.kind !== 'empty' || letter.end > letter.start) kept.push(letter);
  }
  return kept;
}

/** Ticks the empty box (☐) that a check mark is painted over. Returns whether there was one. */
function tickBox(check: Letter, letters: readonly Letter[]): boolean {
  const centre = (check.start + check.end) / 2;
  const isUnder = ({ text, start, end, baseline, size }: Letter): boolean =>
    text === '☐' && centre > start && centre < end && Math.abs(baseline - check.baseline) < size / 2;
  const box = letters.length < MAX_LETTERS_FOR_TICKS ? letters.find(isUnder) : undefined;
  if (!box) return false;
  box.text = '☒';
  (box.others ??= []).push(check.glyph);
  return true;
}

function bestBase(accent: Letter, candidates: readonly Letter[]): Letter | undefined {
  const combining = accent.kind === 'mark';
  // A mark with no advance has its origin at an edge of its letter: the left one in Hebrew and Arabic.
  const inward = /[\u0591-\u08ff]/.test(accent.text) ? 1 : -1;
  const hasAdvance = accent.end - accent.start > MIN_ADVANCE_EM * accent.size;
  const centre = (accent.start + accent.end) / 2 + (hasAdvance ? 0 : inward * MARK_INSET_EM * accent.size);
  const [maxRise, maxOffset] = combining ? [MAX_MARK_RISE_EM, MAX_MARK_OFFSET_EM] : [MAX_ACCENT_RISE_EM, 0];
  let best: Letter | undefined;
  let bestCost = Infinity;
  for (const letter of candidates) {
    const fits = letter.kind === 'letter' || letter.kind === 'ideograph' || (combining && letter.kind === 'symbol');
    const rise = Math.abs(accent.baseline - letter.baseline) / letter.size;
    const outside = Math.max(letter.start - centre, centre - letter.end, 0) / letter.size;
    if (!fits || rise > maxRise || outside > maxOffset) continue;
    const cost = outside * SIDEWAYS_COST + rise + Math.abs(letter.glyph.index - accent.glyph.index) * PAINT_ORDER_COST;
    if (cost < bestCost) [best, bestCost] = [letter, cost];
  }
  return best;
}
