/** When two spellings are the same label. */

/** The ways to write "number" at the end of a label's word, as in "File No." and "Rechnungsnummer". */
const NUMBER_WORD = /(?:number|nummer|numero|nr|^num|^nbr|^#)$/;
/** A shorter word with one letter changed is another word. */
const MIN_MISSPELT_LENGTH = 5;
/** A label of this many words is still known with one word more, one less or one changed. */
const MIN_REWORDED_WORDS = 4;
/** In a label of this many words, a word of up to so many letters may come or go without a change of meaning. */
const MINOR_WORD = { minLabelWords: 6, maxLength: 3 };
const NEGATION = /^(?:not?|non|ne|pas|sin|ex)$/;

/** `variant` is surely the same label. `near` is probably the same. */
export type Spelling = 'exact' | 'variant' | 'near';

/** Case, spacing and punctuation do not count. */
export function keyOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('°', 'o')
    .replaceAll('(s)', '')
    .replace(/[\s:._,;()[\]'’"“”*/‐‑–-]/g, '');
}

/** Nor do accents, and the way in which "number" is shortened. `key` is that of one word. */
export function looseKeyOf(key: string): string {
  const plain = /^[ -~]*$/.test(key) ? key : key.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
  return plain.replace(NUMBER_WORD, 'no');
}

/** How the loose keys of printed words spell those of a label, if they differ in no more than one word. */
export function compareWording(label: readonly string[], printed: readonly string[]): Spelling | undefined {
  let first = 0;
  while (first < label.length && label[first] === printed[first]) first++;
  const restAgrees = (fromLabel: number, fromPrinted: number): boolean =>
    label.slice(fromLabel).join(' ') === printed.slice(fromPrinted).join(' ');
  if (label.length === printed.length) {
    if (first === label.length) return 'variant';
    const mayDiffer = label.length >= MIN_REWORDED_WORDS || isMisspelt(label[first], printed[first], label.length > 1);
    return mayDiffer && restAgrees(first + 1, first + 1) ? 'near' : undefined;
  }
  const isDropped = label.length > printed.length;
  if (label.length < MIN_REWORDED_WORDS || !(isDropped ? restAgrees(first + 1, first) : restAgrees(first, first + 1)))
    return undefined;
  const word = (isDropped ? label : printed)[first];
  const isMinor =
    label.length >= MINOR_WORD.minLabelWords && word.length <= MINOR_WORD.maxLength && !NEGATION.test(word);
  return isMinor ? 'variant' : 'near';
}

/** One letter is wrong, missing or added. In a label of several words, a word may also be cut short. */
function isMisspelt(wanted: string, printed: string, mayBeCut: boolean): boolean {
  if (/\d/.test(wanted)) return false;
  const [shorter, longer] = wanted.length <= printed.length ? [wanted, printed] : [printed, wanted];
  if (mayBeCut && shorter.length > 1 && longer.startsWith(shorter)) return true;
  if (wanted.length < MIN_MISSPELT_LENGTH || longer.length - shorter.length > 1) return false;
  let at = 0;
  while (at < shorter.length && shorter[at] === longer[at]) at++;
  return longer.slice(at + 1) === shorter.slice(shorter.length < longer.length ? at : at + 1);
}
