/** Tells the words that differ only by where a line ended: at a hyphen, a dash, or the slash of an address. */
import type { Hunk } from './sequence-diff';
import { UNSPACED, type Word } from './words';

/** Marks in a spelling for a line's end, with a hyphen and without, and what each may stand for. */
const [HYPHENATED, BROKEN] = ['\u00ad', '\n'];
const READINGS: Readonly<Record<string, readonly string[] | undefined>> = {
  [HYPHENATED]: ['', '-', '- '],
  [BROKEN]: ['', ' '],
};
const GAP = /([ \n\u00ad-]+)/;
/** Line ends cut a word into at most this many. */
const MAX_PIECES = 3;

/** A hunk without the words at its edges that are the same but for line ends. It may be left empty. */
export function withoutLineBreaks(old: readonly Word[], now: readonly Word[], hunk: Hunk): Hunk {
  const left = { ...hunk };
  const peel = (atStart: boolean): boolean => {
    const take = (words: readonly Word[], from: number, to: number, count: number): readonly Word[] =>
      atStart ? words.slice(from, from + count) : words.slice(to - count, to);
    for (let olds = 1; olds <= Math.min(MAX_PIECES, left.oldTo - left.oldFrom); olds++) {
      for (let news = 1; news <= Math.min(MAX_PIECES, left.newTo - left.newFrom); news++) {
        if (!readAlike(take(old, left.oldFrom, left.oldTo, olds), take(now, left.newFrom, left.newTo, news))) continue;
        if (atStart) [left.oldFrom, left.newFrom] = [left.oldFrom + olds, left.newFrom + news];
        else [left.oldTo, left.newTo] = [left.oldTo - olds, left.newTo - news];
        return true;
      }
    }
    return false;
  };
  while (peel(true) || peel(false));
  return left;
}

function readAlike(old: readonly Word[], now: readonly Word[]): boolean {
  const [a, b] = [spell(old).split(GAP), spell(now).split(GAP)];
  const lettersOf = (pieces: readonly string[]): string => pieces.filter((_, i) => i % 2 === 0).join('');
  if (lettersOf(a) !== lettersOf(b)) return false;
  const [gapsOfA, gapsOfB] = [gapsOf(a), gapsOf(b)];
  const readings = (gap = ''): readonly string[] => READINGS[gap] ?? [gap.replace(BROKEN, ' ')];
  return [...gapsOfA.keys(), ...gapsOfB.keys()].every((at) =>
    readings(gapsOfA.get(at)).some((reading) => readings(gapsOfB.get(at)).includes(reading)),
  );
}

/** By the number of letters before each. */
function gapsOf(pieces: readonly string[]): Map<number, string> {
  const gaps = new Map<number, string>();
  for (let i = 0, letters = 0; i + 1 < pieces.length; i += 2) gaps.set((letters += pieces[i].length), pieces[i + 1]);
  return gaps;
}

function spell(words: readonly Word[]): string {
  const withoutHyphen = (text: string): string => text.replace(/[-\u2010]$/, '');
  return words.reduce((before, { text, brokenAt, opensLine, isSpaced }, i) => {
    const own = brokenAt ? withoutHyphen(text.slice(0, brokenAt)) + HYPHENATED + text.slice(brokenAt) : text;
    if (i === 0 || !opensLine) return before + (i > 0 && isSpaced ? ' ' : '') + own;
    if (/[^\s-][-\u2010]$/.test(before)) return withoutHyphen(before) + HYPHENATED + own;
    const around = before.slice(-1) + own[0];
    // Between two letters, a line ends only at a space.
    return before + (/^[\p{L}\p{N}]{2}$/u.test(around) && !UNSPACED.test(around) ? ' ' : BROKEN) + own;
  }, '');
}
