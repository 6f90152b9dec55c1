import { contains } from '../../page/geometry';
import { concatenated, share } from '../../page/statistics';
import type { FoundTable } from '../../page/table-model';
import { boxOf, type Block } from '../blocks/block';
import { joinTitleLines } from '../blocks/patterns';
import { CONTENTS_TITLE } from '../roles/contents';
import { MAX_FURNITURE_SHARE, MAX_LISTING_COLUMNS } from '../roles/table-rows';

const LEADS_IN = /[.:]$/;

/** The tables of a page, without its contents and a running head or foot that is set in columns, and with none for a title. `blocks` are those of the page. */
export function tablesInBody(tables: readonly FoundTable[], blocks: readonly Block[]): FoundTable[] {
  if (tables.length === 0) return [];
  const lines = concatenated(blocks.map((block) => block.lines.map((line) => ({ block, line, box: boxOf([line]) }))));
  const hasContents = blocks.some(({ isFurniture, text }) => !isFurniture && CONTENTS_TITLE.test(text));
  const inBody = tables.filter(({ box: area, caption, angle, columns }) => {
    const holders = lines
      .filter(({ line, box }) => line.angle === angle && contains(area, (box[0] + box[2]) / 2, (box[1] + box[3]) / 2))
      .map(({ block }) => block);
    const isContents =
      hasContents && columns.length <= MAX_LISTING_COLUMNS && holders.every(({ kind }) => kind === 'contents');
    const isFurniture = share(holders, (block) => block.isFurniture) >= MAX_FURNITURE_SHARE;
    return caption !== null || holders.length === 0 || !(isFurniture || isContents);
  });
  return inBody.map((table) => (isRunningHead(table.title, blocks) ? { ...table, title: table.caption } : table));
}

/** Gives a table without a title the heading of its section, if it is the first under that heading and a sentence leads into it. */
export function withSectionTitles(tables: readonly FoundTable[], blocks: readonly Block[]): FoundTable[] {
  return tables.map((table) => {
    const start = blocks.findIndex(({ verdict }) => verdict?.table?.box === table.box);
    if (table.title !== null || start < 1 || !LEADS_IN.test(blocks[start - 1].text)) return table;
    const before = blocks.slice(0, start - 1).findLast(({ kind }) => kind === 'heading' || kind === 'table');
    if (before?.kind !== 'heading' || blocks[start - 1].kind !== 'paragraph') return table;
    const heading = blocks.filter(({ verdict }) => verdict === before.verdict).map(({ text }) => text);
    return { ...table, title: joinTitleLines(heading).replace(/\s+/g, ' ') };
  });
}

/** Tables are found before running heads are known, so one may have been taken for a title. */
function isRunningHead(title: string | null, blocks: readonly Block[]): boolean {
  if (title === null) return false;
  const holders = blocks.filter(({ text }) => text.replace(/\s+/g, ' ').includes(title));
  return holders.length > 0 && holders.every(({ isFurniture }) => isFurniture);
}
