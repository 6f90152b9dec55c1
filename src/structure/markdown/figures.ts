/** What stands for a figure in Markdown: its picture if that is saved, and else a comment. */
import { figureFileName } from '../../page/document/figures';
import { escapeMarkdown } from '../../text/markdown/escape';
import type { Block } from '../blocks/block';
import type { FoundFigure } from '../figures/find-figures';

/** The whole caption follows as a paragraph. */
const MAX_CAPTION_LENGTH = 80;

export function figureMarkdown(figure: FoundFigure, folder: string | undefined): string {
  const caption = figure.caption ?? '';
  const short =
    caption.length > MAX_CAPTION_LENGTH
      ? `${caption
          .slice(0, MAX_CAPTION_LENGTH)
          .replace(/\s\S*$/, '')
          .toWellFormed()}…`
      : caption;
  if (folder === undefined) {
    // Only a closing bracket can end a comment.
    const about = short && `: ${short.replace(/[<>]|-(?=-)/g, '')}`;
    return `<!-- figure ${figure.index} of page ${figure.page}${about} -->`;
  }
  const path = [folder, figureFileName(figure)].filter(Boolean).join('/');
  const address = encodeURI(path).replace(/[()#?]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return `![${escapeMarkdown(short).trim()}](${address})`;
}

/** The block before which a figure stands: its caption, or else the first below its top. Undefined at the page's end. */
export function blockAfter(
  { captionBlock, box: [left, , right, top] }: FoundFigure,
  blocks: readonly Block[],
): Block | undefined {
  return captionBlock ?? blocks.find(({ box }) => box[3] <= top && box[0] < right && box[2] > left);
}
