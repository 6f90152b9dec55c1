/** Rows within tall brackets: a matrix is written `(a, b; c, d)`, and the cases after a brace likewise. */
import { splitWhere } from '../../page/statistics';
import type { Letter } from '../../page/text-model';
import { AXIS_EM } from './bars';
import { baseOf, isScriptSized, notation } from './rows';
import type { StandIns } from './stand-ins';
import { CLOSING_BRACKET, lineSizeAt, lowerTallSigns } from './tall-signs';

const OPENING_BRACKET = /^[([{⟨〈⌊⌈|‖]$/;
/** The tops of two brackets of a pair are level to within this. */
const SAME_TOP_EM = 0.1;
/** A new row goes back and down by more than this. */
const MIN_STEP_EM = 0.2;
/** A wider gap parts two cells. A matrix in the size of scripts has no spaces within its cells. */
const MIN_CELL_GAP_EM = { usual: 0.75, small: 0.3 };
/** What follows the cases on the formula's own line, such as its number, stands at least this much higher than the last. */
const MIN_RISE_EM = 0.45;

/** Goes from the last bracket to the first, so that a pair is folded before the one around it. */
export function withMatrices(all: Letter[], standIns: StandIns): Letter[] {
  if (standIns.hanging.size === 0) return all;
  const letters = [...all];
  for (let from = letters.length - 1; from >= 0; from--) {
    const opening = letters[from];
    if (!standIns.hanging.has(opening) || !OPENING_BRACKET.test(opening.text)) continue;
    const closedAt = closingBracketOf(letters, from, standIns);
    const end = closedAt ?? (opening.text === '{' ? endOfCases(letters, from, standIns) : from + 1);
    const rows = splitWhere(
      letters.slice(from + 1, end).filter(({ kind }) => kind !== 'space'),
      beginsRow,
    );
    if (rows.length < 2) continue;
    for (const row of rows) lowerTallSigns(row, standIns);
    const baseline = (baseOf(rows[0]).baseline + baseOf(rows[rows.length - 1]).baseline) / 2;
    const closing = closedAt === undefined ? [] : standIns.written([letters[closedAt]]);
    const size = lineSizeAt(letters, from, standIns);
    const isSmall = rows.flat().every((letter) => isScriptSized(letter, size));
    const cells = writtenRows(rows, isSmall ? MIN_CELL_GAP_EM.small : MIN_CELL_GAP_EM.usual, standIns);
    const written = [...standIns.written([opening]), ...cells, ...closing];
    letters.splice(from, end - from + Number(closedAt !== undefined), standIns.for(written, { baseline, size }));
  }
  return letters;
}

function isWithin(letter: Letter, opening: Letter): boolean {
  return letter.start > opening.start && letter.baseline < opening.baseline + SAME_TOP_EM * opening.size;
}

function closingBracketOf(letters: readonly Letter[], from: number, { hanging }: StandIns): number | undefined {
  const opening = letters[from];
  for (let index = from + 1; index < letters.length && isWithin(letters[index], opening); index++) {
    const letter = letters[index];
    const isLevel = Math.abs(letter.baseline - opening.baseline) < SAME_TOP_EM * opening.size;
    if (isLevel && hanging.has(letter) && CLOSING_BRACKET.test(letter.text)) return index;
  }
  return undefined;
}

/** The index after the cases that a lone brace spans. The letter before the brace shows how far down that reaches. */
function endOfCases(letters: readonly Letter[], from: number, { hanging }: StandIns): number {
  const opening = letters[from];
  const before = from > 0 ? letters[from - 1] : undefined;
  if (!before || before.start > opening.start) return from + 1;
  const bottom = 2 * (before.baseline + AXIS_EM.usual * before.size) - opening.baseline;
  let lowest = Infinity;
  let end = from + 1;
  for (; end < letters.length && isWithin(letters[end], opening) && letters[end].baseline > bottom; end++) {
    const letter = letters[end];
    if (hanging.has(letter) || letter.size < before.size) continue;
    if (letter.baseline - lowest > MIN_RISE_EM * letter.size) break;
    lowest = letter.baseline;
  }
  return end;
}

function beginsRow(before: Letter, letter: Letter): boolean {
  const step = MIN_STEP_EM * letter.size;
  return letter.start < before.end - step && letter.baseline < before.baseline - step;
}

function writtenRows(rows: readonly (readonly Letter[])[], cellGapEm: number, standIns: StandIns): Letter[] {
  const written: Letter[] = [];
  for (const row of rows) {
    const cells = splitWhere(row, (a, b) => b.start - a.end > cellGapEm * b.size);
    cells.forEach((cell, column) => {
      const letters = standIns.written(cell);
      const separator = column === 0 ? ';' : ',';
      const last = written.at(-1);
      if (last && last.text !== separator && last.text !== ';') written.push(notation(separator, [last], 'after'));
      letters[0].beginsWord = last !== undefined;
      written.push(...letters);
    });
  }
  return written;
}
