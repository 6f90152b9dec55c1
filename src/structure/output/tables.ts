import { contains } from '../../page/geometry';
import { share } from '../../page/statistics';
import type { FoundTable } from '../../page/table-model';
import { boxOf, type Block } from '../blocks/block';
import { MAX_FURNITURE_SHARE } from '../roles/table-rows';

/** The tables of a page, without a running head or foot that is set in columns. `blocks` are those of the page. */
export function tablesInBody(tables: readonly FoundTable[], blocks: readonly Block[]): FoundTable[] {
  return tables.filter(({ box, caption, angle }) => {
    const holders = blocks.flatMap((block) =>
      block.lines.flatMap((line) => {
        const [left, bottom, right, top] = boxOf([line]);
        return line.angle === angle && contains(box, (left + right) / 2, (bottom + top) / 2) ? [block] : [];
      }),
    );
    return (
      caption !== null || holders.length === 0 || share(holders, ({ isFurniture }) => isFurniture) < MAX_FURNITURE_SHARE
    );
  });
}
