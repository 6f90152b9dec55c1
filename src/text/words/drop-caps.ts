/** A drop cap stands on a later baseline, but belongs to the first line beside it. */
import type { Letter } from '../../page/text-model';

/** A drop cap is at least this many times the size of its text. */
const MIN_DROP_CAP_RATIO = 1.8;
/**
 * The first line lies above a drop cap's baseline by at least this many ems of the line, and at most this many of the
 * cap.
 */
const DROP_CAP_RISE_EM = 0.8;
/** How far the first line may reach into a drop cap, in ems of the cap. */
const MAX_DROP_CAP_OVERLAP_EM = 0.2;
/** A page with more lone large capitals shows an alphabet or formulas. */
const MAX_DROP_CAPS = 20;

export function isDropCapOf(cap: Letter, next: Letter): boolean {
  if (cap.size < MIN_DROP_CAP_RATIO * next.size || cap.kind !== 'letter' || next.kind !== 'letter') return false;
  const rise = next.baseline - cap.baseline;
  return rise >= DROP_CAP_RISE_EM * next.size && rise <= DROP_CAP_RISE_EM * cap.size && isJustAfter(cap, next);
}

function isJustAfter(cap: Letter, next: Letter): boolean {
  const gap = next.start - cap.end;
  return gap >= -MAX_DROP_CAP_OVERLAP_EM * cap.size && gap <= next.size;
}

/** The letters in paint order, but with each drop cap just before the letter that follows it in the text. */
export function withDropCapsFirst(letters: readonly Letter[]): readonly Letter[] {
  const caps = letters.filter(isLoneCapital);
  for (const cap of caps.length <= MAX_DROP_CAPS ? caps : []) {
    const beside = letters.filter(
      (letter) => letter.kind !== 'space' && letter.size < cap.size && isJustAfter(cap, letter),
    );
    const [first] = beside
      .filter((letter) => isDropCapOf(cap, letter))
      .sort((a, b) => b.baseline - a.baseline || a.start - b.start) as (Letter | undefined)[];
    if (!first) continue;
    // A drop cap pushes later lines aside too. A logo beside a single line does not.
    const indentsLaterLine = beside.some(
      ({ baseline, size }) => Math.abs(baseline - cap.baseline) < size && first.baseline - baseline > size / 2,
    );
    if (!indentsLaterLine) continue;
    letters = letters.flatMap((letter) => (letter === cap ? [] : letter === first ? [cap, first] : letter));
  }
  return letters;
}

/** Whether a capital is much larger than a letter painted beside it, and is not painted with its word. */
function isLoneCapital(cap: Letter, index: number, letters: readonly Letter[]): boolean {
  // A space of the capital's size may precede or follow it, so look two letters each way.
  const smallest = Math.min(
    sizeAt(letters, index - 2),
    sizeAt(letters, index - 1),
    sizeAt(letters, index + 1),
    sizeAt(letters, index + 2),
  );
  return cap.size >= MIN_DROP_CAP_RATIO * smallest && /^\p{Lu}$/u.test(cap.text) && !hasItsLikeBeside(letters, index);
}

function hasItsLikeBeside(letters: readonly Letter[], index: number): boolean {
  const cap = letters[index];
  const isBeside = (other: Letter): boolean =>
    other.kind !== 'space' &&
    other.size === cap.size &&
    other.baseline === cap.baseline &&
    Math.abs(other.start - cap.start) < 2 * cap.size;
  return letters.slice(Math.max(index - 1, 0), index + 2).some((other) => other !== cap && isBeside(other));
}

function sizeAt(letters: readonly Letter[], index: number): number {
  return index >= 0 && index < letters.length ? letters[index].size : Infinity;
}
