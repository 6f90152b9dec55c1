import { comparePlaces, type TextPlace } from '../../page/structure-model';
import type { Spelling } from '../../text/writing/spelling';
import type { Block } from '../blocks/block';
import type { DocumentStructure } from '../document';
import { callsIn, joinParts, partsFrom, writeRange } from './paragraphs';

/** These mean something by their line breaks. */
const KEEPS_LINES = new Set(['code', 'table', 'contents', 'index', 'line-number']);

/**
 * The selected text for the clipboard. A paragraph is one line, and what interrupts it comes after it, if the selection
 * reaches that far. Running heads and the like are left out, unless nothing else is selected.
 */
export function copiedText({ pages }: DocumentStructure, spelling: Spelling, from: TextPlace, to: TextPlace): string {
  const byNumber = new Map(pages.map((page) => [page.page, page]));
  const clip = ({ page: { page }, ...block }: Block): { from: number; to: number } => ({
    from: page === from.page ? Math.max(block.from, from.offset) : block.from,
    to: page === to.page ? Math.min(block.to, to.offset) : block.to,
  });
  const isSelected = (block: Block): boolean => {
    const { page } = block.page;
    return comparePlaces({ page, offset: block.to }, from) > 0 && comparePlaces({ page, offset: block.from }, to) < 0;
  };
  const textOf = (block: Block): string => {
    const [range, page] = [clip(block), byNumber.get(block.page.page)];
    if (KEEPS_LINES.has(block.kind)) return block.page.text.slice(range.from, range.to).replace(/\n+/g, '\n');
    const corrected = (text: string): string => spelling.corrected(text, block.page.hyphenGuesses);
    return writeRange(block, range, page ? callsIn(block, page) : [], corrected, () => '');
  };

  const selected = pages.flatMap(({ blocks }) => blocks).filter(isSelected);
  const inBody = selected.filter(({ isFurniture, kind }) => !isFurniture && kind !== 'ruby');
  const blocks = inBody.length > 0 ? inBody : selected;
  let text = '';
  let before: Block | undefined;
  for (const block of blocks) {
    if (block.previous && isSelected(block.previous)) continue;
    const parts = partsFrom(block).filter(isSelected);
    if (before) text += before.kind === 'list-item' && block.kind === 'list-item' ? '\n' : '\n\n';
    text += joinParts(parts.map(textOf), spelling);
    before = block;
    if (parts.at(-1) === blocks.at(-1)) break;
  }
  return text;
}
