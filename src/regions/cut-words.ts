/** The words that a region's edge runs through. A place counts the letters of a segment before it. */
import type { Letter } from '../page/text-model';

/** These part a label from its value, though no space does. */
const PARTING = /^[:：#_…]$/;

export function isInsideWord(letters: readonly Letter[], place: number): boolean {
  if (place <= 0 || place >= letters.length) return false;
  const before = letters[place - 1];
  const after = letters[place];
  if (after.beginsWord) return isThousandsGap(letters, place);
  const isLeader = [letters[place - 2], after].some((other) => other?.text === '.') && before.text === '.';
  return !isLeader && [before, after].every(({ kind, text }) => kind !== 'ideograph' && !PARTING.test(text));
}

/** As in 4 904,94. */
export function isThousandsGap(letters: readonly Letter[], place: number): boolean {
  if (!/\d/.test(letters[place].text)) return false;
  const spelled = (from: number, to: number): string => spell(letters.slice(Math.max(from, 0), to));
  return (
    /(?:^| |[-−(\p{Sc}])\d{1,3}$/u.test(spelled(place - 4, place)) && /^\d{3}(?!\d)/.test(spelled(place, place + 4))
  );
}

function wordAround(letters: readonly Letter[], from: number, to: number): [from: number, to: number] {
  while (isInsideWord(letters, from)) from--;
  while (isInsideWord(letters, to)) to++;
  return [from, to];
}

export function wordText(letters: readonly Letter[], place: number): string {
  return spell(letters.slice(...wordAround(letters, place, place)));
}

/** `indexes` ascend. */
export function withWholeWords(letters: readonly Letter[], indexes: readonly number[]): number[] {
  const whole: number[] = [];
  for (const index of indexes) {
    if (index <= (whole.at(-1) ?? -1)) continue;
    const [from, to] = wordAround(letters, index, index + 1);
    for (let i = from; i < to; i++) whole.push(i);
  }
  return whole;
}

function spell(letters: readonly Letter[]): string {
  return letters.map(({ text, beginsWord }, i) => (i > 0 && beginsWord ? ` ${text}` : text)).join('');
}
