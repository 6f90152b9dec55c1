/** Tells the words that differ only by where a line ended: at a hyphen, a dash, or the slash of an address. */
import type { Side } from './model/comparison';
import type { Edit } from './flow-diff';
import { UNSPACED, type Word } from './model/words';

/** Marks in a spelling for a line's end, with a hyphen and without, and what each may stand for. */
const HYPHENATED = '\u00ad';
const BROKEN = '\n';
const READINGS: Readonly<Record<string, readonly string[] | undefined>> = {
  [HYPHENATED]: ['', '-', '- '],
  [BROKEN]: ['', ' '],
};
const GAP = /([ \n\u00ad-]+)/;
/** Line ends are looked for in so much of a run of dashes and spaces. */
const MAX_GAP_LENGTH = 5;
/** The numbers of pieces into which line ends may have cut a word, on the two sides. */
const PIECE_COUNTS = [1, 2, 3].flatMap((olds) => [1, 2, 3].map((news) => [olds, news]));

/** Trims the words that differ only by line ends from both ends of an edit. The edit may be left empty. */
export function withoutLineBreaks(edit: Edit): Edit {
  const [oldStart, newStart] = alikeAtEdge(edit.old.words, edit.new.words, 'start');
  const [oldEnd, newEnd] = alikeAtEdge(edit.old.words.slice(oldStart), edit.new.words.slice(newStart), 'end');
  const trimmed = ({ words, before, after }: Edit[Side], start: number, end: number): Edit[Side] => ({
    words: words.slice(start, words.length - end),
    before: start > 0 ? words[start - 1] : before,
    after: end > 0 ? words[words.length - end] : after,
  });
  return { old: trimmed(edit.old, oldStart, oldEnd), new: trimmed(edit.new, newStart, newEnd) };
}

/** How many words at the start of two lists, or at their end, are the same but for line ends. */
function alikeAtEdge(old: readonly Word[], now: readonly Word[], edge: 'start' | 'end'): [olds: number, news: number] {
  const take = (words: readonly Word[], skipped: number, count: number): readonly Word[] =>
    edge === 'start'
      ? words.slice(skipped, skipped + count)
      : words.slice(words.length - skipped - count, words.length - skipped);
  for (let [olds, news] = [0, 0]; ;) {
    const next = PIECE_COUNTS.find(
      ([a, b]) => olds + a <= old.length && news + b <= now.length && readAlike(take(old, olds, a), take(now, news, b)),
    );
    if (!next) return [olds, news];
    [olds, news] = [olds + next[0], news + next[1]];
  }
}

function readAlike(old: readonly Word[], now: readonly Word[]): boolean {
  const a = spell(old).split(GAP);
  const b = spell(now).split(GAP);
  const lettersOf = (pieces: readonly string[]): string => pieces.filter((_, i) => i % 2 === 0).join('');
  if (lettersOf(a) !== lettersOf(b)) return false;
  const gapsOfA = gapsOf(a);
  const gapsOfB = gapsOf(b);
  const readings = (gap = ''): readonly string[] =>
    [...gap.slice(0, MAX_GAP_LENGTH)]
      .reduce(
        (before, sign) => before.flatMap((text) => (READINGS[sign] ?? [sign]).map((reading) => text + reading)),
        [''],
      )
      .map((text) => text + gap.slice(MAX_GAP_LENGTH));
  return [...gapsOfA.keys(), ...gapsOfB.keys()].every((at) =>
    readings(gapsOfA.get(at)).some((reading) => readings(gapsOfB.get(at)).includes(reading)),
  );
}

/** The gaps of a spelling that was split at `GAP`, by the number of letters before each. */
function gapsOf(pieces: readonly string[]): Map<number, string> {
  const gaps = new Map<number, string>();
  for (let i = 0, letters = 0; i + 1 < pieces.length; i += 2) gaps.set((letters += pieces[i].length), pieces[i + 1]);
  return gaps;
}

function spell(words: readonly Word[]): string {
  const withoutHyphen = (text: string): string => text.replace(/[-\u2010]$/, '');
  return words.reduce((before, { text, brokenAt, opensLine, isSpaced }, i) => {
    const spelled = brokenAt ? withoutHyphen(text.slice(0, brokenAt)) + HYPHENATED + text.slice(brokenAt) : text;
    if (i === 0 || !opensLine) return before + (i > 0 && isSpaced ? ' ' : '') + spelled;
    if (/[^\s-][-\u2010]$/.test(before)) return withoutHyphen(before) + HYPHENATED + spelled;
    const around = before.slice(-1) + spelled[0];
    // Between two letters, a line ends only at a space.
    return before + (/^[\p{L}\p{N}]{2}$/u.test(around) && !UNSPACED.test(around) ? ' ' : BROKEN) + spelled;
  }, '');
}
