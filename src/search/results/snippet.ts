import type { TextRange } from '../matching/page-reader';

/**
 * How many characters a snippet shows before and after its hit. Little goes before the hit, so that it shows in a
 * narrow sidebar.
 */
const LEAD = 32;
const TAIL = 96;
/** A hit that is longer, such as two words far apart, is cut. */
const MAX_HIT = 240;
/** White space, and the dots that lead to a page number. */
const GAPS = /(?:\s*[.·]){4,}\s*|\s+/g;

export interface Snippet {
  readonly snippet: string;
  /** The ranges of `snippet` to mark. */
  readonly marks: readonly TextRange[];
}

/** The text around a hit on one line, cut at spaces, with all the `marks` that fall inside it. */
export function snippetOf(text: string, [hitStart, hitEnd]: TextRange, marks: readonly TextRange[]): Snippet {
  const end = Math.min(hitEnd, hitStart + MAX_HIT);
  let from = Math.max(0, hitStart - LEAD);
  let to = Math.min(text.length, end + TAIL);
  const blockStart = text.slice(from, hitStart).lastIndexOf('\n\n');
  const startsClean = blockStart >= 0 || from === 0;
  if (blockStart >= 0) from += blockStart + 2;
  else if (from > 0) from += text.slice(from, hitStart).search(/\s/) + 1;
  if (to < text.length) to = end + (/\s\S*$/.exec(text.slice(end, to))?.index ?? to - end);
  if (isLowSurrogate(text, from)) from++;
  if (isLowSurrogate(text, to)) to--;

  const ending = text.slice(to, to + 3).trim() ? '…' : '';
  return onOneLine(text, [from, to], marks, { opening: startsClean ? '' : '…', ending });
}

/** A stretch of text on one line. One that ends inside a word is cut back to a space. */
export function excerptOf(text: string, [from, to]: TextRange, marks: readonly TextRange[]): Snippet {
  const isCut = to < text.length && /\S/.test(text[to]) && !/[.!?。！？]/.test(text[to - 1]);
  const lastSpace = isCut ? text.slice(from, to).search(/\s\S*$/) : -1;
  const end = lastSpace > 0 ? from + lastSpace : to - Number(isLowSurrogate(text, to));
  return onOneLine(text, [from, end], marks, { opening: '', ending: isCut ? '…' : '' });
}

function onOneLine(
  text: string,
  [from, to]: TextRange,
  marks: readonly TextRange[],
  { opening, ending }: { opening: string; ending: string },
): Snippet {
  let snippet = opening;
  const shown: TextRange[] = [];
  const append = (until: number): number => {
    snippet += text.slice(from, until).replace(GAPS, ' ');
    from = until;
    return snippet.length;
  };
  for (const [start, stop] of marks) {
    if (start >= from && start < to) shown.push([append(start), append(Math.min(stop, to))]);
  }
  append(to);
  return { snippet: snippet.trimEnd() + ending, marks: shown };
}

/** Puts the name of the attachment that a snippet comes from before it. `withoutAttachmentName` takes it off again. */
export function withSource(name: string, { snippet, marks }: Snippet): Snippet {
  const lead = `${name}: `;
  return { snippet: lead + snippet, marks: marks.map(([start, end]) => [start + lead.length, end + lead.length]) };
}

function isLowSurrogate(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00;
}
