/**
 * Finds the short forms that a text defines, as in "capital expenditure (capex)". The long form is found by the rule of
 * Schwartz and Hearst, "A simple algorithm for identifying abbreviation definitions in biomedical text" (2003).
 */

export type Definition = readonly [short: string, long: string];

const IN_BRACKETS = /\(["“]?(\p{L}[\p{L}\p{N}&-]{1,9})["”]?\)/gu;
/** How many characters before the bracket may hold the long form. */
const REACH = 100;
/** The text since the last sign that no long form has. */
const LAST_PHRASE = /[^.,;:()[\]"“”]*$/u;
const MAX_DEFINITIONS = 500;

/** Each short form once, with its first definition. */
export function findDefinitions(texts: readonly string[]): Definition[] {
  const found = new Map<string, string>();
  for (const text of texts) {
    for (const { 1: short, index } of text.matchAll(IN_BRACKETS)) {
      if (found.has(short) || found.size >= MAX_DEFINITIONS) continue;
      const long = longFormOf(short, LAST_PHRASE.exec(text.slice(Math.max(0, index - REACH), index))?.[0] ?? '');
      if (long) found.set(short, long);
    }
  }
  return [...found];
}

/** The shortest end of `before` that has the letters of `short` in their order, and begins with the first of them. */
function longFormOf(short: string, before: string): string | undefined {
  const letters = short.toLowerCase().match(/[\p{L}\p{N}]/gu) ?? [];
  const maxWords = Math.min(letters.length + 5, 2 * letters.length);
  const phrase = before.trim().split(/\s+/).slice(-maxWords).join(' ');
  let at = phrase.length;
  const startsWord = (): boolean => at === 0 || !/[\p{L}\p{N}]/u.test(phrase[at - 1]);
  for (let i = letters.length - 1; i >= 0; i--) {
    do at--;
    while (at >= 0 && (phrase[at].toLowerCase() !== letters[i] || (i === 0 && !startsWord())));
    if (at < 0) return undefined;
  }
  const long = phrase.slice(at);
  const words = long.split(/[\s-]/);
  return words.length > 1 && !words.includes(short) ? long : undefined;
}
