/** Carries the blocks of the pass over to a page's glyphs, and so to its text in any mode. */
import type { Glyph, Page } from '../../page/page';
import { splitWhere } from '../../page/statistics';
import { glyphsOf, type Block as TextBlock, type Line } from '../../page/text-model';
import type { PageText } from '../../text/page-text';
import type { Block } from '../blocks/block';

export class GlyphRoles {
  readonly #blocks = new Map<Glyph, Block>();

  /** `text` is the page's in reading order, and `blocks` are those that the pass made of it. */
  constructor(text: PageText, blocks: readonly Block[]) {
    let at = 0;
    text.blocks
      .flatMap(({ lines }) => lines)
      .forEach((line, i) => {
        while (at + 1 < blocks.length && blocks[at + 1].from <= text.lineStarts[i]) at++;
        for (const glyph of line.words.flatMap(({ letters }) => letters.flatMap(glyphsOf)))
          this.#blocks.set(glyph, blocks[at]);
      });
  }

  withoutFurniture(page: Page): Page {
    return { ...page, glyphs: page.glyphs.filter((glyph) => !this.#blocks.get(glyph)?.isFurniture) };
  }

  /** The same lines, in a block for each block of the pass. */
  regroup({ blocks }: PageText): TextBlock[] {
    const blockOf = ({ words }: Line): Block | undefined => this.#blocks.get(words[words.length >> 1].letters[0].glyph);
    const groups = splitWhere(
      blocks.flatMap(({ lines }) => lines),
      (above, line) => blockOf(above) !== blockOf(line),
    );
    return groups.map((lines) => ({ lines, role: blockOf(lines[0])?.role ?? 'paragraph' }));
  }
}
