/** This file builds a TrueType font whose glyphs paint nothing. One such glyph can stand for a character of any script. */

export const UNITS_PER_EM = 1000;
export const ADVANCE = 500;
export const ASCENT = 800;
export const DESCENT = -200;
/** The glyph that every character is drawn with. Glyph 0 is kept for missing characters. */
export const BLANK_GLYPH = 1;

const GLYPH_COUNT = 2;
const BOX = [0, DESCENT, ADVANCE, ASCENT];
/** Tables are written as 16-bit words, so a 32-bit field takes two. */
const VERSION_1 = [1, 0];
const HEAD_MAGIC = [0x5f0f, 0x3cf5];
const BOTH_POINTS_ON_CURVE = 0x0101;
/** The checksum of a whole font must come to this, which a field of the `head` table sees to. */
const FONT_CHECKSUM = 0xb1b0afba;
const ADJUSTMENT_OFFSET = 8;
const HEADER_BYTES = 12;
const RECORD_BYTES = 16;

/**
 * The glyph has two contours of one point each, at opposite corners of its box. They enclose nothing, but PDFium takes
 * the box of a selection from the outline, and drops text that has none.
 */
const GLYPH = [
  ...[2, ...BOX],
  // The contours end at points 0 and 1, and there are no instructions.
  ...[0, 1, 0],
  BOTH_POINTS_ON_CURVE,
  // The steps in x come before the steps in y.
  ...[0, ADVANCE, DESCENT, ASCENT - DESCENT],
  0,
];

/** These are the tables that ISO 32000 asks of a CID font's program, in the order of their tags. */
const TABLES: Readonly<Record<string, readonly number[]>> = {
  glyf: GLYPH,
  head: [...VERSION_1, ...VERSION_1, ...zeros(2), ...HEAD_MAGIC, 0, UNITS_PER_EM, ...zeros(8), ...BOX, ...zeros(5)],
  hhea: [...VERSION_1, ASCENT, DESCENT, 0, ADVANCE, 0, 0, ADVANCE, 1, ...zeros(7), GLYPH_COUNT],
  hmtx: [ADVANCE, 0, ADVANCE, 0],
  loca: [0, 0, GLYPH.length],
  // A glyph has at most two points and two contours, and the font has one zone.
  maxp: [...VERSION_1, GLYPH_COUNT, 2, 2, 0, 0, 1, ...zeros(8)],
};

export function blankFontProgram(): Uint8Array {
  const tables = Object.entries(TABLES);
  const searchDepth = Math.floor(Math.log2(tables.length));
  const searchRange = RECORD_BYTES * 2 ** searchDepth;
  const header = [...VERSION_1, tables.length, searchRange, searchDepth, RECORD_BYTES * tables.length - searchRange];
  const records: Buffer[] = [];
  const bodies: Buffer[] = [];
  let offset = HEADER_BYTES + RECORD_BYTES * tables.length;
  let headOffset = 0;
  for (const [tag, words] of tables) {
    const body = paddedBytesOf(words);
    const record = Buffer.alloc(RECORD_BYTES, tag);
    record.writeUInt32BE(checksumOf(body), 4);
    record.writeUInt32BE(offset, 8);
    record.writeUInt32BE(2 * words.length, 12);
    records.push(record);
    bodies.push(body);
    if (tag === 'head') headOffset = offset;
    offset += body.length;
  }
  const font = Buffer.concat([paddedBytesOf(header), ...records, ...bodies]);
  font.writeUInt32BE((FONT_CHECKSUM - checksumOf(font)) >>> 0, headOffset + ADJUSTMENT_OFFSET);
  return font;
}

function zeros(count: number): number[] {
  return new Array<number>(count).fill(0);
}

function paddedBytesOf(words: readonly number[]): Buffer {
  const bytes = Buffer.alloc(4 * Math.ceil(words.length / 2));
  words.forEach((word, i) => bytes.writeUInt16BE(word & 0xffff, 2 * i));
  return bytes;
}

function checksumOf(bytes: Buffer): number {
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + bytes.readUInt32BE(at)) >>> 0;
  return sum;
}
