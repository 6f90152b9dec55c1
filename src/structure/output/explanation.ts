import type { ExplainedBlock } from '../../page/structure-model';
import type { DocumentStructure } from '../document';

/** A page's blocks in reading order, each with the reason for its role. */
export function explainBlocks({ pages }: DocumentStructure, number: number): ExplainedBlock[] {
  const blocksOn = (wanted: number): DocumentStructure['pages'][number]['blocks'] =>
    pages.find(({ page }) => page === wanted)?.blocks ?? [];
  return blocksOn(number).map(({ role, verdict, box, next, previous, first }) => ({
    role,
    reason:
      verdict?.reason ??
      (previous ? 'it goes on with a paragraph' : first.tag?.type === 'P' ? 'it is tagged P' : 'it is ordinary text'),
    box,
    continuesAt: next ? { page: next.page.page, block: blocksOn(next.page.page).indexOf(next) } : null,
  }));
}
