/** Links the parts of a paragraph or a footnote that a column, a page or a figure has parted. */
import { greatest } from '../../page/statistics';
import type { Block } from '../blocks/block';
import { compareSizes } from '../blocks/body-style';
import { BROKEN_WORD, DANGLING_WORD, OPENS_LOWER_CASE, SENTENCE_END } from '../blocks/patterns';
import { INDENT_EM, wouldFit } from '../blocks/segmentation';
import { listItem } from '../roles/block-roles';
import { LETTERED_NOTE, noteMark } from '../roles/footnotes';

/**
 * The rest of a paragraph is sought on this many further pages, since figures may fill some, and among this many
 * blocks.
 */
const MAX_PAGES_AHEAD = 3;
const MAX_BLOCKS_AHEAD = 150;
/** A narrower block is no prose, but a label or a cell. */
const MIN_MEASURE_EM = 8;
/** What stands this near below a paragraph, such as a formula or a listing, is read next. Anything else may float. */
const DISPLAY_REACH_EM = 3.5;
/** A line is where the next of a paragraph would be, if it misses that place by less. */
const SAME_PLACE_EM = 0.2;

/** Three words or more, of which the first begins in lower case. */
const REST_OF_SENTENCE = /^\p{Ll}\S* \S+ \S/u;

/**
 * Sets `next` and `previous` on the parts of each paragraph and footnote. `blocks` are all the document's, in order.
 */
export function linkParagraphs(blocks: readonly Block[]): void {
  blocks.forEach((block, i) => {
    const isProse = (block.kind === 'paragraph' || block.kind === 'list-item') && !isDisplay(block);
    if (isProse)
      block.next = restOfParagraph(block, blocksAfter(blocks, i)) ?? restUnderInset(block, blocksAfter(blocks, i));
    else if (block.kind === 'footnote') block.next = restOfFootnote(block, blocksAfter(blocks, i));
    if (block.next) block.next.previous = block;
  });
}

function isDisplay({ lines }: Block): boolean {
  return lines.length === 1 && lines[0].formula === true;
}

function* blocksAfter(blocks: readonly Block[], index: number): Generator<Block> {
  const lastPage = blocks[index].page.page + MAX_PAGES_AHEAD;
  for (let i = index + 1; i < Math.min(blocks.length, index + MAX_BLOCKS_AHEAD) && blocks[i].page.page <= lastPage; i++)
    yield blocks[i];
}

function restOfParagraph(block: Block, following: Iterable<Block>): Block | undefined {
  const { last, page } = block;
  const measure = block.end - block.start;
  if (measure < MIN_MEASURE_EM * last.size) return undefined;
  for (const other of following) {
    if (other.isFurniture || other.role === 'margin' || other.kind === 'footnote') continue;
    if (isDisplay(other)) return undefined;
    if (last.tag?.id !== undefined && other.first.tag?.id === last.tag.id && other.kind === 'paragraph')
      return beginsAnew(other, block) ? undefined : other;
    const sameType = other.first.angle === last.angle && compareSizes(page, other.first.size, last.size) === 0;
    if (sameType && isRestOfItem(other, block)) return other;
    // The headings inside a floating table do not end a paragraph that stops within a word.
    if (other.role === 'heading' && BROKEN_WORD.test(block.text) && !isJustBelow(other, block)) continue;
    if (other.role === 'heading' || (other.kind === 'list-item' && sameType)) return undefined;
    const endsSentence = SENTENCE_END.test(other.text) || REST_OF_SENTENCE.test(other.text);
    const isLabel = other.lines.length === 1 && other.end - other.start < measure / 2 && !endsSentence;
    const endsWord = BROKEN_WORD.test(block.text) && startsAtMargin(other, block);
    const isText = other.kind === 'paragraph' && sameType && !other.previous && (!isLabel || endsWord);
    if (isText) return goesOnIn(block, other) ? other : undefined;
    if (isJustBelow(other, block)) return undefined;
  }
  return undefined;
}

/** Word tags all of a text box as one paragraph: a chart's title with its subtitle, or its note with its source. */
function beginsAnew(lower: Block, upper: Block): boolean {
  const hasOwnFont = lower.page === upper.page && lower.first.font !== upper.last.font;
  const followsSentence = isJustBelow(lower, upper) && SENTENCE_END.test(upper.text);
  return (hasOwnFont || followsSentence) && !OPENS_LOWER_CASE.test(lower.text);
}

/** Text that flows around a chart or a box is read before that, and its last lines, at their full width, after it. */
function restUnderInset(block: Block, following: Iterable<Block>): Block | undefined {
  const { last, page, lines } = block;
  const above = lines.at(-2);
  if (!above || SENTENCE_END.test(block.text)) return undefined;
  const nextBaseline = last.baseline - (above.baseline - last.baseline);
  const tolerance = SAME_PLACE_EM * last.size;
  for (const other of following) {
    if (other.page !== page) break;
    const { first } = other;
    const isNextLine =
      Math.abs(first.baseline - nextBaseline) < tolerance && Math.abs(first.start - last.start) < tolerance;
    const isSameType = first.font === last.font && first.size === last.size;
    if (isNextLine && isSameType && other.kind === 'paragraph' && !other.previous)
      return first.end - last.end > MIN_MEASURE_EM * last.size || OPENS_LOWER_CASE.test(other.text) ? other : undefined;
  }
  return undefined;
}

/** The part of a tagged list item that is on the next page has the item's tag, and no marker. */
function isRestOfItem(other: Block, item: Block): boolean {
  const hasMarker = listItem(other) !== undefined;
  return (
    other.kind === 'list-item' &&
    other.page !== item.page &&
    !hasMarker &&
    !SENTENCE_END.test(item.text) &&
    OPENS_LOWER_CASE.test(other.text)
  );
}

function goesOnIn(block: Block, other: Block): boolean {
  const { last } = block;
  const isElsewhere = !isJustBelow(other, block);
  const isFull = !wouldFit(other.text, last, block.start + Math.max(block.end - block.start, other.end - other.start));
  const opensPlainly = !isIndented(other) && other.first.bold === last.bold && other.first.opensBold === last.bold;
  if (SENTENCE_END.test(block.page.text.slice(last.from, endBeforeMark(block)))) {
    // A missing indent shows that the paragraph goes on only in a document that indents its paragraphs.
    return isElsewhere && isFull && opensPlainly && isIndented(block) && other.lines.length > 1;
  }
  if (OPENS_LOWER_CASE.test(other.text)) return isElsewhere || isFull;
  if (other.page !== block.page && DANGLING_WORD.test(block.text)) return !isIndented(other);
  // Two single lines, such as those over and under a statement, show no margin that the first has reached.
  const areSingleLines = block.lines.length === 1 && other.lines.length === 1;
  const pageMargin = (): number => greatest(block.page.lines, ({ end }) => end);
  if (areSingleLines && wouldFit(other.text, last, pageMargin()) && !/^\p{Lo}/u.test(other.text)) return false;
  return isFull && opensPlainly && (isElsewhere || /^\p{Lo}/u.test(other.text));
}

/**
 * Whether a block starts where the text before it does, or another line of its page. A figure's label may start
 * anywhere.
 */
function startsAtMargin({ first, page }: Block, before: Block): boolean {
  const isLevel = ({ start }: { start: number }): boolean => Math.abs(start - first.start) < INDENT_EM.min * first.size;
  return isLevel(before) || page.lines.some((line) => line !== first && isLevel(line));
}

function isIndented({ first, start }: Block): boolean {
  return first.start - start > INDENT_EM.min * first.size;
}

function isJustBelow(lower: Block, { page, last, end }: Block): boolean {
  const drop = last.baseline - lower.first.baseline;
  return (
    lower.page === page &&
    lower.first.angle === last.angle &&
    drop > 0 &&
    drop < DISPLAY_REACH_EM * last.size &&
    lower.start < end
  );
}

function restOfFootnote(block: Block, following: Iterable<Block>): Block | undefined {
  for (const other of following) {
    if (other.page.page > block.page.page + 1) break;
    if (other.kind === 'footnote')
      return noteMark(other.page, other.first) || LETTERED_NOTE.test(other.text) ? undefined : other;
  }
  return undefined;
}

/** The offset at which a block's words end, which is before a footnote's mark that follows them. */
export function endBeforeMark({ last, to }: Block): number {
  const mark = last.marks?.at(-1);
  return mark?.to === to && mark.from > last.from ? mark.from : to;
}
