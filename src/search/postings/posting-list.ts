/**
 * A word's posting list has, for each document with the word: the step from the document before, how often the word
 * occurs, and how many bytes its positions take. Most words occur once, so the step's two lowest bits are a tag that
 * can stand for both the count and the length.
 */
import { ByteReader, type ByteWriter } from './bytes';

const TAGS = 4;
/** The tag of a posting whose count and length follow. Tags 1 to 3 mean a single position of that many bytes. */
const SPELLED_OUT = 0;

export function writePosting(writer: ByteWriter, step: number, count: number, bytes: number): void {
  const isShort = count === 1 && bytes < TAGS;
  writer.unsigned(step * TAGS + (isShort ? bytes : SPELLED_OUT));
  if (isShort) return;
  writer.unsigned(count);
  writer.unsigned(bytes);
}

/** Steps through a posting list. */
export class PostingCursor {
  document = 0;
  count = 0;
  /** Where the document's positions lie, in bytes. */
  from: number;
  to: number;
  readonly #reader: ByteReader;

  /** The list is `bytes` from `start` to before `end`, and its positions begin at `positionsAt`. */
  constructor(
    bytes: Uint8Array,
    positionsAt = 0,
    start = 0,
    private readonly end = bytes.length,
  ) {
    this.#reader = new ByteReader(bytes, start);
    this.from = this.to = positionsAt;
  }

  next(): boolean {
    const reader = this.#reader;
    if (reader.at >= this.end) return false;
    const head = reader.unsigned();
    const tag = head % TAGS;
    this.document += (head - tag) / TAGS;
    this.count = tag === SPELLED_OUT ? reader.unsigned() : 1;
    this.from = this.to;
    this.to += tag === SPELLED_OUT ? reader.unsigned() : tag;
    return true;
  }
}

/**
 * Adds up the steps that begin at `at` in `steps`, starting from `base`, into `positions` from one index to before another.
 * Returns where the steps end.
 */
export function readPositions(
  steps: Uint8Array,
  at: number,
  base: number,
  positions: Int32Array,
  from: number,
  to: number,
): number {
  let position = base;
  for (let i = from; i < to; i++) {
    let byte = steps[at++];
    position += byte & 0x7f;
    for (let shift = 7; byte > 0x7f; shift += 7) position += ((byte = steps[at++]) & 0x7f) << shift;
    positions[i] = position;
  }
  return at;
}
