/** Cuts text or Markdown into the parts at which a long answer may end: paragraphs, the rows of tables, the lines of listings. */

export interface TextPart {
  /** Where it begins in the text. */
  readonly offset: number;
  /** With the white space that follows it. */
  readonly text: string;
  /** What must stand before it if an answer begins with it: its table's head, or the fence that opens its listing. */
  readonly head?: string;
}

const TABLE_HEAD = /^\|.*\n\|(?: --- \|)+\n/;
const FENCE = /^`{3,}/;
/** A paragraph that is too long is cut at the best of these that it has. */
const CUTS = [/\n/g, /[.!?。]\s+/g, /\s+/g];

/** The parts join up to the text. Only a table's row may be longer than `maxLength`, and then by at most three times. */
export function partsOf(text: string, maxLength: number): TextPart[] {
  const parts: TextPart[] = [];
  let offset = 0;
  let fence: string | undefined;
  const add = (piece: string, limit: number, head?: string): void => {
    for (const part of cut(piece, limit)) {
      parts.push({ offset, text: part, head });
      offset += part.length;
    }
  };
  for (const block of text.split(/(?<=\n\n|\f)(?!\n)/)) {
    const head = fence === undefined ? TABLE_HEAD.exec(block)?.[0] : undefined;
    if (head) {
      const [first = '', ...rows] = linesOf(block.slice(head.length));
      add(head + first, 3 * maxLength);
      for (const row of rows) add(row, 3 * maxLength, head);
    } else if (fence !== undefined || FENCE.test(block)) {
      for (const line of linesOf(block)) {
        add(line, maxLength, fence && `${fence}\n`);
        fence = fence === undefined ? FENCE.exec(line)?.[0] : line.trim() === fence ? undefined : fence;
      }
    } else add(block, maxLength);
  }
  return parts;
}

/** The parts from an offset on. An offset inside a part, as after a change of the length, cuts that part. */
export function partsFrom(parts: readonly TextPart[], offset: number): TextPart[] {
  return parts
    .filter((part) => part.offset + part.text.length > offset)
    .map((part) => (part.offset < offset ? { ...part, offset, text: part.text.slice(offset - part.offset) } : part));
}

export function joinParts(parts: readonly TextPart[]): string {
  return (parts.at(0)?.head ?? '') + parts.map(({ text }) => text).join('');
}

function linesOf(block: string): string[] {
  return block.split(/(?<=\n)(?!\n)/);
}

function cut(text: string, maxLength: number): string[] {
  const pieces: string[] = [];
  let rest = text;
  while (rest.length > maxLength) {
    const start = rest.slice(0, maxLength);
    const ends = CUTS.map(
      (pattern) => [...start.matchAll(pattern)].map(({ 0: found, index }) => index + found.length).at(-1) ?? 0,
    );
    const end = ends.find((at) => at > maxLength / 2) ?? maxLength + Number(!start.isWellFormed());
    pieces.push(rest.slice(0, end));
    rest = rest.slice(end);
  }
  return rest === '' ? pieces : [...pieces, rest];
}

/** A part of a text takes at most this share of a window, so that one always fits, also under a table's head. */
const PART_SHARE = 0.25;

/** Lets so many characters of a text through, from an offset on. The text comes in pieces. */
export class TextWindow {
  /** The offset from which to go on, once the window is full. */
  next: number | undefined;
  #offset = 0;
  #room: number;

  constructor(
    private readonly start: number,
    private readonly size: number,
  ) {
    this.#room = size;
  }

  take(piece: string): string {
    let shown = '';
    for (const part of partsFrom(partsOf(piece, Math.ceil(PART_SHARE * this.size)), this.start - this.#offset)) {
      const isFirst = this.#room === this.size && shown === '';
      const withHead = isFirst ? joinParts([part]) : part.text;
      const text = isFirst && withHead.length > this.#room ? part.text : withHead;
      if (text.length > this.#room && !isFirst) {
        this.next = this.#offset + part.offset;
        break;
      }
      shown += text;
      this.#room -= text.length;
    }
    this.#offset += piece.length;
    return shown;
  }
}
