import { unite, type Box } from '../../page/geometry';
import { glyphBox } from '../../page/page';
import type { MappedText } from '../../page/text-model';
import { ByteReader, ByteWriter } from './bytes';

/** Boxes are kept to half a point. */
const UNITS_PER_POINT = 2;

/** Where a stretch of a page's text lies on the page. */
export interface WordBox {
  readonly start: number;
  readonly end: number;
  readonly box: Box;
}

/** What the words so far lead one to expect of the next. Only the difference is kept, which is small and deflates well. */
class Expectation {
  end = 0;
  right = 0;
  bottom = 0;
  height = 0;
  /** The last gap between two words of a line. */
  space = 0;
  #characters = 0;
  #width = 0;

  widthOf(characters: number): number {
    return Math.round((characters * this.#width) / Math.max(1, this.#characters));
  }

  add(start: number, end: number, left: number, right: number): void {
    this.#characters += end - start;
    this.#width += right - left;
    this.end = end;
    this.right = right;
  }
}

/** The boxes of a page's words, for `region:`, in three columns: the words' lengths, their places, and their widths. */
export function encodeWordBoxes(page: MappedText): Uint8Array<ArrayBuffer> {
  const columns = new BoxColumns();
  addWords(page, columns);
  return columns.finish();
}

function addWords({ text, sources, softBreaks }: MappedText, columns: BoxColumns): void {
  let nextBreak = 0;
  for (let at = 0; at < text.length;) {
    const first = sources[at];
    if (!first) {
      at++;
      continue;
    }
    const start = at;
    const inWord = first.kind !== 'ideograph' && isWordCharacter(text, at);
    while (nextBreak < softBreaks.length && softBreaks[nextBreak] <= start) nextBreak++;
    const stop = nextBreak < softBreaks.length ? softBreaks[nextBreak] : text.length;
    do at++;
    while (at < stop && sources[at] && (sources[at] === sources[at - 1] || (inWord && isWordCharacter(text, at))));

    // The first and the last letter span the word, in whatever direction it runs.
    const last = sources[at - 1] ?? first;
    const ends = unite(glyphBox(first.glyph), glyphBox(last.glyph));
    columns.add(start, at, last.others ? unite(ends, glyphBox(last.others[last.others.length - 1])) : ends);
  }
}

class BoxColumns {
  readonly #heads = new ByteWriter();
  readonly #places = new ByteWriter();
  readonly #widths = new ByteWriter();
  readonly #previous = new Expectation();

  add(start: number, end: number, box: Box): void {
    const previous = this.#previous;
    const left = toUnits(box[0]);
    const bottom = toUnits(box[1]);
    const right = toUnits(box[2]);
    const height = toUnits(box[3]) - bottom;
    const moved = bottom !== previous.bottom || height !== previous.height;
    const skipped = start - previous.end;
    // A head holds the word's length, two bits for the characters skipped (3: the number follows), and the bit `moved`.
    this.#heads.unsigned(((end - start) << 3) | (Math.min(skipped, 3) << 1) | Number(moved));
    if (skipped >= 3) this.#heads.unsigned(skipped);
    const gap = left - previous.right;
    const followsSpace = skipped === 1 && !moved;
    this.#places.signed(followsSpace ? gap - previous.space : gap);
    if (followsSpace) previous.space = gap;
    this.#widths.signed(right - left - previous.widthOf(end - start));
    if (moved) {
      this.#places.signed(bottom - previous.bottom);
      this.#places.unsigned(height);
    }
    previous.add(start, end, left, right);
    previous.bottom = bottom;
    previous.height = height;
  }

  finish(): Uint8Array<ArrayBuffer> {
    const writer = new ByteWriter();
    for (const column of [this.#heads, this.#places, this.#widths]) {
      writer.unsigned(column.length);
      writer.append(column.finish());
    }
    return writer.finish();
  }
}

export function decodeWordBoxes(bytes: Uint8Array): WordBox[] {
  const boxes: WordBox[] = [];
  const columns: ByteReader[] = [];
  for (const reader = new ByteReader(bytes); !reader.done;) {
    const length = reader.unsigned();
    columns.push(new ByteReader(bytes.subarray(reader.at, (reader.at += length))));
  }
  const [heads, places, widths] = columns;
  const previous = new Expectation();
  while (columns.length > 0 && !heads.done) {
    const head = heads.unsigned();
    const skipped = ((head >> 1) & 3) === 3 ? heads.unsigned() : (head >> 1) & 3;
    const moved = head & 1;
    const start = previous.end + skipped;
    const end = previous.end + skipped + (head >> 3);
    const gap = skipped === 1 && !moved ? (previous.space += places.signed()) : places.signed();
    const left = previous.right + gap;
    const right = left + previous.widthOf(end - start) + widths.signed();
    if (moved) [previous.bottom, previous.height] = [previous.bottom + places.signed(), places.unsigned()];
    previous.add(start, end, left, right);
    const { bottom, height } = previous;
    const [l, b, r, t] = [left, bottom, right, bottom + height].map((units) => units / UNITS_PER_POINT);
    boxes.push({ start, end, box: [l, b, r, t] });
  }
  return boxes;
}

function toUnits(points: number): number {
  return Math.round(Math.max(-1e6, Math.min(points, 1e6)) * UNITS_PER_POINT) | 0;
}

function isWordCharacter(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code < 0x80) return ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || (code >= 0x30 && code <= 0x39);
  return code < 0x2000 || (code >= 0xd800 && code < 0xe000);
}
