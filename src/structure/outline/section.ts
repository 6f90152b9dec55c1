import type { Section } from '../../page/structure-model';
import { boxOf, type Block, type Verdict } from '../blocks/block';

export type UnlabelledSection = Omit<Section, 'label'>;

/** Marks the blocks of one heading. They share one verdict object, by which they are later known to belong together. */
export function markHeading(blocks: readonly Block[], verdict: Verdict, level: number): void {
  for (const block of blocks) Object.assign(block, { verdict, level });
}

export function sectionOf(
  blocks: readonly Block[],
  title: string,
  level: number,
  source: Section['source'],
): UnlabelledSection {
  const [{ page, from }] = blocks;
  return { title, level, page: page.page, box: boxOf(blocks.flatMap(({ lines }) => lines)), source, offset: from };
}
