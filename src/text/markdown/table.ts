/** Writes tables in GitHub's Markdown. */
import { share } from '../../page/statistics';
import { withOneHeadRow } from '../../page/table-headings';
import type { Table } from '../../page/table-model';
import { plainText, sliceRuns, withoutEmphasis, type Run } from '../markup/runs';
import type { Spelling } from '../writing/spelling';
import { withWholeAddresses } from './addresses';
import { asParagraph } from './escape';
import { inlineMarkdown } from './inline';

const LINE_BREAK = '<br>';
/** A line of a cell has only wrapped if it ends, or the next one opens, in the middle of a phrase. */
const OPEN_END = /(?:[,&/]| [=+]|\b(?:an?|and|are|as|at|by|each|for|from|has|have|in|is|of|on|or|than|the|to|with))$/;
const OPEN_START = /^(?![a-z][.)] )[\p{Ll}(&]/u;
const BROKEN_WORD = /\p{L}-$/u;
const EQUATION = /^\S+ = /;
const IDEOGRAPH = /^\p{scx=Han}$/u;
const FIGURE = /^\P{L}+$/u;
const COLUMN_NUMBER = /^\d+(?:[-–/:]\d+)?$/;
const MAX_REPEATED_LENGTH = 80;
const SAME_AS_LEFT = '←';
const SAME_AS_ABOVE = '↑';

/** Writes a table whose cells are plain text. */
export function markdownTable(table: Table): string {
  const subscripted = new Map(table.subscripts?.map((parts) => [parts.join(''), parts]));
  const runsOf = (cell: string): Run[] =>
    cell
      .split(/(\s+)/)
      .flatMap((word) => (subscripted.get(word) ?? [word]).map((text, i) => ({ text, subscript: i % 2 === 1 })));
  return pipeTable({ ...table, rows: table.rows.map((row) => row.map((cell) => markdownCell(runsOf(cell)))) });
}

/** Writes a table whose cells are Markdown already. Its head becomes one row, on one line. */
export function pipeTable(table: Table): string {
  if (hasBanner(table)) return `${asParagraph(table.rows[0][0])}\n\n${pipeTable(withoutFirstRow(table))}`;
  const rows = withOneHeadRow({ ...table, rows: withMergedCellsRepeated(table) });
  // Markdown has no table without a head, and a first row of values must not pass for one.
  // A table's only row stands in the head's place, unless it has line breaks, which a head loses.
  const needsBody = rows.length > 1 || rows.flat().some((cell) => cell.includes(LINE_BREAK));
  const isHeadless = table.headerRows === 0 && needsBody && !numbersColumns(rows[0]);
  const [head, ...body] = isHeadless ? [rows[0].map(() => ''), ...rows] : rows;
  return table.rows.length === 0 ? '' : pipeRows([head.map((cell) => cell.replaceAll(LINE_BREAK, ' ')), ...body]);
}

/** Whether the top tier of a head runs across the whole table. It is a title, and would be repeated in every heading. */
function hasBanner({ headerRows, spans, columns, rows }: Table): boolean {
  const isAcross = spans.some((span) => span.row === 0 && span.rows === 1 && span.columns === columns.length);
  return headerRows > 1 && isAcross && rows[0][0] !== '';
}

function withoutFirstRow(table: Table): Table {
  const spans = table.spans.filter(({ row }) => row > 0).map((span) => ({ ...span, row: span.row - 1 }));
  return { ...table, rows: table.rows.slice(1), spans, headerRows: table.headerRows - 1 };
}

/** Whether a row holds the numbers of its columns, such as those of bits, ages or months. */
function numbersColumns([, ...later]: readonly string[]): boolean {
  return later.length > 1 && later.every((cell) => COLUMN_NUMBER.test(cell));
}

/**
 * Markdown cannot merge cells, so a merged cell's text is repeated in each place that it covers. A long text is pointed to
 * instead. A row of one cell is a heading or a note, a row's label is none of the figures that it reaches into, and the
 * tiers of a head are joined later.
 */
function withMergedCellsRepeated({ rows, spans, headerRows }: Table): string[][] {
  const filled = rows.map((row) => [...row]);
  const holdsFigures = (column: number): boolean =>
    share(
      rows
        .map((row) => row[column])
        .slice(headerRows)
        .filter(Boolean),
      (cell) => FIGURE.test(cell),
    ) > 0.5;
  for (const span of spans) {
    const text = rows[span.row][span.column];
    const isAlone = span.columns > 1 && rows[span.row].filter(Boolean).length <= 1;
    const isLongLabel =
      span.column === 0 && span.rows === 1 && span.row >= headerRows && holdsFigures(span.columns - 1);
    if (isAlone || isLongLabel || (headerRows > 1 && span.row < headerRows)) continue;
    for (let down = 0; down < span.rows; down++) {
      for (let across = 0; across < span.columns; across++) {
        const pointer = across > 0 ? SAME_AS_LEFT : SAME_AS_ABOVE;
        filled[span.row + down][span.column + across] ||= text.length > MAX_REPEATED_LENGTH ? pointer : text;
      }
    }
  }
  return filled;
}

/** Writes rows of cells that are Markdown already, with the first row as the head. */
export function pipeRows(rows: readonly (readonly string[])[]): string {
  const [head, ...body] = rows.map((row) => `| ${row.join(' | ')} |\n`);
  return [head, `|${' --- |'.repeat(rows[0].length)}\n`, ...body].join('');
}

/**
 * The Markdown of a cell. It keeps the line breaks that do not look like wrapping. With the `spelling` of its document, a
 * hyphenated word is made whole.
 */
export function markdownCell(printed: readonly Run[], spelling?: Spelling): string {
  // A bar ends a cell even within backticks, where it cannot be escaped in a way that all parsers agree on.
  const runs = withWholeAddresses(withoutEmphasis(printed)).map((run) => ({
    ...run,
    code: run.code && !run.text.includes('|'),
  }));
  const lines = plainText(runs).split('\n');
  let at = 0;
  const parts = lines.flatMap((line, i): Run[] => {
    const dropsHyphen = spelling && i + 1 < lines.length && isHyphenated(line, lines[i + 1], spelling);
    const own = sliceRuns(runs, at, at + line.length - (dropsHyphen ? 1 : 0));
    at += line.length + 1;
    return i === 0 ? own : [separatorOf(lines[i - 1], line), ...own];
  });
  return inlineMarkdown(parts).replace(/(?<!\\)\|/g, '\\|');
}

/** Most hyphens in a narrow cell are those of names and compounds, so one goes only if the document is known to add any. */
function isHyphenated(line: string, next: string, spelling: Spelling): boolean {
  const head = /(\S*\p{Ll})-$/u.exec(line)?.[1];
  const tail = /^\p{Ll}+/u.exec(next)?.[0];
  if (!head || !tail) return false;
  return (spelling.breaksWords || spelling.has(head + tail)) && !spelling.isCompound(head, tail);
}

function separatorOf(above: string, line: string): Run {
  const isWithinIdeographs = IDEOGRAPH.test(above.slice(-1)) && IDEOGRAPH.test(line.slice(0, 1));
  if (BROKEN_WORD.test(above) || isWithinIdeographs) return { text: '' };
  if (above.includes(' = ') && !OPEN_END.test(above) && EQUATION.test(line))
    return { text: LINE_BREAK, verbatim: true };
  const wraps = OPEN_END.test(above) || OPEN_START.test(line) || above.trim() === '' || line.trim() === '';
  return wraps ? { text: ' ' } : { text: LINE_BREAK, verbatim: true };
}
