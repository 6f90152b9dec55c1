/** Finds the bars over names, such as that of an active-low pin. */
import { splitWhere } from '../../page/statistics';
import type { Letter, Segment } from '../../page/text-model';
import { fillsBar, isBarOfRoot, lettersAlong, type Bar } from '../formulas/bars';

/** The heights above the baseline between which an overbar lies. */
const OVERBAR_RISE_EM = { min: 0.55, max: 1.1 };
/** A rule this near under a baseline underlines that text. */
const MAX_UNDERLINE_DROP_EM = 0.3;
/** The name of a signal, or one letter. A bar over a figure or over ordinary words closes a sum or opens a note. */
const BARRED_NAME = /^(?:\p{L}|(?=.*\p{Lu})[\p{Lu}\d_/+-]+n?)$/u;
/** A letter with fewer others in lower case around it may be a variable in a product. */
const MIN_OTHER_LETTERS = 2;

/** Whether a letter is part of an ordinary word. A bar over it is a short piece of a rule that was drawn cell by cell. */
function isInWord(letter: Letter, segments: readonly Segment[]): boolean {
  const words = segments
    .filter(({ letters }) => letters.includes(letter))
    .flatMap(({ letters }) => splitWhere(letters, (_, next) => next.beginsWord));
  const others = words.find((word) => word.includes(letter))?.filter((other) => other !== letter) ?? [];
  return others.filter(({ size, text }) => size === letter.size && /\p{Ll}/u.test(text)).length >= MIN_OTHER_LETTERS;
}

/** In closely set text, an overbar lies just under some letters of the line above. An underline has whole words over it. */
function areWholeWords(some: readonly Letter[], segments: readonly Segment[]): boolean {
  const letters = segments.find((segment) => segment.letters.includes(some[0]))?.letters ?? [];
  const areInOneWord = (at: number): boolean =>
    at > 0 &&
    at < letters.length &&
    !letters[at].beginsWord &&
    /^\p{L}+$/u.test(letters[at - 1].text + letters[at].text);
  return !areInOneWord(letters.indexOf(some[0])) && !areInOneWord(letters.indexOf(some[some.length - 1]) + 1);
}

/** The letters that have a bar over them, as the name of an active-low pin does. */
export function findOverbars(bars: readonly Bar[], segments: readonly Segment[]): Set<Letter> {
  return new Set(
    bars.flatMap((bar) => {
      const below = lettersAlong(bar, segments, -OVERBAR_RISE_EM.max, -OVERBAR_RISE_EM.min);
      if (below.length === 0 || !fillsBar(below, bar)) return [];
      if (!BARRED_NAME.test(below.map(({ text }) => text).join(''))) return [];
      if (below.length === 1 && isInWord(below[0], segments)) return [];
      if (segments.some(({ letters }) => letters.some((letter) => isBarOfRoot(bar, letter)))) return [];
      const above = lettersAlong(bar, segments, 0, MAX_UNDERLINE_DROP_EM);
      const isUnderline = above.length > 0 && fillsBar(above, bar) && areWholeWords(above, segments);
      return isUnderline ? [] : below;
    }),
  );
}
