import { arrange, Cell } from './layout-grid';
import { buildLine, type LineContext } from '../order/lines';
import type { Line, Segment } from '../../page/text-model';
import { printedText, type TextWriter } from './writer';

/** Characters that a monospaced font gives two columns. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

/** Writes a frame's text with spaces that keep its look. */
export function writeLayout(segments: readonly Segment[], context: LineContext, writer: TextWriter): Line[] {
  const cells = segments.map((segment) => {
    const line = buildLine([segment], context);
    let width = line.words.length - 1;
    for (const { letters } of line.words) for (const { text } of letters) width += columnsOf(text);
    return new Cell(segment, line, width);
  });
  arrange(cells, context.rightToLeft);
  for (const cell of cells) {
    writer.whitespace(cell.lead);
    writer.line(cell.content);
  }
  writer.whitespace('\n');
  return cells.map(({ content }) => content);
}

/** What `writeLayout` writes of text that runs left to right, but for the last line break. It builds no words. */
export function plainLayout(segments: readonly Segment[]): string {
  const cells = segments.map(plainCell);
  arrange(cells, false);
  let text = '';
  for (const cell of cells) text += cell.lead + cell.content;
  return text;
}

function plainCell(segment: Segment): Cell<string> {
  const { letters } = segment;
  let text = '';
  let width = 0;
  /** The text of the letter that was printed last. */
  let last = '';
  for (let i = 0; i < letters.length; i++) {
    const letter = letters[i];
    if (i > 0 && letter.beginsWord) {
      width++;
      if (!last.endsWith(' ') && !letter.text.startsWith(' ')) {
        text += ' ';
        last = '';
      }
    }
    const printed = printedText(letter);
    if (printed !== '') last = letter.text;
    text += printed;
    width += columnsOf(letter.text);
  }
  return new Cell(segment, text, width);
}

function columnsOf(text: string): number {
  return text.length === 1 && text.charCodeAt(0) < 0x300 ? 1 : text.replace(/\p{M}/gu, '').replace(WIDE, '..').length;
}
