/** The captions of a page, each with its own box. */
import type { Box } from '../../page/geometry';
import { boxOf, cellsOf, textIn, type Block } from '../blocks/block';
import { CAPTION } from '../blocks/patterns';

const TABLE_CAPTION = /^(?:tab|listing|algorithm|табл|表)/iu;

export interface Caption {
  readonly block: Block;
  readonly box: Box;
  readonly text: string;
  readonly isOfTable: boolean;
}

/** The captions of figures that stand side by side share their lines, and so are one block. */
export function captionsIn(block: Block): Caption[] {
  if (block.kind !== 'caption') return [];
  const { page, lines, first } = block;
  const openings = cellsOf(first).filter((cell) => CAPTION.test(textIn(page, cell)));
  if (openings.length < 2)
    return [{ block, box: block.box, text: block.text, isOfTable: TABLE_CAPTION.test(block.text) }];
  return openings.map((opening, i) => {
    const from = i === 0 ? -Infinity : (openings[i - 1].end + opening.start) / 2;
    const to = (opening.end + (openings.at(i + 1)?.start ?? Infinity)) / 2;
    const parts = lines.flatMap((line) =>
      cellsOf(line).flatMap((cell) =>
        (cell.start + cell.end) / 2 >= from && (cell.start + cell.end) / 2 < to ? { ...line, ...cell } : [],
      ),
    );
    const text = parts.map((part) => textIn(page, part)).join(' ');
    return { block, box: boxOf(parts), text, isOfTable: TABLE_CAPTION.test(text) };
  });
}

/** "Figure 3" of "Figure 3: Results". */
export function labelOf(caption: string): string | null {
  const [opening, after] = CAPTION.exec(caption) ?? [];
  return opening ? opening.slice(0, opening.length - after.length) : null;
}
