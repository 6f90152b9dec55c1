/** TeX's large operators and tall brackets. They hang from their origin, so by its baseline each would be in the line above. */
import { greatest, splitWhere } from '../../page/statistics';
import { glyphsOf, type Letter } from '../../page/text-model';
import { hasExtensionFont, isInExtensionFont } from './fonts';
import { isScriptSized } from './rows';
import type { StandIns } from './stand-ins';

/** The pieces of which the tallest brackets are built, in Unicode and in Adobe's private codes. */
const PIECES: readonly (readonly [sign: string, pieces: RegExp])[] = [
  ['(', /[⎛⎜⎝\uf8eb-\uf8ed]/],
  [')', /[⎞⎟⎠\uf8f6-\uf8f8]/],
  ['[', /[⎡⎢⎣\uf8ee-\uf8f0]/],
  [']', /[⎤⎥⎦\uf8f9-\uf8fb]/],
  ['{', /[⎧⎨⎩\uf8f1-\uf8f3]/],
  ['}', /[⎫⎬⎭\uf8fc-\uf8fe]/],
  ['|', /∣/],
  ['‖', /∥/],
];
/** The tips of a brace over or under a term lie on their side, and do not hang. */
const BRACE_TIP = /[︷︸]/;
export const CLOSING_BRACKET = /^[)\]}⟩〉⌋⌉|‖]/;
/** The pieces of one sign begin at the same place, to within this. */
const SAME_START_EM = 0.05;
/** The baseline of a sign's line lies this far under its top. */
const DROP_EM = { min: 0.3, max: 5 };
/** The letters that show a sign's line are among so many on each side of it in the paint order, and this near. */
const NEARBY_LETTERS = 8;
const MAX_DISTANCE_EM = 6;

/** Replaces each hanging sign with a stand-in. One that is built of pieces becomes one letter. */
export function withTallSigns(letters: readonly Letter[], standIns: StandIns): readonly Letter[] {
  if (!hasExtensionFont(letters)) return letters;
  const hangs = (letter: Letter): boolean =>
    isInExtensionFont(letter) && letter.kind !== 'accent' && !BRACE_TIP.test(letter.glyph.character.mapped);
  const areOneSign = (a: Letter, b: Letter): boolean =>
    Math.abs(a.start - b.start) < SAME_START_EM * a.size && b.baseline < a.baseline && hangs(a) && hangs(b);
  return splitWhere(letters, (a, b) => !areOneSign(a, b)).map((pieces) => {
    const [sign] = pieces;
    if (!hangs(sign)) return sign;
    const texts = pieces.map(({ text }) => text).join('');
    sign.text = PIECES.find(([, known]) => known.test(texts))?.[0] ?? sign.text;
    if (pieces.length > 1) sign.others = pieces.flatMap(glyphsOf).slice(1);
    sign.formulaRole = 'level';
    const standIn = standIns.for([sign], sign);
    standIns.hanging.add(standIn);
    return standIn;
  });
}

/** The size of the line around a letter. A tall sign may be of another size than its line. */
export function lineSizeAt(letters: readonly Letter[], index: number, { hanging }: StandIns): number {
  const nearby = letters.slice(Math.max(index - NEARBY_LETTERS, 0), index + NEARBY_LETTERS + 1);
  const largest = greatest(nearby, (letter) => (hanging.has(letter) ? 0 : letter.size));
  return Math.min(largest, letters[index].size) || letters[index].size;
}

/** Puts each hanging sign on the baseline of the letter after it. A closing bracket goes by the one before. */
export function lowerTallSigns(letters: readonly Letter[], standIns: StandIns): void {
  if (standIns.hanging.size === 0) return;
  letters.forEach((sign, index) => {
    if (!standIns.hanging.has(sign)) return;
    const size = lineSizeAt(letters, index, standIns);
    const isInLine = (letter: Letter): boolean => {
      const drop = (sign.baseline - letter.baseline) / size;
      const distance = Math.max(letter.start - sign.end, sign.start - letter.end) / size;
      const isPlain = !standIns.hanging.has(letter) && !isScriptSized(letter, size);
      return isPlain && drop > DROP_EM.min && drop < DROP_EM.max && distance < MAX_DISTANCE_EM;
    };
    const before = letters
      .slice(Math.max(index - NEARBY_LETTERS, 0), index)
      .findLast((letter) => letter.start < sign.start && isInLine(letter));
    const after = letters
      .slice(index + 1, index + 1 + NEARBY_LETTERS)
      .find((letter) => letter.start > sign.start && isInLine(letter));
    const neighbour = CLOSING_BRACKET.test(sign.text) ? (before ?? after) : (after ?? before);
    if (!neighbour) return;
    standIns.hanging.delete(sign);
    sign.baseline = neighbour.baseline;
    sign.size = neighbour.size;
  });
}
