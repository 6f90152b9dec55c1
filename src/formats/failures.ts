/** How a saved table tells of the files that could not be read, so that nobody takes it for complete. */
import type { Sheet } from './sheet';

export interface FileFailure {
  readonly file: string;
  /** Set if only this page was not read in full. */
  readonly page?: number;
  readonly error: string;
}

/** For a sheet whose first column is the file: a row for each failure, with its cause in a last column. */
export function withFailures(sheet: Sheet, failures: readonly FileFailure[]): Sheet {
  if (failures.length === 0) return sheet;
  const [head, ...rows] = sheet.rows;
  const failed = failures.map(({ file, error }) => [file, ...head.slice(1).map(() => null), error]);
  return { ...sheet, rows: [[...head, 'error'], ...rows.map((row) => [...row, null]), ...failed] };
}

export function describeFailure({ file, page, error }: FileFailure): string {
  return page === undefined ? `${file}: failed: ${error}` : `${file}, page ${page}: ${error}`;
}
