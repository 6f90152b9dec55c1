/** Cuts a page's text into the smallest parts that can be read alone: sentences, and the rows of tables. */
import type { PageLayout, Role } from '../../page/structure-model';

export interface Sentence {
  readonly from: number;
  readonly to: number;
  readonly role: Role;
}

/** The roles whose lines each stand alone. */
const LINE_ROLES: readonly Role[] = ['table', 'code', 'contents', 'index'];
/** The roles of text that only points to a subject, or is repeated on every page. */
const POINTER_ROLES: readonly Role[] = ['header', 'footer', 'watermark', 'contents', 'index'];
/** A longer sentence is a list or a form without full stops, and is cut into its lines. */
const MAX_SENTENCE_LENGTH = 600;
/** A full stop after an initial or a short abbreviation, as in "U.S." or "Dr.", ends no sentence. */
const ENDS_IN_ABBREVIATION = /(?<![\p{L}\p{N}])\p{Lu}\p{Ll}{0,2}\.$/u;

/** Made at its first use, because loading its rules would slow the start of every command. */
let segmenter: Intl.Segmenter | undefined;

/** In the order of the text. Without a layout, as for a page of a remote index, blank lines part the paragraphs. */
export function sentencesOf(text: string, { blocks }: Pick<PageLayout, 'blocks'>): Sentence[] {
  const parts: Sentence[] =
    blocks.length > 0
      ? blocks.map(([from, to, role]) => ({ from, to, role }))
      : stretchesOf(text, { from: 0, to: text.length, role: 'paragraph' }, /\S(?:.|\n(?!\n))*/g);
  return parts.flatMap((block) => {
    if (block.role === 'heading') return block;
    if (LINE_ROLES.includes(block.role)) return linesOf(text, block);
    return splitProse(text, block).flatMap((sentence) =>
      sentence.to - sentence.from > MAX_SENTENCE_LENGTH ? linesOf(text, sentence) : sentence,
    );
  });
}

export function isPointer({ role }: Sentence): boolean {
  return POINTER_ROLES.includes(role);
}

/** Splits running text, such as a question of several sentences. */
export function splitProse(text: string, block: Sentence): Sentence[] {
  const sentences: Sentence[] = [];
  let from = block.from;
  segmenter ??= new Intl.Segmenter('en', { granularity: 'sentence' });
  for (const { segment, index } of segmenter.segment(text.slice(block.from, block.to).replaceAll('\n', ' '))) {
    const sentence = segment.trimEnd();
    const next = block.from + index + segment.length;
    if (next < block.to && ENDS_IN_ABBREVIATION.test(sentence)) continue;
    sentences.push({ from, to: block.from + index + sentence.length, role: block.role });
    from = next;
  }
  return sentences.filter(({ from: start, to }) => to > start);
}

function linesOf(text: string, block: Sentence): Sentence[] {
  return stretchesOf(text, block, /\S.*/g);
}

function stretchesOf(text: string, { from, to, role }: Sentence, pattern: RegExp): Sentence[] {
  return Array.from(text.slice(from, to).matchAll(pattern), ({ 0: found, index }) => ({
    from: from + index,
    to: from + index + found.trimEnd().length,
    role,
  }));
}
