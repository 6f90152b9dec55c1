/** Blocks as a reader takes them: a paragraph's lines and parts joined, without the marks that call footnotes. */
import { lowered } from '../../page/superscripts';
import type { Spelling } from '../../text/writing/spelling';
import { textIn, type Block } from '../blocks/block';
import { BROKEN_WORD } from '../blocks/patterns';
import type { TextRange } from '../blocks/summary';
import type { StructuredPage } from '../document';
import { marksIn } from '../flows/continuations';
import { noteMark } from '../roles/footnotes';

const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\uff01-\uff60]/u;

export interface FootnoteCall extends TextRange {
  readonly note: Block;
}

/** The block and the parts that follow it. */
export function partsFrom(block: Block): Block[] {
  const parts: Block[] = [];
  for (let part: Block | undefined = block; part; part = part.next) parts.push(part);
  return parts;
}

/** The marks in a block for which its page has a footnote. */
export function callsIn(block: Block, { blocks }: StructuredPage): FootnoteCall[] {
  return marksIn(block).flatMap((mark) => {
    const text = lowered(textIn(block.page, mark));
    const note = blocks.find((other) => other.kind === 'footnote' && noteMark(other.page, other.first)?.text === text);
    return note && note !== block ? [{ ...mark, note }] : [];
  });
}

/** A range of a block on one line. `plain` gives the form of its text, and `call` that of a footnote's mark. */
export function writeRange(
  block: Block,
  range: TextRange,
  calls: readonly FootnoteCall[],
  plain: (text: string) => string,
  call: (note: Block) => string,
): string {
  let text = '';
  let at = range.from;
  for (const { from, to, note } of calls.filter((mark) => mark.from >= range.from && mark.to <= range.to)) {
    text += plain(textIn(block.page, { from: at, to: from })) + call(note);
    at = to;
  }
  return text + plain(textIn(block.page, { from: at, to: range.to }));
}

/** Joins the texts of a paragraph's parts, and the word that is broken between two of them. */
export function joinParts(texts: readonly string[], spelling: Spelling): string {
  return texts.reduce((before, after) => {
    const joint = jointOf(before, after, spelling);
    return (joint === 'drop-hyphen' ? before.slice(0, -1) : before) + (joint === 'space' ? ' ' : '') + after;
  });
}

/** How one part of a paragraph runs into the next. */
export function jointOf(before: string, after: string, spelling: Spelling): 'space' | 'nothing' | 'drop-hyphen' {
  if (UNSPACED.test(before.slice(-1)) && UNSPACED.test(after.slice(0, 1))) return 'nothing';
  if (!BROKEN_WORD.test(before) || !/^[\p{L}\p{N}]/u.test(after)) return 'space';
  const head = before.slice(Math.max(before.lastIndexOf(' '), before.lastIndexOf('\n')) + 1, -1);
  const tail = after.split(/\s/, 1)[0];
  return /^\d/.test(tail) || spelling.isCompound(head, tail) ? 'nothing' : 'drop-hyphen';
}
