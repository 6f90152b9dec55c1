/** A flow is text that reads on, whatever stands between its parts: the body, or a footnote. */
import type { Continuation } from '../../page/structure-model';
import type { Block } from '../blocks/block';
import { BROKEN_WORD } from '../blocks/patterns';
import type { TextRange } from '../blocks/summary';
import { endBeforeMark } from './paragraphs';

/** What a footnote mark follows. After a lone letter or a short number it is an exponent. */
const BEFORE_MARK = /(?:\p{L}{2}|\d{3}|[\p{P}\p{Lo}%]) ?$/u;
const BEFORE_MARK_LENGTH = 4;

/** The raised marks in a block that may call a footnote or cite a source. */
export function marksIn({ lines, page }: Block): TextRange[] {
  const marks: TextRange[] = [];
  for (const line of lines) {
    for (const mark of line.marks ?? []) {
      if (BEFORE_MARK.test(page.text.slice(Math.max(line.from, mark.from - BEFORE_MARK_LENGTH), mark.from)))
        marks.push(mark);
    }
  }
  return marks;
}

/**
 * The places at which a phrase may skip text, such as a footnote mark or a running head, in the order of the text.
 * `blocks` are all the document's.
 */
export function findContinuations(blocks: readonly Block[]): Continuation[] {
  const found: Continuation[] = [];
  blocks.forEach((block, i) => {
    const { page } = block.page;
    for (const { from, to } of marksIn(block))
      found.push({ from: { page, offset: from }, to: { page, offset: to }, hyphenated: false });
    for (const target of targetsOf(blocks, i)) {
      const hyphenated = BROKEN_WORD.test(block.text) && /^\p{L}/u.test(target.text);
      found.push({
        from: { page, offset: endBeforeMark(block) },
        to: { page: target.page.page, offset: target.from },
        hyphenated,
      });
    }
  });
  return found;
}

/**
 * The blocks in which a phrase may go on after a block: the rest of its paragraph, and the next block of the body. One
 * that directly follows it needs no continuation, and is left out.
 */
function targetsOf(blocks: readonly Block[], index: number): Block[] {
  const block = blocks[index];
  const isBroken = BROKEN_WORD.test(block.text);
  let next = index + 1;
  while (isInBody(block) && next < blocks.length && !isInBody(blocks[next])) next++;
  // The index itself joins a word from the end of one page to the start of the next.
  const follows = (other: Block): boolean => other === blocks[index + 1] && !(isBroken && other.page === block.page);
  const targets = new Set([
    block.next,
    isInBody(block) && !(isBroken && block.next) && next > index + 1 ? blocks.at(next) : undefined,
  ]);
  return [...targets].filter((other): other is Block => other !== undefined && !follows(other));
}

function isInBody({ isFurniture, role, first, page }: Block): boolean {
  return !isFurniture && role !== 'margin' && role !== 'footnote' && first.angle === page.lines[0].angle;
}
