import { fold } from '../analysis/fold';
import { isUnspaced, wordsOf, type Analyzer } from '../analysis/tokenizer';
import type { Sequence, Term } from './plan';
import type { Selectors } from './selectors';
import { otherPhrases, otherSpellings } from './spellings';
import { ANY_CHARACTERS, ONE_CHARACTER, type Leaf } from './syntax';

export interface SequenceContext {
  readonly selectors: Selectors;
  readonly stopWords: ReadonlySet<string>;
  /** Whether a word that may be half typed also matches the words that begin with it. */
  readonly completes: boolean;
  readonly loose: boolean;
}

/** In a loose query, the star of `invoice*.pdf` also stands for up to this many whole words. */
const WORDS_IN_A_STAR = 20;
/** Zero-width spaces and joiners, which come along with pasted text. */
const INVISIBLE = /[\u200b\u2060\ufeff]/g;
/** A dotted number that ends in a star, as `10.4.7.*`. The index has 10.4.7.2 as one word. */
export const NUMBER_WITH_STAR = new RegExp(`^\\p{L}*\\d+(\\.\\d+)*\\.${ANY_CHARACTERS}$`, 'u');
const STAR_IN_PHRASE = /(?<=[\p{L}\p{N}]|\d\.)\*|\*(?=[\p{L}\p{N}])|(?<=\s)\*(?=\s)/gu;
const STAR_BETWEEN_WORDS = new RegExp(`${ANY_CHARACTERS}[^\\p{L}\\p{N}]|[^\\p{L}\\p{N}]${ANY_CHARACTERS}.`, 'u');

/** What a leaf looks for in text that the analyzer has split; null if the analyzer leaves nothing of it. */
export function sequenceOf(leaf: Leaf, analyzer: Analyzer, context: SequenceContext): Sequence | null {
  const sequence = sequenceAsTyped(leaf, analyzer, context);
  if (!sequence || !context.loose || analyzer !== 'standard') return sequence;
  if (leaf.type === 'word' && !leaf.edits && hasWildcard(leaf.text))
    return STAR_BETWEEN_WORDS.test(leaf.text) ? { ...sequence, slop: WORDS_IN_A_STAR } : sequence;
  const others = spellingsOf(leaf, context.selectors);
  if (others.length === 0) return sequence;
  return { ...sequence, others, closer: sequence.closer?.length ? sequence.closer : [sequence] };
}

function spellingsOf(leaf: Leaf, selectors: Selectors): Sequence[] {
  if (leaf.type === 'word' && !leaf.edits) return otherSpellings(wordsOf(leaf.text, 'standard'), selectors);
  if (leaf.type !== 'phrase' || leaf.slop > 0) return [];
  if (!leaf.text.includes('*')) return otherPhrases(termsOf(leaf.text, 'standard'), selectors);
  // The star may also be one that is printed, as in "a * b".
  const words = termsOf(leaf.text, 'standard');
  const isPrinted = /\s\*\s/.test(leaf.text) && words.length > 0;
  return isPrinted ? [{ terms: words.map((word, offset) => ({ offset, select: selectors.word(word) })), slop: 0 }] : [];
}

function sequenceAsTyped(leaf: Leaf, analyzer: Analyzer, context: SequenceContext): Sequence | null {
  const { selectors } = context;
  const single = (select: Term['select']): Sequence => ({ terms: [{ offset: 0, select }], slop: 0 });
  if (leaf.type === 'regex') return single(selectors.regex(leaf.source));
  if (leaf.type === 'range') return single(selectors.between(leaf.lower, leaf.upper));

  if (leaf.type === 'word' && analyzer === 'standard' && NUMBER_WITH_STAR.test(leaf.text))
    return single(numbersUnder(leaf.text, selectors));
  const words =
    context.loose && leaf.type === 'phrase' ? loosePhraseTerms(leaf.text, analyzer) : termsOf(leaf.text, analyzer);
  if (leaf.type === 'word' && leaf.edits && words.length === 1 && !hasWildcard(words[0])) {
    const [widest, ...closer] = selectors.fuzzy(words[0], leaf.edits).map(single);
    return { ...widest, closer };
  }
  const slop = leaf.type === 'phrase' ? leaf.slop : 0;
  const edits = leaf.type === 'word' ? leaf.edits : null;
  const terms = words.flatMap((word, offset): Term[] => {
    if (analyzer === 'standard' && isUnspaced(word)) {
      // The index pairs each such character with the next, whatever that is.
      const next = words.at(offset + 1);
      const paired = next !== undefined && isUnspaced(next) && slop === 0;
      return [{ offset, select: paired ? selectors.exact(word + next) : selectors.prefix(word) }];
    }
    if (context.loose && leaf.type === 'phrase' && analyzer === 'standard') {
      if (word === ANY_CHARACTERS) return [];
      if (NUMBER_WITH_STAR.test(word)) return [{ offset, select: numbersUnder(word, selectors) }];
    }
    if (hasWildcard(word)) return [{ offset, select: selectors.wildcard(word) }];
    if (context.stopWords.has(fold(word))) return [];
    return [{ offset, select: edits ? selectors.fuzzy(word, edits)[0] : selectors.word(word) }];
  });

  const last = words.at(-1);
  // The point of `10.4.` may be the middle of a number.
  const typed = last !== undefined && /\d$/.test(last) && leaf.text.endsWith(`${last}.`) ? `${last}.` : last;
  const completed =
    context.completes && leaf.open && last !== undefined && typed !== undefined && leaf.text.endsWith(typed);
  if (!completed || hasWildcard(last) || isUnspaced(last)) return terms.length > 0 ? { terms, slop } : null;
  const begun = selectors.prefix(typed);
  const whole = selectors.word(last);
  const select: Term['select'] = (dictionary) => [...new Set([...begun(dictionary), ...whole(dictionary)])];
  const before = terms.filter(({ offset }) => offset < words.length - 1);
  const closer = terms.length > before.length ? [{ terms, slop }] : [];
  return { terms: [...before, { offset: words.length - 1, select }], slop, closer };
}

/** `3.2.*` is 3.2 and every number below it. */
function numbersUnder(pattern: string, selectors: Selectors): Term['select'] {
  const number = pattern.slice(0, -ANY_CHARACTERS.length);
  const longer = selectors.prefix(number);
  const whole = selectors.word(number.slice(0, -1));
  return (dictionary) => [...new Set([...whole(dictionary), ...longer(dictionary)])];
}

/** In a loose phrase, a star is a wildcard in a word or after a dotted number, and stands for one word between two. */
export function loosePhraseTerms(phrase: string, analyzer: Analyzer): string[] {
  const starred = phrase.replace(STAR_IN_PHRASE, ANY_CHARACTERS);
  if (analyzer !== 'standard') return termsOf(starred, analyzer);
  // The analyzer takes the star off a dotted number.
  const words = starred.split(/\s+/).flatMap((part) => (NUMBER_WITH_STAR.test(part) ? part : termsOf(part, analyzer)));
  const isWord = (word: string): boolean => word !== ANY_CHARACTERS;
  return words.slice(Math.max(words.findIndex(isWord), 0), words.findLastIndex(isWord) + 1);
}

export function termsOf(text: string, analyzer: Analyzer): string[] {
  const words = wordsOf(text.replace(INVISIBLE, ''), analyzer);
  // A star that the analyzer leaves alone at either end, as beside Chinese characters, adds nothing and is dropped.
  const isLoneEdgeStar = (word: string, i: number): boolean =>
    word === ANY_CHARACTERS && words.length > 1 && (i === 0 || i === words.length - 1);
  return words.filter((word, i) => !isLoneEdgeStar(word, i));
}

export function hasWildcard(word: string): boolean {
  return word.includes(ANY_CHARACTERS) || word.includes(ONE_CHARACTER);
}
