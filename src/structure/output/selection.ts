import { comparePlaces, type PageStretch, type TextPlace } from '../../page/structure-model';
import type { Spelling } from '../../text/writing/spelling';
import type { Block } from '../blocks/block';
import type { DocumentStructure } from '../document';
import { callsIn, joinParts, partsFrom, writeRange } from './paragraphs';

/** The kinds of block whose line breaks carry meaning, and are copied. */
const KEEPS_LINES = new Set(['code', 'table', 'contents', 'index', 'line-number']);

/**
 * The paragraphs that a selection takes, each as its selected parts. What interrupts a paragraph comes after it, if the
 * selection reaches that far. Running heads and the like are left out, unless nothing else is selected.
 */
function selectedParagraphs({ pages }: DocumentStructure, from: TextPlace, to: TextPlace): Block[][] {
  const isSelected = (block: Block): boolean => {
    const { page } = block.page;
    return comparePlaces({ page, offset: block.to }, from) > 0 && comparePlaces({ page, offset: block.from }, to) < 0;
  };
  const selected = pages.flatMap(({ blocks }) => blocks).filter(isSelected);
  const inBody = selected.filter(({ isFurniture, kind }) => !isFurniture && kind !== 'ruby');
  const blocks = inBody.length > 0 ? inBody : selected;
  const paragraphs: Block[][] = [];
  for (const block of blocks) {
    if (block.previous && isSelected(block.previous)) continue;
    const parts = partsFrom(block).filter(isSelected);
    paragraphs.push(parts);
    if (parts.at(-1) === blocks.at(-1)) break;
  }
  return paragraphs;
}

function selectedPart({ page: { page }, ...block }: Block, from: TextPlace, to: TextPlace): PageStretch {
  return {
    page,
    from: page === from.page ? Math.max(block.from, from.offset) : block.from,
    to: page === to.page ? Math.min(block.to, to.offset) : block.to,
  };
}

/** What `copiedText` is made from, in the order of the pages. A highlight covers this. */
export function copiedRanges(structure: DocumentStructure, from: TextPlace, to: TextPlace): PageStretch[] {
  return selectedParagraphs(structure, from, to)
    .flatMap((parts) => parts.map((block) => selectedPart(block, from, to)))
    .sort((a, b) => a.page - b.page || a.from - b.from);
}

/** The selected text for the clipboard. A paragraph is one line. */
export function copiedText(structure: DocumentStructure, spelling: Spelling, from: TextPlace, to: TextPlace): string {
  const byNumber = new Map(structure.pages.map((page) => [page.page, page]));
  const textOf = (block: Block): string => {
    const range = selectedPart(block, from, to);
    const page = byNumber.get(block.page.page);
    if (KEEPS_LINES.has(block.kind)) return block.page.text.slice(range.from, range.to).replace(/\n+/g, '\n');
    const corrected = (text: string): string => spelling.corrected(text, block.page.hyphenGuesses);
    return writeRange(block, range, page ? callsIn(block, page) : [], corrected, () => '');
  };

  let text = '';
  let before: Block | undefined;
  for (const parts of selectedParagraphs(structure, from, to)) {
    const [first] = parts;
    if (before) text += before.kind === 'list-item' && first.kind === 'list-item' ? '\n' : '\n\n';
    text += joinParts(parts.map(textOf), spelling);
    before = first;
  }
  return text;
}
