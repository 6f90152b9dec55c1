import { touches } from '../../page/geometry';
import type { FoundTable } from '../../page/table-model';
import type { Block } from '../blocks/block';

/** The tables of a page, without a running head or foot that is set in columns. `blocks` are those of the page. */
export function tablesInBody(tables: readonly FoundTable[], blocks: readonly Block[]): FoundTable[] {
  return tables.filter(({ box, caption }) => {
    const inside = blocks.filter((block) => touches(block.box, box));
    return caption !== null || inside.length === 0 || !inside.every(({ isFurniture }) => isFurniture);
  });
}
