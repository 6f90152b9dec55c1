import { wordText } from '../order/lines';
import type { Block, Line, Word } from '../../page/text-model';

/** Words that open or close English compounds, and seldom are a syllable of a longer word. */
const COMPOUND_HEADS = new Set([
  'self',
  'well',
  'ill',
  'half',
  'cross',
  'high',
  'low',
  'long',
  'short',
  'full',
  'open',
  'real',
  'third',
  'first',
  'second',
  'two',
  'three',
  'four',
  'five',
  'large',
  'small',
  'so',
]);
const COMPOUND_TAILS = new Set([
  'based',
  'called',
  'known',
  'free',
  'oriented',
  'specific',
  'related',
  'dependent',
  'driven',
  'level',
  'like',
  'scale',
  'style',
  'aware',
  'friendly',
  'defined',
  'purpose',
  'term',
  'party',
]);
/** Endings that make one word of any head. */
const SUFFIXES =
  /^(ing|ings|ed|er|ers|est|ly|ness|ish|ity|ities|ize|ized|ization|fold|teen|ty|way|ways|light\w*|cut|cuts|hand)$/;
/** After a hyphen that stands for a shared ending, as in "pre- and post-war". */
const CONJUNCTIONS = new Set(['and', 'or', 'und', 'oder', 'bzw', 'sowie', 'och', 'eller', 'og']);
const HYPHENS = '-\u2010\u2011\u00ad';
/** A shorter first part, such as "re" or "ill", is often a syllable, so both parts must be on the lists. */
const MIN_HEAD_LETTERS = 4;
/** A full line of ideographs ends within this of the margin, and is longer than `MIN_FULL_LINE_EM`. */
const [MAX_RAG_EM, MIN_FULL_LINE_EM] = [1.5, 3];
/** A word runs on into another block only if the sizes differ by less than this. */
const SIZE_TOLERANCE_EM = 0.1;

/**
 * How a line runs into the next:
 * - `break`: it does not;
 * - `join`: with nothing between them, as ideographs do;
 * - `drop-hyphen`: a word was hyphenated;
 * - `keep-hyphen`: a compound or a range was broken at its dash.
 */
export type LineEnd = 'break' | 'join' | 'drop-hyphen' | 'keep-hyphen';

/** Judges line ends by the spelling of the other words on the page. */
export class Hyphenation {
  /** The page's words in lower case, without the digits and punctuation around them. */
  #words: Set<string> | undefined;

  constructor(private readonly blocks: readonly Block[]) {}

  /** `adjacent` says that the lines are in one block, and `margin` is where its longest line ends. */
  lineEnd(line: Line, next: Line, adjacent: boolean, margin: number): LineEnd {
    const { letters } = line.words[line.words.length - 1];
    const last = letters[letters.length - 1];
    const [first] = next.words[0].letters;
    if (last.kind === 'ideograph' && first.kind === 'ideograph') {
      // Korean breaks lines at its spaces too, and a short line ends a paragraph.
      const full = line.end >= margin - MAX_RAG_EM * line.size && line.end - line.start > MIN_FULL_LINE_EM * line.size;
      return adjacent && full && !/\p{sc=Hangul}/u.test(last.text + first.text) ? 'join' : 'break';
    }
    // With an empty ActualText, the producer marks a hyphen as one that only breaks the line.
    const soft = last.text === '\u00ad' || (last.text === '' && HYPHENS.includes(last.glyph.character.text));
    const endsInDash = soft || (last.text !== '' && `${HYPHENS}–`.includes(last.text));
    if (!endsInDash) return 'break';

    const head = wordText({ letters: letters.slice(0, -1) });
    const tail = wordText(next.words[0]);
    const sameText = line.angle === next.angle && Math.abs(line.size - next.size) < SIZE_TOLERANCE_EM * line.size;
    const lowerCase = /\p{Ll}$/u.test(head) && /^\p{Ll}/u.test(tail);
    if (!adjacent && !(sameText && lowerCase)) return 'break';
    if (!/[\p{L}\p{N}\p{M}]$/u.test(head) || !/^[\p{L}\p{N}]/u.test(tail)) return 'break';
    if (last.text === '–') return /\d$/.test(head) && /^\d/.test(tail) ? 'keep-hyphen' : 'break';
    if (/\d$/.test(head) || /^\d/.test(tail)) return 'keep-hyphen';
    if (soft) return 'drop-hyphen';
    if (CONJUNCTIONS.has(tail) && !this.#has(head + tail)) return 'break';
    const changesFont = letters[letters.length - 2].glyph.run.font.name !== first.glyph.run.font.name;
    return last.text === '\u2011' || changesFont || isCompound(head, tail, (spelling) => this.#has(spelling))
      ? 'keep-hyphen'
      : 'drop-hyphen';
  }

  #has(spelling: string): boolean {
    const bare = (word: Word): string =>
      wordText(word)
        .toLowerCase()
        .replace(/^\P{L}+|\P{L}+$/gu, '');
    this.#words ??= new Set(this.blocks.flatMap(({ lines }) => lines.flatMap(({ words }) => words.map(bare))));
    return this.#words.has(spelling.toLowerCase());
  }
}

/** Whether a word that a line end breaks at a hyphen keeps it. `has` says whether a spelling occurs nearby. */
export function isCompound(head: string, tail: string, has: (spelling: string) => boolean): boolean {
  const before = /[\p{L}\p{M}]+$/u.exec(head)?.[0] ?? '';
  const after = /^[\p{L}\p{M}]+/u.exec(tail)?.[0] ?? '';
  if (has(`${before}-${after}`)) return true;
  if (has(before + after)) return false;
  const changesCase = /\p{Ll}$/u.test(before) && /^\p{Lu}/u.test(after);
  const followsAcronym = /^\p{Lu}{2,}$/u.test(before) && /^\p{Ll}/u.test(after);
  // Typesetters break a word that has hyphens only at one of them.
  const hasOtherHyphen = /\p{L}-\p{L}+$/u.test(head) || /^(of|the|to|in|by|and|a)-/.test(tail);
  if (changesCase || followsAcronym || hasOtherHyphen || before.length === 1) return true;
  if (SUFFIXES.test(after)) return false;
  const [opens, closes] = [COMPOUND_HEADS.has(before.toLowerCase()), COMPOUND_TAILS.has(after)];
  return before.length >= MIN_HEAD_LETTERS ? opens || closes : opens && closes;
}
