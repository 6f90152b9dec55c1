import { splitWhere } from '../../page/statistics';
import type { ReadingBlock } from '../../page/structure-model';
import type { Block } from '../blocks/block';
import { BULLET, LEADER } from '../blocks/patterns';
import type { StructuredPage } from '../document';
import { gridOf } from './grid';

const LISTED = ['list-item', 'contents', 'index'];

/** A page's body for a screen reader, which would otherwise read the running head on every page. */
export function readingBlocks({ blocks }: StructuredPage): ReadingBlock[] {
  const body = blocks.filter(({ isFurniture, verdict }) => !isFurniture && !verdict?.isRestOfTable);
  return splitWhere(body, (a, b) => a.role !== b.role || !LISTED.includes(a.role)).map(readingBlock);
}

function readingBlock(group: readonly Block[]): ReadingBlock {
  const [block] = group;
  const { role, text } = block;
  if (LISTED.includes(role))
    return { type: 'list', items: group.map((item) => item.text.replace(BULLET, '').replace(LEADER, ', ')) };
  if (role === 'heading') return { type: 'heading', level: block.level ?? 1, text };
  if (role === 'table') return { type: 'table', rows: gridOf(block) };
  return role === 'code'
    ? { type: 'code', text: block.page.text.slice(block.from, block.to) }
    : { type: 'paragraph', text };
}
