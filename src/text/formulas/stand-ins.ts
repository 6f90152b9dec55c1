/** The letters that stand in for parts of formulas while lines are built. */
import { greatest, least } from '../../page/statistics';
import { Letter, type Extent } from '../../page/text-model';
import { markSuperscripts, raise } from '../words/raised-letters';
import { markWords } from '../words/word-gaps';
import { isMathFont } from './fonts';
import { baseOf, inBrackets, isScriptSized } from './rows';

/** A subscript lies at least this far under the baseline. */
const MIN_SUBSCRIPT_DROP_EM = 0.08;
const OPENS_TERM = /^[\p{L}\p{N}([{√∑∏∫]/u;

interface Part {
  /** As they are written. */
  readonly letters: readonly Letter[];
  readonly isFraction: boolean;
}

export class StandIns {
  /** Those of tall signs whose line is not known yet. Their `baseline` is their top. */
  readonly hanging = new Set<Letter>();
  readonly #parts = new Map<Letter, Part>();

  constructor(private readonly wordGap: number | null | undefined) {}

  /** A stand-in for letters that are written already. It is as wide as they are, unless `place` says otherwise. */
  for(
    letters: readonly Letter[],
    place: Pick<Extent, 'baseline' | 'size'> & Partial<Extent>,
    { isFraction = false } = {},
  ): Letter {
    const start = place.start ?? least(letters, (letter) => letter.start);
    const end = place.end ?? greatest(letters, (letter) => letter.end);
    const text = letters.map((letter) => letter.text).join('');
    const standIn = new Letter(letters[0].glyph, text, 'symbol', start, end, place.baseline, place.size);
    this.#parts.set(standIn, { letters, isFraction });
    return standIn;
  }

  /** Writes a row whose parts have stand-ins, as a line would be: with its words and scripts marked. */
  written(row: readonly Letter[]): Letter[] {
    const letters = row.filter(({ kind }) => kind !== 'space');
    markWords(letters, this.wordGap, true);
    markSuperscripts(letters);
    letters[0].beginsWord = false;
    const base = baseOf(letters);
    for (const letter of letters) {
      const isLowered = base.baseline - letter.baseline > MIN_SUBSCRIPT_DROP_EM * base.size;
      const isSubscript = isLowered && isScriptSized(letter, base.size);
      letter.formulaRole = letter.raised !== null ? 'super' : isSubscript ? 'sub' : 'level';
    }
    return this.unfolded(letters);
  }

  /** Writes a row as the upper or the lower script of something else. */
  writtenAs(role: 'sub' | 'super', row: readonly Letter[]): Letter[] {
    return asScript(role, this.written(row));
  }

  /** Puts the letters of each part in the place of its stand-in. Words and superscripts must have been marked. */
  unfolded(line: Letter[]): Letter[] {
    if (this.#parts.size === 0 || !line.some((letter) => this.#parts.has(letter))) return line;
    return line.flatMap((letter, i) => {
      const part = this.#parts.get(letter);
      if (!part) return letter;
      let letters = [...part.letters];
      if (part.isFraction) {
        // Else 3 and 1/2 would read as 31/2.
        if (i > 0 && /[\p{L}\p{N}]$/u.test(line[i - 1].text)) letter.beginsWord = true;
        if (this.#isFactor(line.at(i + 1))) letters = inBrackets(letters);
      }
      const { beginsWord, gap, threshold, space } = letter;
      Object.assign(letters[0], { beginsWord, gap, threshold, space });
      return letter.raised === null ? letters : asScript('super', letters);
    });
  }

  /** Whether the letter after a fraction would read as a part of its denominator. A word of the prose does not. */
  #isFactor(next: Letter | undefined): boolean {
    if (!next || !OPENS_TERM.test(next.text)) return false;
    return !next.beginsWord || next.kind !== 'letter' || isMathFont(next.glyph.run.font);
  }
}

/** A superscript within a script keeps its raised form, so the rest cannot have that too. */
function asScript(role: 'sub' | 'super', letters: Letter[]): Letter[] {
  for (const letter of letters) if (letter.formulaRole !== 'notation') letter.formulaRole = role;
  if (role === 'sub') return letters;
  if (letters.every(({ raised }) => raised === null)) raise(letters);
  else for (const letter of letters) letter.raised ??= letter.text;
  return letters;
}
