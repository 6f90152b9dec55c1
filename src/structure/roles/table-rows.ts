/** Tables, as far as their lines show them: rows whose cells leave the same gaps open. */
import { cellsOf, overlap, textIn, type LineVerdicts } from '../blocks/block';
import type { BodyStyle } from '../blocks/body-style';
import { BULLET, CAPTION, ENUMERATOR } from '../blocks/patterns';
import type { LineSummary, PageSummary } from '../blocks/summary';

/** A table has this many cells in rows of several: three rows of two, or two of three. */
const MIN_CELLS = 6;
const MAX_ROW_LEADING_EM = 3.2;
const SECTION_LABEL = /^(?:\d+|[A-Z])(?:\.\d+)*\.?$/;
const EQUATION_NUMBER = /^\([\dA-Z.]+[a-z]?\)$/;

export function findTables(page: PageSummary, body: BodyStyle, verdicts: LineVerdicts): void {
  const lines = page.lines.filter((line) => !verdicts.has(line));
  const isRow = (line: LineSummary): boolean => {
    if (!line.cells || (line.monospaced && !body.monospaced)) return false;
    const [first, second] = line.cells.map((cell) => textIn(page, cell));
    const isLabel =
      [BULLET, ENUMERATOR].some((marker) => marker.test(`${first} x`) && first.length <= 8) ||
      SECTION_LABEL.test(first);
    return line.cells.length > 2 || !(isLabel || CAPTION.test(first) || EQUATION_NUMBER.test(second));
  };
  for (let first = 0; first < lines.length; first++) {
    const isTagged = lines[first].tag?.type === 'Table';
    if (!isTagged && !isRow(lines[first])) continue;
    let [last, row, cells] = [first, lines[first], cellsOf(lines[first]).length];
    for (let i = first + 1; i < lines.length; i++) {
      const line = lines[i];
      const drop = lines[i - 1].baseline - line.baseline;
      if (isTagged) {
        if (line.tag?.id !== lines[first].tag?.id) break;
      } else if (line.angle !== row.angle || Math.abs(drop) > MAX_ROW_LEADING_EM * line.size) break;
      else if (isRow(line) && shareGutter(row, line)) [row, cells] = [line, cells + cellsOf(line).length];
      else if (!fitsOneColumn(line, row)) break;
      else if (line.start < cellsOf(row)[0].end) continue; // It is a row only if more follow.
      last = i;
    }
    const rows = lines.slice(first, last + 1);
    // Pages are laid out with tables too, whose cells hold whole paragraphs.
    const isTable = isTagged
      ? rows.some((line, i) => line.cells ?? (i > 0 && line.baseline >= rows[i - 1].baseline))
      : cells >= MIN_CELLS && row !== lines[first];
    if (!isTable) continue;
    const verdict = {
      kind: 'table',
      reason: isTagged ? 'it is tagged Table' : 'its rows have cells in the same columns',
    } as const;
    for (const line of rows) verdicts.set(line, verdict);
    first = last;
  }
}

function shareGutter(a: LineSummary, b: LineSummary): boolean {
  const gaps = (line: LineSummary): { start: number; end: number }[] => {
    const cells = cellsOf(line).toSorted((left, right) => left.start - right.start);
    return cells.slice(1).map(({ start }, i) => ({ start: cells[i].end, end: start }));
  };
  const others = gaps(b);
  return gaps(a).some((gap) => others.some((other) => overlap(gap, other)));
}

/** Whether it could be a cell that wraps. */
function fitsOneColumn(line: LineSummary, row: LineSummary): boolean {
  return !line.cells && line.size <= row.size + 1 && cellsOf(row).filter((cell) => overlap(cell, line)).length === 1;
}
