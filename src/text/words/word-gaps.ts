import { isInvisible } from '../../page/page';
import type { Letter } from '../../page/text-model';
import { median } from '../../page/statistics';

/** In ems, beyond the line's letter spacing: the gap that parts words in ordinary text. A thin space is 0.167. */
const WORD_GAP = 0.145;
/** In a tightly set line the threshold falls to this share of its usual word gap, but not below `TIGHT_WORD_GAP` ems. */
const [SHARE_OF_USUAL_GAP, TIGHT_WORD_GAP] = [0.55, 0.11];
/** Gaps narrower than this share of a space are kerning; densely set text goes down to it. */
const MIN_WORD_GAP = 0.24;
/** The same, for a line that has only one candidate gap and so no pattern to confirm it. */
const MIN_LONE_WORD_GAP = 0.29;
/** In ems. Justified ideographs drift this far apart. */
const IDEOGRAPH_GAP = 0.6;
/** In ems. Typesetters put up to a third of an em between an ideograph and a Latin letter. */
const MIXED_SCRIPT_GAP = 0.36;
/** In ems. A space glyph that leaves less room than this is a placeholder, not a gap that a reader sees. */
const MIN_REAL_SPACE = 0.03;

/** Decides which of a segment's letters begin a word, and records the gap and threshold behind each decision. */
export function markWords(letters: readonly Letter[], wordGap: number | null | undefined): void {
  let reach = letters[0].end;
  let [loose, spaces] = [0, 0];
  for (let i = 1; i < letters.length; i++) {
    const letter = letters[i];
    letter.gap = letter.start - reach;
    // A subscript goes back under its superscript, and the letters after it are measured from there.
    reach = letter.gap < -letter.size ? letter.end : Math.max(reach, letter.end);
    if (letter.space) spaces++;
    else if (letter.gap > 0.04 * letter.size) loose++;
  }

  const automatic = wordGap === null || wordGap === undefined;
  const tracking = automatic && 2 * loose > letters.length - 1 - spaces ? letterSpacing(letters) : 0;
  const dense = automatic && loose > 0 && spaces === 0 && tracking === 0 ? denseThreshold(letters) : undefined;
  const ordinary = dense ?? (tracking === 0 && loose > 1 ? lineThreshold(letters) : WORD_GAP + tracking * 1.25);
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
    letter.beginsWord = letter.gap >= letter.threshold || (letter.space !== null && showsSpace(letter));
  }
  if (automatic && loose >= 3 && tracking === 0) joinSpacedWords(letters);
}

function lineThreshold(letters: readonly Letter[]): number {
  let [sum, count] = [0, 0];
  for (const { gap, size } of letters) {
    if (gap < WORD_GAP * size) continue;
    sum += gap / size;
    count++;
  }
  return count < 2 ? WORD_GAP : Math.min(WORD_GAP, Math.max(TIGHT_WORD_GAP, (SHARE_OF_USUAL_GAP * sum) / count));
}

function showsSpace(letter: Letter): boolean {
  // The words of an OCR layer are stretched to their boxes, and may touch.
  return Math.abs(letter.gap) > MIN_REAL_SPACE * letter.size || isInvisible(letter.glyph.run);
}

function ideographGap(before: Letter, letter: Letter, ordinary: number): number {
  // Korean parts its words as English does.
  if (/\p{sc=Hangul}/u.test(before.text + letter.text)) return ordinary;
  return Math.max(ordinary, before.kind === letter.kind ? IDEOGRAPH_GAP : MIXED_SCRIPT_GAP);
}

/** The spacing, in ems, of a segment whose letters all stand apart; 0 if it is a row of one-letter words. */
function letterSpacing(letters: readonly Letter[]): number {
  const gaps = letters.slice(1).flatMap((letter) => (letter.space ? [] : [letter.gap / letter.size]));
  const usual = median(gaps);
  if (usual < WORD_GAP * 0.7) return Math.max(usual, 0);
  const alphabetic = letters.filter(({ kind }) => kind === 'letter' || kind === 'ideograph').length;
  const even = gaps.filter((gap) => Math.abs(gap - usual) < 0.05 + usual / 4).length;
  const byOperator = letters.length > 2 && letters[0].glyph.run === letters[2].glyph.run && isTracked(letters[0]);
  if (byOperator && (usual < 0.35 || alphabetic > 0)) return usual;
  const tight = gaps.filter((gap) => gap < usual / 3).length;
  const plain = alphabetic >= 0.7 * letters.length && even >= 0.7 * gaps.length && tight <= 0.1 * gaps.length;
  return gaps.length >= 3 && plain ? usual : 0;
}

function isTracked({ glyph: { run } }: Letter): boolean {
  return run.state.charSpacing / run.nominalSize > WORD_GAP / 2;
}

/**
 * The threshold, in ems, of a line that is set too densely for the ordinary one. Its word gaps are alike, stand well
 * clear of its kerning, and make words of a likely length.
 */
function denseThreshold(letters: readonly Letter[]): number | undefined {
  const space = Math.min(letters[0].glyph.run.font.spaceWidth, 0.3);
  const candidates: number[] = [];
  let ordinary = 0;
  for (let i = 1; i < letters.length; i++) {
    const gap = letters[i].gap / letters[i].size;
    if (gap >= WORD_GAP) ordinary++;
    else if (gap >= MIN_WORD_GAP * space && letters[i].glyph.run.font === letters[i - 1].glyph.run.font) {
      if (letters[i].kind === 'letter' && letters[i].baseline === letters[i - 1].baseline) candidates.push(gap);
    }
  }
  // Thai and its neighbours are justified between words that have no space between them.
  if (candidates.length <= ordinary || letters.some(({ text }) => /[\u0e00-\u109f\u1780-\u17ff]/.test(text)))
    return undefined;
  const usual = median(candidates);
  const alike = candidates.filter((gap) => Math.abs(gap - usual) <= usual / 5).length;
  const wordLength = letters.length / (alike + ordinary + 1);
  if (alike === 1 && (usual < MIN_LONE_WORD_GAP * space || hasKerning(letters, usual))) return undefined;
  const likely = alike >= 0.7 * candidates.length && wordLength >= 2.5 && wordLength <= 14;
  return likely ? Math.max(usual * 0.75, MIN_WORD_GAP * space) : undefined;
}

/** Whether letters are pulled together by about as much as the candidate pushes them apart. */
function hasKerning(letters: readonly Letter[], candidate: number): boolean {
  return letters.some(({ gap, size }) => gap / size < -candidate / 2);
}

/** Rejoins a letter-spaced word in an ordinary line: even gaps, set off by wider ones on both sides. */
function joinSpacedWords(letters: readonly Letter[]): void {
  for (let first = 0; first + 3 < letters.length; first++) {
    const { gap, size, beginsWord, space } = letters[first + 1];
    if (!letters[first].beginsWord || !beginsWord || space || letters[first].kind !== 'letter') continue;
    const threshold = gap * 1.25 + 0.05 * size;
    const setOff = (i: number): boolean =>
      i === 0 ||
      i === letters.length ||
      letters[i].gap > threshold ||
      letters[i].space !== null ||
      letters[i].kind === 'symbol';
    let end = first + 1;
    while (end < letters.length && isSpacedOn(letters[end], letters[first], gap, threshold)) end++;
    if (end - first < 4 || !setOff(first) || !setOff(end)) continue;
    for (let i = first + 1; i < end; i++) Object.assign(letters[i], { threshold, beginsWord: false });
    first = end - 1;
  }
}

function isSpacedOn(letter: Letter, first: Letter, gap: number, threshold: number): boolean {
  const alike = letter.kind === 'letter' && letter.glyph.run.font === first.glyph.run.font;
  return alike && !letter.space && letter.gap > gap / 2 && letter.gap <= threshold;
}
