/**
 * The vectors of one document's chunks, for its first pages or for all. As bytes, in the machine's own order:
 *
 *     checksum, pages      two integers: the CRC-32 of the version and all that follows, and the pages that are done
 *     for each chunk       page, from, to (integers), the scale (a float), and the vector in 8 bits a number
 */
import { crc32 } from 'node:zlib';
import type { Closeness } from '../search/question/meaning';
import type { Chunk } from './chunks';
import { MODEL } from './model';

const WORD_BYTES = 4;
const HEAD_WORDS = 2;
const CHUNK_FIELDS = { page: 0, from: 1, to: 2, scale: 3, vector: 4 };
const CHUNK_WORDS = CHUNK_FIELDS.vector + MODEL.dimensions / WORD_BYTES;
const LARGEST_BYTE = 127;

export interface EmbeddedChunk extends Chunk {
  readonly page: number;
  readonly vector: Float32Array;
}

export class Vectors {
  static readonly NONE = new Vectors(new Int32Array(HEAD_WORDS));

  private constructor(private readonly words: Int32Array) {}

  /** Undefined if the bytes are damaged, or were made with another model or other chunks. */
  static read(bytes: Uint8Array): Vectors | undefined {
    if ((bytes.length / WORD_BYTES - HEAD_WORDS) % CHUNK_WORDS !== 0) return undefined;
    const words = new Int32Array(new Uint8Array(bytes).buffer);
    return words[0] === checksumOf(words) ? new Vectors(words) : undefined;
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.words.buffer);
  }

  /** How many pages, from the first, have their vectors. */
  get pages(): number {
    return this.words[1];
  }

  /** With the chunks of further pages, up to the page `pages`. */
  extended(chunks: readonly EmbeddedChunk[], pages: number): Vectors {
    const words = new Int32Array(this.words.length + chunks.length * CHUNK_WORDS);
    const floats = new Float32Array(words.buffer);
    const bytes = new Int8Array(words.buffer);
    words.set(this.words);
    chunks.forEach(({ page, from, to, vector }, i) => {
      const at = this.words.length + i * CHUNK_WORDS;
      const scale = Math.max(...vector.map(Math.abs)) / LARGEST_BYTE;
      words.set([page, from, to], at);
      floats[at + CHUNK_FIELDS.scale] = scale;
      bytes.set(
        vector.map((value) => Math.round(value / scale)),
        (at + CHUNK_FIELDS.vector) * WORD_BYTES,
      );
    });
    words[1] = pages;
    words[0] = checksumOf(words);
    return new Vectors(words);
  }

  /** The chunk of each page that is closest to a question. */
  closestTo(question: Float32Array): Map<number, Closeness> {
    const { words } = this;
    const floats = new Float32Array(words.buffer);
    const bytes = new Int8Array(words.buffer);
    const byPage = new Map<number, Closeness>();
    for (let at = HEAD_WORDS; at < words.length; at += CHUNK_WORDS) {
      const first = (at + CHUNK_FIELDS.vector) * WORD_BYTES;
      let product = 0;
      for (let i = 0; i < question.length; i++) product += question[i] * bytes[first + i];
      const similarity = product * floats[at + CHUNK_FIELDS.scale];
      const page = words[at + CHUNK_FIELDS.page];
      if (similarity > (byPage.get(page)?.similarity ?? -Infinity))
        byPage.set(page, { similarity, from: words[at + CHUNK_FIELDS.from], to: words[at + CHUNK_FIELDS.to] });
    }
    return byPage;
  }
}

function checksumOf(words: Int32Array): number {
  return crc32(words.subarray(1), crc32(VECTOR_VERSION)) | 0;
}
