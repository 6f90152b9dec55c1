import bidiFactory from 'bidi-js';
import type { Direction, Letter, Segment, Word } from '../../page/text-model';

const bidi = bidiFactory();
const FIRST_RIGHT_TO_LEFT_CODE = 0x590;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const OPENING = '([{';
const CLOSING = ')]}';
/** The share of right-to-left letters above which a line with a different direction at each end is right-to-left. */
const MIN_RTL_SHARE = { left: 0.85, none: 0.5, right: 0.15 };
/**
 * The share of right-to-left letters needed by a line with left-to-right text at both ends, on a right-to-left page.
 */
const MIN_ENCLOSED_RTL_SHARE = 0.6;

/** Strong left, strong right, part of a number, or neutral. */
type Class = 'L' | 'R' | 'number' | 'neutral';
/** The side on which a line seems to begin, by its alignment and the rest of its page. */
export type DirectionHint = 'left' | 'none' | 'right';
/** A letter, or the space before a word. */
type Item = Letter | null;

export function isRightToLeft(letter: Letter): boolean {
  const { text, kind, glyph } = letter;
  if (kind !== 'letter') return false;
  // ActualText that begins in Latin letters runs left to right, whatever follows.
  const isOfScript = text.charCodeAt(0) >= FIRST_RIGHT_TO_LEFT_CODE && RIGHT_TO_LEFT.test(text);
  return isOfScript || glyph.run.marks?.tags.includes('ReversedChars') === true;
}

/** Whether more than half of the alphabetic letters run right to left. */
export function isMostlyRightToLeft(segments: readonly Segment[]): boolean {
  let right = 0;
  let all = 0;
  for (const { letters } of segments) {
    for (const letter of letters) {
      if (letter.kind === 'letter') all++;
      if (isRightToLeft(letter)) right++;
    }
  }
  return right > all / 2;
}

/**
 * Turns a line's words from the order on the page into the order of reading: the inverse of Unicode's bidirectional
 * algorithm, to a depth of one embedding. `hint` is what the page suggests of the line's direction.
 */
export function toLogicalOrder(
  words: readonly Word[],
  direction: Direction,
  hint: DirectionHint,
): { words: readonly Word[]; rightToLeft: boolean } {
  const items = words.flatMap(({ letters }): Item[] => [null, ...letters]);
  // The letters may have been in another line before, as when regions overlap.
  for (const item of items) if (item && isMirrorable(item)) item.text = item.glyph.character.text;
  const classes = classify(items);
  const rightToLeft = direction === 'auto' ? isRightToLeftLine(classes, hint) : direction === 'rtl';
  const levels = resolveLevels(items, classes, rightToLeft);

  const order = items.map((_, i) => i);
  for (const level of [2, 1]) {
    for (let from = 0; from < order.length; from++) {
      let to = from;
      while (to < order.length && levels[order[to]] >= level) to++;
      for (let [i, j] = [from, to - 1]; i < j; i++, j--) [order[i], order[j]] = [order[j], order[i]];
      from = to;
    }
  }
  unmirror(order.flatMap((i) => (levels[i] === 1 && items[i] ? [items[i]] : [])));

  const logical: Letter[][] = [[]];
  for (const item of order.map((i) => items[i])) {
    if (item) logical[logical.length - 1].push(item);
    else logical.push([]);
  }
  return { words: logical.filter((letters) => letters.length > 0).map((letters) => ({ letters })), rightToLeft };
}

function classify(items: readonly Item[]): Class[] {
  const types = items.map((item) => (item?.text ? bidi.getBidiCharTypeName(item.text) : 'WS'));
  const classes = items.map((item, i): Class => {
    if (types[i] === 'EN' || types[i] === 'AN') return 'number';
    if (item && isRightToLeft(item)) return 'R';
    return types[i] === 'L' ? 'L' : 'neutral';
  });
  // Separators between digits, and signs such as % and $ beside them, belong to the number.
  return classes.map((kind, i) => {
    const left = classes[i - 1] === 'number';
    const right = classes[i + 1] === 'number';
    const separates = (types[i] === 'CS' || types[i] === 'ES') && left && right;
    const arabic = items[i]?.text === '\u066a' || types[i - 1] === 'AN' || types[i + 1] === 'AN';
    return separates || (types[i] === 'ET' && (left || right) && !arabic) ? 'number' : kind;
  });
}

/** A line that has the same direction at both ends has that direction; otherwise its majority and its page decide. */
function isRightToLeftLine(classes: readonly Class[], hint: DirectionHint): boolean {
  const strong = classes.filter((kind) => kind === 'L' || kind === 'R');
  const right = strong.filter((kind) => kind === 'R').length / strong.length;
  if (strong[0] === strong.at(-1)) return strong[0] === 'R' || (hint === 'right' && right > MIN_ENCLOSED_RTL_SHARE);
  return right > MIN_RTL_SHARE[hint];
}

/** The embedding level of each item: 0 for left to right, 1 for right to left, 2 for left to right inside that. */
function resolveLevels(items: readonly Item[], classes: readonly Class[], rightToLeft: boolean): number[] {
  const inner = rightToLeft ? 'L' : 'R';
  // For each item, the nearest strong class on each side.
  const nearest = (indexes: number[]): (Class | undefined)[] => {
    const found: (Class | undefined)[] = [];
    let last: Class | undefined;
    for (const i of indexes) found[i] = last = classes[i] === 'L' || classes[i] === 'R' ? classes[i] : last;
    return found;
  };
  const indexes = items.map((_, i) => i);
  const left = nearest(indexes);
  const right = nearest(indexes.toReversed());
  // A number goes with the text that is read before it.
  const embedded = indexes.map((i) => {
    if (classes[i] !== 'number') return left[i] === inner && right[i] === inner;
    return rightToLeft ? left[i] === 'L' : right[i] === 'R';
  });
  for (let from = 0; from < items.length; from++) {
    let to = from;
    while (classes[to] === 'neutral') to++;
    if (embedded[from - 1] && embedded[to]) embedded.fill(true, from, to);
    from = to;
  }
  // Brackets of one pair have one direction.
  const open: number[] = [];
  items.forEach((item, i) => {
    if (!item?.text) return;
    if (OPENING.includes(item.text)) open.push(i);
    const first = CLOSING.includes(item.text) ? open.pop() : undefined;
    if (first === undefined || embedded[first] === embedded[i]) return;
    const mixed = classes.slice(first, i).some((kind) => kind === (rightToLeft ? 'R' : 'L'));
    if (!mixed) embedded.fill(true, first, i + 1);
  });
  return indexes.map((i) => {
    if (rightToLeft) return embedded[i] || classes[i] === 'number' ? 2 : 1;
    return embedded[i] ? (classes[i] === 'number' ? 2 : 1) : 0;
  });
}

/**
 * Mirrors the brackets of right-to-left text. Most fonts map a bracket by its shape; one that maps by meaning is left
 * alone.
 */
function unmirror(letters: readonly Letter[]): void {
  const brackets = letters.filter(isMirrorable);
  const paired = brackets.map(({ text }) => text).filter((text) => (OPENING + CLOSING).includes(text));
  if (OPENING.includes(paired[0]) && CLOSING.includes(paired[paired.length - 1])) return;
  for (const letter of brackets) letter.text = bidi.getMirroredCharacter(letter.text) ?? letter.text;
}

function isMirrorable({ text, glyph }: Letter): boolean {
  return bidi.getMirroredCharacter(text) !== null && !glyph.run.marks?.actualText;
}
