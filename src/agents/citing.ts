/** How an answer says where a thing stands, and what it has left out. */
import { hidesAny, type HiddenText } from '../page/document/hidden-text';
import { formatLink } from '../page/document/links';
import type { Box } from '../page/geometry';
import { splitWhere } from '../page/statistics';
import type { Section } from '../page/structure-model';
import type { JobOptions } from '../protocol/rpc';
import { counted, type IndexStatus } from '../protocol/status';
import type { Desk, DeskFile } from './desk';

/** A heading within this many characters of a page's start opens the page, after no more than its running head. */
const PAGE_OPENING = 120;
const MAX_LABEL_LENGTH = 16;
const MAX_LISTED_RUNS = 12;

/** A place in a page's text, or else a rectangle, or else the page as a whole. */
interface Place {
  readonly page: number;
  readonly offset?: number;
  readonly box?: Box;
}

export interface Citation {
  readonly file: string;
  readonly page: number;
  /** The page's number as it is printed. */
  readonly label: string;
  /** The title of the innermost section, or null before the first. */
  readonly section: string | null;
  readonly link: string;
}

export async function cite(desk: Desk, pdf: DeskFile, place: Place, job: JobOptions): Promise<Citation> {
  const { page, box } = place;
  const section = pdf.sections.findLast(
    (other) => other.page < page || (other.page === page && beginsBefore(other, place)),
  );
  return {
    file: pdf.file.path,
    page,
    label: labelOf(pdf, page),
    section: section && (await isVisible(desk, pdf, section, job)) ? section.title : null,
    link: formatLink({ path: desk.host.linkPath(pdf.file), page, box }),
  };
}

function beginsBefore(section: Section, { offset, box }: Place): boolean {
  if (offset !== undefined) return section.offset <= offset;
  return box ? section.box[1] >= box[3] && section.box[0] < box[2] : section.offset <= PAGE_OPENING;
}

/** A bookmark shows in any viewer. A heading's text may be hidden as any other is. */
export async function isVisible(
  desk: Desk,
  pdf: DeskFile,
  { source, page, offset, title }: Section,
  job: JobOptions,
): Promise<boolean> {
  return source === 'bookmark' || !hidesAny(await desk.hiddenOn(pdf, page, job), [offset, offset + title.length]);
}

/** A label comes from the file's catalog, and may be any text. A long one is printed on no page. */
export function labelOf({ labels }: Pick<DeskFile, 'labels'>, page: number): string {
  const label = labels[page - 1] ?? '';
  return label !== '' && label.length <= MAX_LABEL_LENGTH ? label : String(page);
}

/** As in "3-5, 9". */
export function pageList(pages: readonly number[]): string {
  const runs = splitWhere(pages, (a, b) => b !== a + 1).map((run) =>
    run.length > 1 ? `${run[0]}-${run.at(-1)}` : run[0],
  );
  return runs.slice(0, MAX_LISTED_RUNS).join(', ') + (runs.length > MAX_LISTED_RUNS ? ', …' : '');
}

/** As in "p. 12 (printed iv)". */
export function pageName({ page, label }: Pick<Citation, 'page' | 'label'>): string {
  return label && label !== String(page) ? `p. ${page} (printed ${label})` : `p. ${page}`;
}

export function citationLine(citation: Citation): string {
  return [citation.file, pageName(citation), citation.section && `§ ${citation.section}`].filter(Boolean).join(', ');
}

export function hiddenNote(
  { file, page }: Pick<Citation, 'file' | 'page'>,
  { characters, ways }: HiddenText,
): string | undefined {
  return characters > 0
    ? `hidden text left out of ${file} p. ${page}: ${counted(characters, 'character')} (${ways.join(', ')})`
    : undefined;
}

/** Says that results may be missing, while files are still being read. */
export function coverageNote(status: IndexStatus | null): string | undefined {
  if (!status) return 'the folders are still being listed, so files may be missing; call again shortly';
  const { files, pending, unchecked } = status;
  if (pending === 0) return undefined;
  return pending === unchecked
    ? `the disk is still being checked, so ${counted(unchecked, 'PDF')} may have changed since this was indexed; call again shortly`
    : `only ${(files - pending + unchecked).toLocaleString('en')} of ${counted(files, 'PDF')} are indexed so far; call again shortly, or name a file`;
}

export function coverageOf(status: IndexStatus | null): { files: number; indexed: number; complete: boolean } {
  const { files = 0, pending = 0 } = status ?? {};
  return { files, indexed: files - pending, complete: status !== null && pending === 0 };
}
