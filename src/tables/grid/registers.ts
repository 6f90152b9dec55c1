/** The diagram of a register: a row of bit numbers, and under it fields that each span some bits. */
import type { Placed } from './columns';
import { middleOf, stretchOf, type Line } from './pieces';
import type { Span } from '../../page/table-model';

const MIN_BITS = 4;
/** As in "15", "D7" and "Bit 7". */
const BIT_NUMBER = /^(?:bit ?|[bd])?(\d\d?)$/i;
/** A value is centred under its field if it misses the middle by less. */
const MAX_OFF_CENTRE_EM = 0.5;

interface Field extends Span {
  readonly pieces: readonly Placed[];
}

/** Whether the cells of a line count down by one, after a label or without one. */
export function numbersBits(line: Line): boolean {
  const numbers = line.map(({ text }) => Number(BIT_NUMBER.exec(text)?.[1]));
  const bits = Number.isNaN(numbers[0]) ? numbers.slice(1) : numbers;
  return bits.length >= MIN_BITS && bits.every((bit, i) => bit === bits[0] - i);
}

/** A value that stands alone under the middle of a field, as its reset value does, spans the same bits. */
export function withFieldSpans(cells: readonly Field[]): Field[] {
  return cells.map((cell) => {
    const isWithin = (other: Field, field: Field): boolean =>
      other.column < field.column + field.columns && other.column + other.columns > field.column;
    const offset = (field: Field): number =>
      Math.abs(middleOf(stretchOf(field.pieces)) - middleOf(stretchOf(cell.pieces)));
    const field = cells.find(
      (other) =>
        other.row === cell.row - 1 &&
        other.columns > cell.columns &&
        isWithin(cell, other) &&
        offset(other) < MAX_OFF_CENTRE_EM * cell.pieces[0].size,
    );
    if (!field || cells.some((other) => other !== cell && other.row === cell.row && isWithin(other, field)))
      return cell;
    return { ...cell, column: field.column, columns: field.columns };
  });
}
