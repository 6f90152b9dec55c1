import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { Failure } from '../page/failure';
import { greatest } from '../page/statistics';
import { MAX_SHEET_NAME_LENGTH } from './sheet-names';
import { textOfCell, type Sheet, type SheetCell } from './sheet';

/** Excel's limits. */
const MAX_ROWS = 1_048_576;
const MAX_CELL_LENGTH = 32_767;
/** The range of a column's width, in characters. */
const COLUMN_WIDTH = { min: 8, max: 60 };
const MARK_COLOR = '#FFEB9C';

const STRINGS = 'xl/sharedStrings.xml';
const UNREADABLE_ESCAPE = '_xFFFD_';

/** Writes an Excel workbook. Text goes in as text, so nothing in it can become a formula. */
export async function toXlsx(sheets: readonly Sheet[]): Promise<Buffer> {
  const names = new Set<string>();
  const written = sheets.map(
    ({ name, rows, headerRows, spans = [], marks = [], indents = [], preface = [], notes = [] }) => {
      if (rows.length > MAX_ROWS)
        throw new Failure('too-large', `${rows.length} rows are more than a sheet holds; use CSV`);
      const data = rows.map((row, i) => row.map((cell) => cellOf(cell, i < headerRows)));
      for (const { row, column, rows: rowSpan, columns: columnSpan } of spans) {
        const covered = data.slice(row, row + rowSpan).flatMap((cells) => cells.slice(column, column + columnSpan));
        const [first, ...others] = covered;
        if (first && others.every((cell) => cell === null)) Object.assign(first, { rowSpan, columnSpan });
      }
      for (const { row, column } of marks)
        data[row][column] = Object.assign(data[row][column] ?? { type: String, value: '' }, {
          backgroundColor: MARK_COLOR,
        });
      indents.forEach((indent, row) => indent > 0 && Object.assign(data[row][0] ?? {}, { align: 'left', indent }));
      const above = preface.length > 0 ? [...preface.map((line, i) => [cellOf(line, i === 0)]), []] : [];
      const below = notes.length > 0 ? [[], ...notes.map((line) => [cellOf(line, false)])] : [];
      const widthOf = (cell: SheetCell): number =>
        greatest(String(textOfCell(cell) ?? '').split('\n'), ({ length }) => length);
      const columns = (rows.at(0) ?? []).map((_, i) => ({
        width: Math.min(
          Math.max(greatest(rows, (row) => widthOf(row[i] ?? null)) + 2, COLUMN_WIDTH.min),
          COLUMN_WIDTH.max,
        ),
      }));
      return {
        sheet: freeName(name, names),
        data: [...above, ...data, ...below],
        columns,
        stickyRowsCount: headerRows ? above.length + headerRows : undefined,
      };
    },
  );
  return withUnreadableSigns(await writeExcelFile(written).toBuffer());
}

/**
 * Turns the escapes of U+FFFD back into the character. The library would drop it unescaped, and LibreOffice would show
 * the escape.
 */
function withUnreadableSigns(workbook: Buffer): Buffer {
  const { [STRINGS]: strings = new Uint8Array() } = unzipSync(workbook, { filter: ({ name }) => name === STRINGS });
  const xml = strFromU8(strings);
  if (!xml.includes(UNREADABLE_ESCAPE)) return workbook;
  const restored = xml.replace(new RegExp(`(?<!_x005F)${UNREADABLE_ESCAPE}`, 'g'), '\ufffd');
  return Buffer.from(zipSync({ ...unzipSync(workbook), [STRINGS]: strToU8(restored) }));
}

function cellOf(cell: SheetCell, isHeading: boolean): Cell {
  if (cell === null || cell === '') return null;
  if (typeof cell === 'number') return { value: cell };
  if (typeof cell === 'object') return { value: cell.value, format: cell.format };
  if (cell.length > MAX_CELL_LENGTH)
    throw new Failure('too-large', `a text of ${cell.length} characters is more than a cell holds; use CSV`);
  // A spreadsheet would read _x0041_ as the letter A.
  const escaped = cell.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  const value = escaped.replaceAll('\ufffd', UNREADABLE_ESCAPE);
  return {
    value,
    type: String,
    format: '@',
    wrap: cell.includes('\n'),
    alignVertical: 'top',
    ...(isHeading && { fontWeight: 'bold' }),
  };
}

/** A valid sheet name that is not yet taken. A long name loses its start, since its end holds the page. */
function freeName(wanted: string, taken: Set<string>): string {
  const plain = wanted.replace(/[[\]\\/:*?'"<>&\p{Cc}]/gu, ' ').trim() || 'Sheet';
  for (let copy = 1; ; copy++) {
    const name = (copy > 1 ? `${plain} (${copy})` : plain)
      .slice(-MAX_SHEET_NAME_LENGTH)
      .replace(/^[\udc00-\udfff]/, '')
      .trim();
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}
