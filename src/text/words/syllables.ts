/**
 * The scripts of India and South-East Asia draw some vowels to the left of the consonant that they follow in speech,
 * and in Unicode. A PDF has its glyphs in the order of drawing.
 */
import { VIRAMA } from '../../page/character';
import { isInvisible } from '../../page/page';
import { glyphsOf, type Letter, type Segment } from '../../page/text-model';

/** The range of code points from Devanagari to Khmer. */
const FIRST_CODE = 0x900;
const LAST_CODE = 0x17ff;
const LEFT_VOWEL =
  /^(?:\u093f|\u09bf|\u09c7|\u09c8|\u0a3f|\u0abf|\u0b47|[\u0bc6-\u0bc8]|[\u0d46-\u0d48]|\u0dd9|\u0ddb|\u1031|[\u17c1-\u17c3])\p{M}*$/u;
/** An r before another consonant is drawn as a hook on the end of its syllable, in Devanagari, Bengali, Gujarati and Oriya. */
const REPH = /^(?:\u0930\u094d|\u09b0\u09cd|\u0ab0\u0acd|\u0b30\u0b4d)/;
/** Signs of the whole syllable, which come after its vowel: candrabindu, anusvara and visarga. */
const SYLLABLE_SIGNS = /[\u0901-\u0903]|[\u0981-\u0983]|[\u0a01-\u0a03]|[\u0a81-\u0a83]|[\u0b01-\u0b03]/g;
/** Marks over or under a cluster that come after its vowel, or are part of it. A nukta belongs to the consonant. */
const VOWEL_MARKS = new RegExp(`(?:(?!\u093c|\u09bc|\u0a3c|\u0abc|\u0b3c|${VIRAMA.source})\\p{Mn})*$`, 'u');
/** Tamil shows its virama, and the consonant after it begins a syllable of its own. */
const TAMIL_VIRAMA = '\u0bcd';
/** A glyph that is narrower holds only a sign. */
const MAX_SIGN_WIDTH_EM = 0.4;
/** The vowel am of Thai and Lao is drawn as a ring over the consonant, and then aa. */
const AM_VOWELS = [
  { ring: '\u0e4d', aa: '\u0e32', am: '\u0e33' },
  { ring: '\u0ecd', aa: '\u0eb2', am: '\u0eb3' },
];

/** Makes one letter, spelled as it is typed, of each syllable whose glyphs stand in another order. Words must have been marked. */
export function orderSyllables(segments: readonly Segment[]): void {
  const indic = segments.filter(({ letters }) => letters.some(isDrawn));
  if (indic.length === 0) return;
  const isVisual = hasVisualOrder(indic);
  for (const segment of indic) {
    joinAmVowels(segment.letters);
    if (isVisual) segment.letters = withRephsFirst(withVowelsLast(segment.letters));
  }
}

/**
 * Whether a letter is of these scripts and may be in drawing order. A scan's text layer and ActualText are in typed
 * order.
 */
function isDrawn({ text, glyph }: Letter): boolean {
  const code = text.charCodeAt(0);
  return code >= FIRST_CODE && code <= LAST_CODE && !glyph.run.marks?.actualText && !isInvisible(glyph.run);
}

function isConsonant(letter: Letter | undefined): letter is Letter {
  return letter !== undefined && isDrawn(letter) && /^\p{Lo}/u.test(letter.text);
}

function isLeftVowel(letter: Letter): boolean {
  return LEFT_VOWEL.test(letter.text) && isDrawn(letter);
}

/**
 * Whether the glyphs are in drawing order. Some producers map them to the typed order, and then no left vowel begins a
 * word.
 */
function hasVisualOrder(segments: readonly Segment[]): boolean {
  let visual = 0;
  let typed = 0;
  for (const { letters } of segments) {
    letters.forEach((letter, i) => {
      if (!isLeftVowel(letter)) return;
      const before = letters[i - 1];
      const after = letters.at(i + 1);
      if (letter.beginsWord || /\p{Mc}$/u.test(before.text)) visual++;
      if (!after || after.beginsWord || (after.kind !== 'unmapped' && !isConsonant(after))) typed++;
    });
  }
  return visual >= typed;
}

function withVowelsLast(letters: readonly Letter[]): Letter[] {
  const ordered: Letter[] = [];
  for (let i = 0; i < letters.length; i++) {
    const vowel = letters[i];
    let end = i + 1;
    if (isLeftVowel(vowel) && isConsonant(letters.at(end))) {
      do end++;
      while (end < letters.length && !letters[end].beginsWord && goesOnWithCluster(letters[end - 1], letters[end]));
    }
    if (end > i + 1) {
      // The right half of a vowel in two parts, which Unicode composes with the left.
      const right = letters.at(end);
      const hasRightHalf = right && (vowel.text[0] + right.text[0]).normalize('NFC').length === 1;
      const cluster = textOf(letters.slice(i + 1, end));
      const marks = VOWEL_MARKS.exec(cluster)?.[0] ?? '';
      const consonants = cluster.slice(0, cluster.length - marks.length);
      const text = consonants + vowel.text + marks + (hasRightHalf ? right.text : '');
      if (hasRightHalf) end++;
      merge(letters.slice(i, end), text);
    }
    ordered.push(vowel);
    i = end - 1;
  }
  return ordered;
}

function goesOnWithCluster(before: Letter, letter: Letter): boolean {
  if (VIRAMA.test(letter.text.charAt(0))) return letter.text[0] !== TAMIL_VIRAMA;
  const last = before.text.replace(/\u200d$/, '').slice(-1);
  return VIRAMA.test(last) && last !== TAMIL_VIRAMA && isConsonant(letter) && !isReph(letter);
}

function isReph(letter: Letter): boolean {
  const reph = REPH.exec(letter.text);
  const isNarrow = letter.end - letter.start < MAX_SIGN_WIDTH_EM * letter.size;
  return reph !== null && isNarrow && !/\p{Lo}/u.test(letter.text.slice(reph[0].length)) && isDrawn(letter);
}

function withRephsFirst(letters: readonly Letter[]): Letter[] {
  const ordered: Letter[] = [];
  for (const letter of letters) {
    let first = ordered.length - 1;
    if (isReph(letter) && !letter.beginsWord) {
      const continuesSyllable = (i: number): boolean =>
        !ordered[i].beginsWord && (!isConsonant(ordered[i]) || goesOnWithCluster(ordered[i - 1], ordered[i]));
      while (first > 0 && continuesSyllable(first)) first--;
    }
    if (isReph(letter) && !letter.beginsWord && isConsonant(ordered.at(first))) {
      const syllable = ordered.splice(first);
      merge([...syllable, letter], letter.text.slice(0, 2) + textOf(syllable) + letter.text.slice(2));
      ordered.push(syllable[0]);
    } else {
      ordered.push(letter);
    }
  }
  return ordered;
}

function joinAmVowels(letters: readonly Letter[]): void {
  letters.forEach((letter, i) => {
    const vowel = i > 0 ? AM_VOWELS.find(({ aa, am }) => letter.text === aa || letter.text === am) : undefined;
    if (!vowel || !letters[i - 1].text.includes(vowel.ring)) return;
    letters[i - 1].text = letters[i - 1].text.replace(vowel.ring, '');
    letter.text = vowel.am;
  });
}

/** Merges the letters of a syllable into the first of them, which gets `text`. */
function merge([first, ...rest]: readonly Letter[], text: string): void {
  const signs = text.match(SYLLABLE_SIGNS) ?? [];
  first.text = (text.replace(SYLLABLE_SIGNS, '') + signs.join('')).normalize('NFC');
  first.kind = 'letter';
  first.end = Math.max(first.end, ...rest.map(({ end }) => end));
  first.others = [...(first.others ?? []), ...rest.flatMap(glyphsOf)];
}

function textOf(letters: readonly Letter[]): string {
  return letters.map(({ text }) => text).join('');
}
