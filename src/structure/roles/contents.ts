/** Tables of contents and indexes: lines that end in page numbers. */
import { share } from '../../page/statistics';
import { textIn, type LineVerdicts } from '../blocks/block';
import { parseNumeral } from '../blocks/patterns';
import type { LineSummary, PageSummary } from '../blocks/summary';

const LEADER = /(?:[.·…_] ?){4,}\s*(?:[A-Z\d]{1,2}[-–])?(\w+)(?:[,–-] ?\w+)*$/;
/** ", 12, 45–47" after a word. */
const REFERENCES = /[^\d\s],? (\d{1,4})(?:ff?\.?|[–-]\d+)?(?:, ?\d{1,4}(?:ff?\.?|[–-]\d+)?)*,?$/;
/** `LEADER` and `REFERENCES` are sought in this many characters at the end of a line. */
const ENDING_LENGTH = 100;
export const CONTENTS_TITLE =
  /^((table of|short|detailed) )?contents$|^list of \w+$|^inhalt(sverzeichnis)?$|^table des matières$|^sommaire$|^[íi]ndice( general)?$|^目 ?[次录]$/i;
/** The fewest entries that make a table of contents: with leaders or a title, and without either. */
const MIN_MARKED_ENTRIES = 2;
const MIN_PLAIN_ENTRIES = 5;
const MIN_INDEX_ENTRIES = 8;
/** Higher numbers are the years in a list of sources, unless the file has that many pages. */
const EARLIEST_YEAR = 1500;
/** A contents entry has at most three cells: a number, a title and a page. */
const MAX_ENTRY_CELLS = 3;
/** An entry wraps over at most this many more lines. */
const MAX_WRAPPED = 3;
/** The share of entries that are in order: by page in contents, and by the alphabet in an index. */
const MIN_ASCENDING = 0.8;
const MIN_ALPHABETICAL = 0.7;
/** The share of an index's lines that end in page numbers. */
const MIN_REFERRING = 0.4;

interface Entry {
  /** The index of the entry's line among the page's lines. */
  readonly at: number;
  readonly title: string;
  readonly target: number;
  readonly hasLeader: boolean;
}

export function findContents(page: PageSummary, pageCount: number, verdicts: LineVerdicts): void {
  const lines = page.lines.filter((line) => !verdicts.has(line));
  const texts = lines.map((line) => textIn(page, line));
  const claim = (entries: readonly Entry[], kind: 'contents' | 'index', reason: string): void => {
    for (const line of lines.slice(entries[0].at, entries[entries.length - 1].at + 1))
      verdicts.set(line, { kind, reason });
  };

  const listed = lines.flatMap((line, at) => contentsEntry(page, line, texts[at], at) ?? []);
  const referring = texts.flatMap((title, at) => {
    const match = /\d,?$/.test(title) && !lines[at].cells ? REFERENCES.exec(title.slice(-ENDING_LENGTH)) : null;
    return (
      listed.find((entry) => entry.at === at && entry.hasLeader) ??
      (match ? { at, title, target: Number(match[1]), hasLeader: false } : [])
    );
  });
  if (isIndex(referring, pageCount)) {
    return claim(referring, 'index', 'its lines are in alphabetical order, and end in page numbers');
  }
  for (let from = 0, to = 1; from < listed.length; from = to++) {
    while (to < listed.length && listed[to].at - listed[to - 1].at <= MAX_WRAPPED + 1) to++;
    const entries = listed.slice(from, to);
    const hasTitle = texts.slice(0, entries[0].at).some((text) => CONTENTS_TITLE.test(text));
    const isMarked = hasTitle || share(entries, ({ hasLeader }) => hasLeader) >= 0.5;
    const fitsFile = entries.every(({ target }) => target <= pageCount);
    const isLongEnough = entries.length >= (isMarked ? MIN_MARKED_ENTRIES : MIN_PLAIN_ENTRIES);
    if (isLongEnough && (isMarked || fitsFile) && ascends(entries))
      claim(entries, 'contents', 'its lines end in ascending page numbers');
  }
}

function contentsEntry(page: PageSummary, { cells }: LineSummary, title: string, at: number): Entry | undefined {
  const leader = /\w$/.test(title) ? LEADER.exec(title.slice(-ENDING_LENGTH)) : null;
  const lastCell = cells && cells.length <= MAX_ENTRY_CELLS ? textIn(page, cells[cells.length - 1]) : '';
  const target = parseNumeral(leader?.[1] ?? lastCell);
  return Number.isNaN(target) || !/\p{L}/u.test(title) ? undefined : { at, title, target, hasLeader: leader !== null };
}

function ascends(entries: readonly Entry[]): boolean {
  return share(entries.slice(1), ({ target }, i) => target >= entries[i].target) >= MIN_ASCENDING;
}

function isIndex(entries: readonly Entry[], pageCount: number): boolean {
  if (entries.length < MIN_INDEX_ENTRIES) return false;
  const initials = entries.map(({ title }) => /\p{L}/u.exec(title)?.[0].toLowerCase() ?? '');
  const isAlphabetical = share(initials.slice(1), (initial, i) => initial >= initials[i]) >= MIN_ALPHABETICAL;
  const isDense = entries.length >= MIN_REFERRING * (entries[entries.length - 1].at - entries[0].at);
  const isYear = ({ target }: Entry): boolean => target > Math.max(pageCount, EARLIEST_YEAR);
  const varies = new Set(entries.map(({ target }) => target)).size > 2;
  return isAlphabetical && isDense && varies && share(entries, isYear) < 0.5 && !ascends(entries);
}
