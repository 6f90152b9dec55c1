import { wordText } from '../order/lines';
import { isCompoundByEvidence, isCompoundByParts, partsOf } from './compounds';
import type { HyphenGuess } from './spelling';
import { concatenated, groupBy } from '../../page/statistics';
import type { Block, Line, Word } from '../../page/text-model';

/** Conjunctions that follow a hyphen which stands for a shared ending, as in "pre- and post-war". */
const CONJUNCTIONS = new Set(['and', 'or', 'und', 'oder', 'bzw', 'sowie', 'och', 'eller', 'og']);
const HYPHENS = '-\u2010\u2011\u00ad';
const LOWER_CASE = { first: 'a'.charCodeAt(0), last: 'z'.charCodeAt(0) };
const NO_LETTER = 0;
/** The digits and punctuation around a word. */
const AROUND_LETTERS = /^\P{L}+|\P{L}+$/gu;
/** A full line of ideographs ends within this of the margin, and is longer than `MIN_FULL_LINE_EM`. */
const MAX_RAG_EM = 1.5;
const MIN_FULL_LINE_EM = 3;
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
  readonly guesses: HyphenGuess[] = [];
  /** The page's words, by the code of the first letter of each in lower case. Few of them are ever spelled out. */
  #words: Map<number, Word[]> | undefined;

  constructor(private readonly blocks: readonly Block[]) {}

  /**
   * How `line` runs into `next`. `adjacent` says that they are in one block, and `margin` is where its longest line
   * ends.
   */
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
    // Some OCR programs write a not sign for the hyphen.
    const isNotSign = last.text === '¬' && /\p{L}¬$/u.test(wordText({ letters })) && /^\p{Ll}/u.test(first.text);
    const endsInDash = soft || isNotSign || (last.text !== '' && `${HYPHENS}–`.includes(last.text));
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
    return last.text === '\u2011' || changesFont || this.#isCompound(head, tail) ? 'keep-hyphen' : 'drop-hyphen';
  }

  #isCompound(head: string, tail: string): boolean {
    const has = (spelling: string): boolean => this.#has(spelling);
    const known = isCompoundByEvidence(head, tail, has);
    if (known) return true;
    const [before, after] = partsOf(head, tail);
    const kept = known ?? isCompoundByParts(before, after, has);
    this.guesses.push({ before, after, kept, isKnown: known === false });
    return kept;
  }

  #has(spelling: string): boolean {
    this.#words ??= groupBy(wordsOf(this.blocks), initialOf);
    const wanted = spelling.toLowerCase();
    const isWanted = (word: Word): boolean => wordText(word).toLowerCase().replace(AROUND_LETTERS, '') === wanted;
    return this.#words.get(wanted.charCodeAt(0) || NO_LETTER)?.some(isWanted) ?? false;
  }
}

/** The words of a page, without the second halves of words that were hyphenated at a line end. */
function wordsOf(blocks: readonly Block[]): Word[] {
  let followsHyphen = false;
  const byLine = concatenated(blocks.map(({ lines }) => lines)).map(({ words }) => {
    const whole = followsHyphen ? words.slice(1) : words;
    followsHyphen = HYPHENS.includes(wordText(words[words.length - 1]).slice(-1));
    return whole;
  });
  return concatenated(byLine);
}

function initialOf(word: Word): number {
  const code = word.letters[0].text.charCodeAt(0);
  if (code >= LOWER_CASE.first && code <= LOWER_CASE.last) return code;
  return /\p{L}/u.exec(wordText(word).toLowerCase())?.[0].charCodeAt(0) ?? NO_LETTER;
}
