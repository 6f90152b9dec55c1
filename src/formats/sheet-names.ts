/** The names of a workbook's sheets, which are short and must still tell the tables apart. */
import type { FoundTable } from '../page/table-model';

/** Excel's limit. */
export const MAX_SHEET_NAME_LENGTH = 31;
/** In a workbook of several files, a file's name gets this many characters beside the title. */
const MAX_STEM_LENGTH = 10;
/** What many titles begin with. */
const COMMON_WORDS = /^(?:(?:unaudited|condensed|consolidated|combined|interim|statements? of|summary of)\s+)+/i;

export function sheetName(
  { file, table: { title, page } }: { file: string; table: FoundTable },
  isOnlyFile: boolean,
): string {
  const stem = file.replace(/^.*\/|\.pdf$/gi, '');
  const ending = ` p${page}`;
  const name =
    title === null
      ? stem
      : `${isOnlyFile ? '' : `${shortened(stem, MAX_STEM_LENGTH)} `}${title.replace(COMMON_WORDS, '')}`;
  const room = MAX_SHEET_NAME_LENGTH - ending.length;
  return (title === null ? shortened(name, room) : name.slice(0, room).toWellFormed().trimEnd()) + ending;
}

/** Files of one folder differ at the start of their names, or at the end. */
function shortened(name: string, length: number): string {
  const half = Math.floor((length - 1) / 2);
  return name.length <= length ? name : `${name.slice(0, length - 1 - half)}…${name.slice(-half)}`.toWellFormed();
}
