/** Decides whether a word that is hyphenated at a line end is a compound, which keeps its hyphen. */

/** Words that open or close English compounds, and seldom are a syllable of a longer word. */
const COMPOUND_HEADS = new Set([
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
/** A number with what it counts, as in "six-month". */
const COUNTED =
  /^(one|two|three|four|five|six|seven|eight|nine|ten|twelve)-(year|month|week|day|hour|minute|step|bit|byte|time)$/;
/** The same in figures, as in "21-year-old". */
const COUNTED_IN_FIGURES = /\d-(year|month|week|day|hour|minute)$/;
/** Words that open a compound whatever follows them. */
const PREFIXES = new Set(['self', 'well']);
/** A shorter first part, such as "re" or "ill", is often a syllable, so both parts must be on the lists. */
const MIN_HEAD_LETTERS = 4;
/** Tells a word from an ending, which is shorter or begins with a vowel: second-ary, real-istically. */
const LOOKS_LIKE_WORD = /^[^aeiouy].{7}/;

/** A web address or a DOI, or the rest of one from the line before. Typesetters add no hyphen to those. */
const ADDRESS = /:\/\/|^www\.|\w\.\w+\/|\/.*\/|\d\.\p{L}+$/u;

/** Says whether a spelling occurs nearby. */
type Attested = (spelling: string) => boolean;

/** The letters on either side of the hyphen. */
export function partsOf(head: string, tail: string): [before: string, after: string] {
  return [/[\p{L}\p{M}]+$/u.exec(head)?.[0] ?? '', /^[\p{L}\p{M}]+/u.exec(tail)?.[0] ?? ''];
}

/** Whether a broken word is a compound, by its spelling elsewhere or by its form. Undefined if neither tells. */
export function isCompoundByEvidence(head: string, tail: string, has: Attested): boolean | undefined {
  const [before, after] = partsOf(head, tail);
  if (ADDRESS.test(head) || has(`${before}-${after}`)) return true;
  if (has(before + after)) return false;
  const changesCase = /\p{Ll}$/u.test(before) && /^\p{Lu}/u.test(after);
  const followsAcronym = /^\p{Lu}{2,}$/u.test(before) && /^\p{Ll}/u.test(after);
  // Typesetters break a word that has hyphens only at one of them.
  const hasOtherHyphen = /\p{L}-\p{L}+$/u.test(head) || /^(of|the|to|in|by|and|a)-/.test(tail);
  const isCounted = COUNTED_IN_FIGURES.test(head);
  return isCounted || changesCase || followsAcronym || hasOtherHyphen || before.length === 1 || undefined;
}

/** Guesses whether a broken word is a compound, from the lists of English words above. */
export function isCompoundByParts(before: string, after: string, has: Attested): boolean {
  if (SUFFIXES.test(after)) return false;
  const first = before.toLowerCase();
  if (COUNTED.test(`${first}-${after}`)) return true;
  const closes = COMPOUND_TAILS.has(after);
  const opens =
    PREFIXES.has(first) || (COMPOUND_HEADS.has(first) && (closes || LOOKS_LIKE_WORD.test(after) || has(after)));
  return before.length >= MIN_HEAD_LETTERS ? opens || closes : opens && closes;
}
