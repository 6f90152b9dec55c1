/** The letters that stand in for parts of formulas while lines are built. */
import { greatest, least } from '../../page/statistics';
import { Letter, type Extent } from '../../page/text-model';
import { markSuperscripts, raise } from '../words/raised-letters';
import { markWords } from '../words/word-gaps';
import { baseOf, isScriptSized } from './rows';

/** A subscript lies at least this far under the baseline. */
const MIN_SUBSCRIPT_DROP_EM = 0.08;

interface Part {
  /** As they are written. */
  readonly letters: readonly Letter[];
  /** Whether it must not touch a letter or a figure, as 1/2 must not after 3. */
  readonly standsApart: boolean;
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
    { standsApart = false } = {},
  ): Letter {
    const start = place.start ?? least(letters, (letter) => letter.start);
    const end = place.end ?? greatest(letters, (letter) => letter.end);
    const text = letters.map((letter) => letter.text).join('');
    const standIn = new Letter(letters[0].glyph, text, 'symbol', start, end, place.baseline, place.size);
    this.#parts.set(standIn, { letters, standsApart });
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
  unfolded(line: readonly Letter[]): Letter[] {
    const isWordLike = ({ text }: Letter): boolean => /[\p{L}\p{N}]/u.test(text);
    return line.flatMap((letter, i) => {
      const part = this.#parts.get(letter);
      const before = i > 0 ? line[i - 1] : undefined;
      const followsPart = before && this.#parts.get(before)?.standsApart;
      if (before && ((part?.standsApart && isWordLike(before)) || (followsPart && isWordLike(letter))))
        letter.beginsWord = true;
      if (!part) return letter;
      const { beginsWord, gap, threshold, space } = letter;
      Object.assign(part.letters[0], { beginsWord, gap, threshold, space });
      return letter.raised === null ? part.letters : asScript('super', [...part.letters]);
    });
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
