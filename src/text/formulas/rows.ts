/** Writes one row of a formula's part, such as a numerator, as letters in a line. */
import { greatest } from '../../page/statistics';
import { Letter } from '../../page/text-model';

/** A script is at most this share of the size of its line. */
const MAX_SCRIPT_SIZE = 0.87;
/** A number, or one letter with its scripts. */
const SINGLE_TERM = /^(?:[\d.]+|\p{L}[\p{M}\p{Lm}\p{No}]*)$/u;

export function isScriptSized({ size }: Letter, lineSize: number): boolean {
  return size <= MAX_SCRIPT_SIZE * lineSize;
}

/** The first letter of a row that is no script. */
export function baseOf(row: readonly Letter[]): Letter {
  const size = greatest(row, (letter) => letter.size);
  return row.find((letter) => !isScriptSized(letter, size)) ?? row[0];
}

export function middleOf(letters: readonly Letter[]): number {
  return (letters[0].start + greatest(letters, ({ end }) => end)) / 2;
}

/** Whether a numerator, a denominator or what is under a root needs no brackets. */
export function isSingleTerm(text: string): boolean {
  return SINGLE_TERM.test(text);
}

/** A sign that is not printed, at one side of a row. */
export function notation(text: string, row: readonly Letter[], side: 'before' | 'after'): Letter {
  const { baseline, size } = baseOf(row);
  const neighbour = side === 'before' ? row[0] : row[row.length - 1];
  const at = side === 'before' ? neighbour.start : neighbour.end;
  const letter = new Letter(neighbour.glyph, text, 'symbol', at, at, baseline, size);
  letter.formulaRole = 'notation';
  return letter;
}

export function inBracketsIfNeeded(row: readonly Letter[]): readonly Letter[] {
  const level = row.filter(({ formulaRole }) => formulaRole !== 'sub' && formulaRole !== 'super');
  return isSingleTerm(level.map(({ text }) => text).join('')) ? row : inBrackets(row);
}

export function inBrackets(row: readonly Letter[]): Letter[] {
  return [notation('(', row, 'before'), ...row, notation(')', row, 'after')];
}
