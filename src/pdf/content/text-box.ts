/** The text of a FreeText annotation that has no appearance, laid out about as readers do (ISO 32000, 12.5.6.6). */
import { IDENTITY } from '../../page/geometry';
import { rectangleOf } from '../objects/annotations';
import { textAt } from '../objects/entries';
import type { Dict } from '../pdfjs/core';

/** The name by which the content refers to Helvetica, in the Windows encoding. */
export const TEXT_BOX_FONT = 'TextBox';

const DEFAULT_SIZE_PT = 10;
const PADDING_PT = 2;
const LEADING_EM = 1.15;
/** The mean width of Helvetica's letters, by which lines are wrapped. */
const LETTER_WIDTH_EM = 0.5;
const BEYOND_LATIN_1 = /[^ -~¡-ÿ]/g;

/** A content stream that shows the annotation's text. Empty if it has none. */
export function textBoxContent(dict: Dict): string {
  const text = textAt(dict, 'Contents')?.trim();
  if (!text) return '';
  const size = Number(/([\d.]+)\s+Tf/.exec(textAt(dict, 'DA') ?? '')?.[1]) || DEFAULT_SIZE_PT;
  const [left, , right, top] = rectangleOf(dict, IDENTITY);
  const lettersPerLine = (right - left - 2 * PADDING_PT) / (LETTER_WIDTH_EM * size);
  const lines = text.split(/\r\n?|\n/).flatMap((paragraph) => wrapped(paragraph, lettersPerLine));
  const [fontSize, leading, x, y] = [size, LEADING_EM * size, left + PADDING_PT, top - PADDING_PT - size].map((value) =>
    value.toFixed(3),
  );
  const shown = lines.map((words) => words.map(showWord).join(' ( ) Tj ')).join(' T* ');
  return `0 g BT /${TEXT_BOX_FONT} ${fontSize} Tf ${leading} TL ${x} ${y} Td ${shown} ET`;
}

/** The words of each line. */
function wrapped(paragraph: string, lettersPerLine: number): string[][] {
  const lines: string[][] = [[]];
  let length = 0;
  for (const word of paragraph.split(/\s+/).filter(Boolean)) {
    if (length > 0 && length + word.length > lettersPerLine) {
      lines.push([]);
      length = 0;
    }
    lines[lines.length - 1].push(word);
    length += word.length + 1;
  }
  return lines;
}

/** A word that Helvetica cannot spell is shown with stand-ins, and has its real letters as ActualText. */
function showWord(word: string): string {
  const spelled = word.replace(BEYOND_LATIN_1, '?');
  const shown = `<${Buffer.from(spelled, 'latin1').toString('hex')}> Tj`;
  if (spelled === word) return shown;
  const actual = Buffer.from(`\ufeff${word}`, 'utf16le').swap16().toString('hex');
  return `/Span << /ActualText <${actual}> >> BDC ${shown} EMC`;
}
