import type { Section } from '../../page/structure-model';
import { boxOf, type Block, type Verdict } from '../blocks/block';

export type UnlabelledSection = Omit<Section, 'label'>;

/** The blocks of one heading share their verdict. */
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
