/** Carries the blocks that structure analysis found over to a page's glyphs, and so to its text in any mode. */
import type { Glyph, Page } from '../../page/page';
import { splitWhere } from '../../page/statistics';
import { glyphsOf, type Block as TextBlock, type Line } from '../../page/text-model';
import type { PageText } from '../../text/page-text';
import type { Block } from '../blocks/block';

export class GlyphRoles {
  readonly #blocks = new Map<Glyph, Block>();

  /** `text` is the page's text in reading order, and `blocks` are what structure analysis made of it. */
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

  /** Regroups the lines of a page's text by the blocks of structure analysis, each with its role. */
  regroup({ blocks }: PageText): TextBlock[] {
    const blockOf = ({ words }: Line): Block | undefined => this.#blocks.get(words[words.length >> 1].letters[0].glyph);
    const groups = splitWhere(
      blocks.flatMap(({ lines }) => lines),
      (above, line) => blockOf(above) !== blockOf(line),
    );
    return groups.map((lines) => ({ lines, role: blockOf(lines[0])?.role ?? 'paragraph' }));
  }
}
