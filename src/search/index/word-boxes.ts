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

/** The boxes of a page's words, for `region:`. Each takes about four bytes. */
export function encodeWordBoxes({ text, sources, softBreaks }: MappedText): Uint8Array<ArrayBuffer> {
  const writer = new ByteWriter();
  const previous = { end: 0, right: 0, bottom: 0, height: 0 };
  let nextBreak = 0;
  for (let at = 0; at < text.length;) {
    const first = sources[at];
    if (!first) {
      at++;
      continue;
    }
    const start = at;
    const inWord = isWordCharacter(text, at);
    while (softBreaks[nextBreak] <= start) nextBreak++;
    const stop = softBreaks[nextBreak] ?? text.length;
    do at++;
    while (
      at < stop &&
      sources[at] &&
      (sources[at] === sources[at - 1] || (first.kind !== 'ideograph' && inWord && isWordCharacter(text, at)))
    );

    // The first and the last letter span the word, in whatever direction it runs.
    const last = sources[at - 1] ?? first;
    const ends = unite(glyphBox(first.glyph), glyphBox(last.glyph));
    const [left, bottom, right, top] = last.others ? unite(ends, glyphBox(last.others[last.others.length - 1])) : ends;
    const height = toUnits(top) - toUnits(bottom);
    const moved = toUnits(bottom) !== previous.bottom || height !== previous.height;
    const skipped = start - previous.end;
    writer.unsigned(((at - start) << 3) | (Math.min(skipped, 3) << 1) | Number(moved));
    if (skipped >= 3) writer.unsigned(skipped);
    writer.signed(toUnits(left) - previous.right);
    writer.unsigned(toUnits(right) - toUnits(left));
    if (moved) {
      writer.signed(toUnits(bottom) - previous.bottom);
      writer.unsigned(height);
    }
    previous.end = at;
    previous.right = toUnits(right);
    previous.bottom = toUnits(bottom);
    previous.height = height;
  }
  return writer.finish();
}

export function decodeWordBoxes(bytes: Uint8Array): WordBox[] {
  const boxes: WordBox[] = [];
  let [end, right, bottom, height] = [0, 0, 0, 0];
  for (const reader = new ByteReader(bytes); !reader.done;) {
    const head = reader.unsigned();
    const start = end + (((head >> 1) & 3) === 3 ? reader.unsigned() : (head >> 1) & 3);
    end = start + (head >> 3);
    const left = right + reader.signed();
    right = left + reader.unsigned();
    if (head & 1) [bottom, height] = [bottom + reader.signed(), reader.unsigned()];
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
