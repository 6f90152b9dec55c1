import { fenceFor } from '../../text/markdown/escape';
import { cellsOf, type Block } from '../blocks/block';
import type { TextRange } from '../blocks/summary';

/** In ems: lines of code this far apart have an empty one between them. */
const EMPTY_LINE_EM = 1.8;
/** The most spaces of indent in a listing. A page with tiny type would need far more. */
const MAX_CODE_INDENT = 200;
const MIN_FENCE_LENGTH = 3;

/** Writes listings as a fenced code block, in which spaces keep the columns. `textOf` gives a cell's text on one line. */
export function fenced(blocks: readonly Block[], textOf: (range: TextRange) => string): string {
  const lines = blocks.flatMap((block) => block.lines);
  // The longest cell shows the width of a letter best. Short ones may be line numbers, in other type.
  const longest = lines.flatMap(cellsOf).reduce((a, b) => (b.to - b.from > a.to - a.from ? b : a));
  const pitch = (longest.end - longest.start) / (longest.to - longest.from) || 1;
  const left = lines.reduce((least, { start }) => Math.min(least, start), Infinity);
  const rows = lines.map((line, i) => {
    let row = '';
    for (const cell of cellsOf(line)) {
      const column = Math.min(Math.round((cell.start - left) / pitch), row.length + MAX_CODE_INDENT);
      row = (row && `${row} `).padEnd(column) + textOf(cell);
    }
    return (i > 0 && lines[i - 1].baseline - line.baseline > EMPTY_LINE_EM * line.size ? '\n' : '') + row;
  });
  const code = rows.join('\n');
  const fence = fenceFor(code, MIN_FENCE_LENGTH);
  return `${fence}\n${code}\n${fence}`;
}
