import { isInvisible } from '../../page/page';
import type { Letter } from '../../page/text-model';
import { median } from '../../page/statistics';

/** The gap between words in ordinary text, beyond the line's letter spacing. A thin space is 0.167. */
const WORD_GAP_EM = 0.145;
/** In a tightly set line the threshold falls to this share of its usual word gap, but not below `TIGHT_WORD_GAP_EM`. */
const SHARE_OF_USUAL_GAP = 0.55;
const TIGHT_WORD_GAP_EM = 0.11;
/** Gaps narrower than this share of a space are kerning; densely set text goes down to it. */
const MIN_WORD_GAP_SPACES = 0.24;
/** The minimum word gap, in spaces, in a line that has only one candidate gap and so no pattern to confirm it. */
const MIN_LONE_WORD_GAP_SPACES = 0.29;
/** Justified ideographs drift this far apart. */
const IDEOGRAPH_GAP_EM = 0.6;
/** Typesetters put up to a third of an em between an ideograph and a Latin letter. */
const MIXED_SCRIPT_GAP_EM = 0.36;
/** A space glyph that leaves less room than this is a placeholder, not a gap that a reader sees. */
const MIN_REAL_SPACE_EM = 0.03;
/** Letters with a wider gap between them are loose: they may be letter-spaced, or in different words. */
const LOOSE_GAP_EM = 0.04;

/** In letter-spaced text, a word gap is at least this many times the spacing. */
const TRACKING_MARGIN = 1.25;
/** How far the gaps of letter-spaced text vary: a fixed part, and a share of the spacing. */
const TRACKING_TOLERANCE_EM = 0.05;
const TRACKING_TOLERANCE_SHARE = 0.25;
/** Spacing up to this cannot be mistaken for word gaps, so it needs no further evidence. */
const SLIGHT_TRACKING_EM = 0.7 * WORD_GAP_EM;
/** Digits and signs that `Tc` sets further apart than this are separate values. */
const MAX_DIGIT_TRACKING_EM = 0.35;
/** The fewest gaps that show letter spacing, and the greatest share of them that may be under a third of it. */
const MIN_SPACED_GAPS = 3;
const MAX_TIGHT_SHARE = 0.1;
/** The share of a line's gaps, or letters, that must fit a pattern. */
const MIN_PATTERN_SHARE = 0.7;

/** A font's space counts as no wider than this, as a monospaced font's is. */
const MAX_SPACE_EM = 0.3;
/** The word gaps of a dense line lie within this share of their median, and the threshold is this share of it. */
const DENSE_TOLERANCE_SHARE = 0.2;
const DENSE_THRESHOLD_SHARE = 0.75;
/** The mean length of the words in a line of prose. */
const MIN_WORD_LETTERS = 2.5;
const MAX_WORD_LETTERS = 14;
/** The size of a small capital, as a share of that of its type. */
const SMALL_CAPITAL_SIZE = { min: 0.65, max: 0.88 };
/** In a formula, a slanted letter has this much room after it at most. */
const MAX_ITALIC_CORRECTION_EM = 0.24;
/** Thai, Lao, Tibetan, Myanmar and Khmer, which are justified between words that have no space between them. */
const UNSPACED_SCRIPT = /[\u0e00-\u109f\u1780-\u17ff]/;

/**
 * Decides which of a segment's letters begin a word, and records the gap and threshold behind each decision. The many gaps of
 * a formula are no letter spacing.
 */
export function markWords(letters: readonly Letter[], wordGap: number | null | undefined, isFormula = false): void {
  let reach = letters[0].end;
  let loose = 0;
  let spaces = 0;
  for (let i = 1; i < letters.length; i++) {
    const letter = letters[i];
    letter.gap = letter.start - reach;
    // A subscript goes back under its superscript, and the letters after it are measured from there.
    reach = letter.gap < -letter.size ? letter.end : Math.max(reach, letter.end);
    if (letter.space) spaces++;
    else if (letter.gap > LOOSE_GAP_EM * letter.size) loose++;
  }

  const automatic = wordGap === null || wordGap === undefined;
  const mostlyLoose = 2 * loose > letters.length - 1 - spaces;
  const tracking = mostlyLoose && !isFormula ? letterSpacing(letters) : 0;
  const dense = loose > 0 && spaces === 0 && tracking === 0 ? denseThreshold(letters) : undefined;
  const ordinary = dense ?? (tracking === 0 ? lineThreshold(letters) : WORD_GAP_EM + tracking * TRACKING_MARGIN);
  letters[0].beginsWord = true;
  for (let i = 1; i < letters.length; i++) {
    const before = letters[i - 1];
    const letter = letters[i];
    const size =
      before.baseline === letter.baseline ? Math.min(before.size, letter.size) : Math.max(before.size, letter.size);
    let ems = ordinary;
    if (!automatic) ems = wordGap * letter.glyph.run.font.spaceWidth;
    else if (before.kind === 'ideograph' || letter.kind === 'ideograph') ems = ideographGap(before, letter, ems);
    letter.threshold = ems * size;
    if (automatic && letter.gap >= letter.threshold)
      letter.threshold = ems * (fullSizeOfSmallCapitals(letters, i) ?? size);
    if (automatic && isFormula && followsVariable(letters, i))
      letter.threshold = Math.max(letter.threshold, MAX_ITALIC_CORRECTION_EM * size);
    letter.beginsWord = letter.gap >= letter.threshold || (letter.space !== null && showsSpace(letter));
  }
  if (automatic && loose >= MIN_SPACED_GAPS) joinSpacedWords(letters);
}

/** Whether a bracket, a stop or a script follows a variable, as in f(x). */
function followsVariable(letters: readonly Letter[], index: number): boolean {
  const before = letters[index - 1];
  const letter = letters[index];
  const isScript = letter.size < before.size && letter.baseline !== before.baseline;
  const isAlone = before.beginsWord || letters[index - 2].kind !== 'letter' || letters[index - 2].size > before.size;
  const isVariable = before.kind === 'letter' && isAlone && before.glyph.run.font.italicEvidence.length > 0;
  return isVariable && (isScript || /[)(,.|′]/.test(letter.text));
}

function lineThreshold(letters: readonly Letter[]): number {
  let sum = 0;
  let count = 0;
  for (const { gap, size } of letters) {
    if (gap < WORD_GAP_EM * size) continue;
    sum += gap / size;
    count++;
  }
  return count < 2
    ? WORD_GAP_EM
    : Math.min(WORD_GAP_EM, Math.max(TIGHT_WORD_GAP_EM, (SHARE_OF_USUAL_GAP * sum) / count));
}

/**
 * The size of the type if the gap before a letter lies among small capitals. Those are often capitals of a smaller size,
 * and letter-spaced, but the gaps between their words are as wide as the line's others.
 */
function fullSizeOfSmallCapitals(letters: readonly Letter[], index: number): number | undefined {
  const before = letters[index - 1];
  const letter = letters[index];
  if (!isCapital(letter) || !isCapital(before) || before.baseline !== letter.baseline) return undefined;
  const small = Math.min(before.size, letter.size);
  const isFullSize = ({ size, baseline }: Letter): boolean =>
    baseline === letter.baseline && small >= SMALL_CAPITAL_SIZE.min * size && small <= SMALL_CAPITAL_SIZE.max * size;
  return letters.slice(Math.max(index - MAX_WORD_LETTERS, 0), index + 1).findLast(isFullSize)?.size;
}

function isCapital({ text }: Letter): boolean {
  return text < 'a' ? text >= 'A' && text <= 'Z' : text > 'z' && /^\p{Lu}/u.test(text);
}

function showsSpace(letter: Letter): boolean {
  // The words of an OCR layer are stretched to their boxes, and may touch.
  return Math.abs(letter.gap) > MIN_REAL_SPACE_EM * letter.size || isInvisible(letter.glyph.run);
}

function ideographGap(before: Letter, letter: Letter, ordinary: number): number {
  // Korean separates its words as English does.
  if (/\p{sc=Hangul}/u.test(before.text + letter.text)) return ordinary;
  return Math.max(ordinary, before.kind === letter.kind ? IDEOGRAPH_GAP_EM : MIXED_SCRIPT_GAP_EM);
}

/** The spacing, in ems, of a segment whose letters all stand apart; 0 if it is a row of one-letter words. */
function letterSpacing(letters: readonly Letter[]): number {
  const gaps = letters.filter(({ space }, i) => i > 0 && !space).map(({ gap, size }) => gap / size);
  const usual = median(gaps);
  if (usual < SLIGHT_TRACKING_EM) return Math.max(usual, 0);
  const alphabetic = letters.filter(({ kind }) => kind === 'letter' || kind === 'ideograph').length;
  const even = gaps.filter(
    (gap) => Math.abs(gap - usual) < TRACKING_TOLERANCE_EM + usual * TRACKING_TOLERANCE_SHARE,
  ).length;
  const byOperator = letters.length > 2 && isTracked(letters[0]);
  if (byOperator && (usual < MAX_DIGIT_TRACKING_EM || alphabetic > 0)) return usual;
  const tight = gaps.filter((gap) => gap < usual / 3).length;
  const mostlyAlphabetic = alphabetic >= MIN_PATTERN_SHARE * letters.length;
  const evenlySpaced = even >= MIN_PATTERN_SHARE * gaps.length && tight <= MAX_TIGHT_SHARE * gaps.length;
  return gaps.length >= MIN_SPACED_GAPS && mostlyAlphabetic && evenlySpaced ? usual : 0;
}

function isTracked({ glyph: { run } }: Letter): boolean {
  return run.state.charSpacing / run.nominalSize > WORD_GAP_EM / 2;
}

/**
 * The threshold, in ems, of a line that is set too densely for the ordinary one. Its word gaps are alike, stand well
 * clear of its kerning, and make words of a likely length.
 */
function denseThreshold(letters: readonly Letter[]): number | undefined {
  const space = Math.min(letters[0].glyph.run.font.spaceWidth, MAX_SPACE_EM);
  const candidates: number[] = [];
  let ordinary = 0;
  for (let i = 1; i < letters.length; i++) {
    const before = letters[i - 1];
    const letter = letters[i];
    const gap = letter.gap / letter.size;
    const sameStyle = letter.glyph.run.font === before.glyph.run.font && letter.baseline === before.baseline;
    if (gap >= WORD_GAP_EM) ordinary++;
    else if (gap >= MIN_WORD_GAP_SPACES * space && sameStyle && letter.kind === 'letter') candidates.push(gap);
  }
  if (candidates.length <= ordinary || letters.some(({ text }) => UNSPACED_SCRIPT.test(text))) return undefined;
  const usual = median(candidates);
  const alike = candidates.filter((gap) => Math.abs(gap - usual) <= usual * DENSE_TOLERANCE_SHARE).length;
  const wordLength = letters.length / (alike + ordinary + 1);
  if (alike === 1 && (usual < MIN_LONE_WORD_GAP_SPACES * space || hasKerning(letters, usual))) return undefined;
  const mostlyAlike = alike >= MIN_PATTERN_SHARE * candidates.length;
  const likelyWords = wordLength >= MIN_WORD_LETTERS && wordLength <= MAX_WORD_LETTERS;
  return mostlyAlike && likelyWords ? Math.max(usual * DENSE_THRESHOLD_SHARE, MIN_WORD_GAP_SPACES * space) : undefined;
}

/** Whether letters are pulled together by about as much as the candidate pushes them apart. */
function hasKerning(letters: readonly Letter[], candidate: number): boolean {
  return letters.some(({ gap, size }) => gap / size < -candidate / 2);
}

/** Rejoins a letter-spaced word in an ordinary line: even gaps, set off by wider ones on both sides. */
function joinSpacedWords(letters: readonly Letter[]): void {
  for (let first = 0; first + MIN_SPACED_GAPS < letters.length; first++) {
    const { gap, size, beginsWord } = letters[first + 1];
    if (!beginsWord || letters[first].kind !== 'letter') continue;
    const threshold = gap * TRACKING_MARGIN + TRACKING_TOLERANCE_EM * size;
    const isBoundary = (i: number): boolean =>
      i === 0 ||
      i === letters.length ||
      letters[i].gap > threshold ||
      letters[i].space !== null ||
      letters[i].kind === 'symbol';
    let end = first + 1;
    while (end < letters.length && continuesSpacedWord(letters[end], letters[first], gap, threshold)) end++;
    if (end - first <= MIN_SPACED_GAPS || !isBoundary(first) || !isBoundary(end)) continue;
    for (let i = first + 1; i < end; i++) Object.assign(letters[i], { threshold, beginsWord: false });
    first = end - 1;
  }
}

function continuesSpacedWord(letter: Letter, first: Letter, gap: number, threshold: number): boolean {
  const alike = letter.kind === 'letter' && letter.glyph.run.font === first.glyph.run.font;
  return alike && !letter.space && letter.gap > gap / 2 && letter.gap <= threshold;
}
