import { contains } from '../../page/geometry';
import { greatest, least } from '../../page/statistics';
import type { PageLayout, Role, TableExtent } from '../../page/structure-model';
import type { FoundTable } from '../../page/table-model';
import { boxOf, type Block } from '../blocks/block';
import type { PageSummary } from '../blocks/summary';
import { tablesInBody } from './tables';

export function layoutOf(page: PageSummary, blocks: readonly Block[]): PageLayout {
  return {
    blocks: blocks.map(({ from, to, role }) => [from, to, role]),
    tables: tablesInBody(page.tables ?? [], blocks).flatMap((table) => extentOf(table, page) ?? []),
    hidden: page.hidden?.map(({ from, to }) => [from, to]) ?? [],
  };
}

/** Corrects a pass over a few pages by what the index says of the running heads, feet and watermarks of one of them. */
export function adoptFurniture(blocks: readonly Block[], indexed: PageLayout['blocks']): void {
  const isFurniture = (role: Role): boolean => role === 'header' || role === 'footer' || role === 'watermark';
  for (const block of blocks) {
    const roles = indexed.flatMap(([from, to, role]) => (from < block.to && block.from < to ? role : []));
    if (roles.length > 0 && roles.every(isFurniture)) block.verdict = { kind: roles[0], reason: 'the index says so' };
    else if (isFurniture(block.role)) block.verdict = undefined;
  }
}

function extentOf({ box, title, rows, headerRows }: FoundTable, page: PageSummary): TableExtent | undefined {
  const lines = page.lines.filter((line) => {
    const [left, bottom, right, top] = boxOf([line]);
    return contains(box, (left + right) / 2, (bottom + top) / 2);
  });
  if (lines.length === 0) return undefined;
  const tiers = rows.slice(0, headerRows);
  const headingOf = (column: number): string =>
    tiers
      .map((tier) => tier[column])
      .join(' ')
      .replace(/\s+/g, ' ')
      .trim();
  return {
    from: least(lines, ({ from }) => from),
    to: greatest(lines, ({ to }) => to),
    box,
    title,
    head: (tiers.at(0) ?? []).map((_, column) => headingOf(column)),
  };
}
