/** The title, the authors and the date are in large type too, but head no section. */
import { greatest } from '../../page/statistics';
import type { Block } from '../blocks/block';
import type { Heading } from './headings';

/** The text begins with the first block of this length, or with the contents. */
const MIN_PROSE_LENGTH = 160;

/** Separates the document's title from the headings of its sections. `blocks` are those of the body, in order. */
export function separateTitle(
  headings: readonly Heading[],
  blocks: readonly Block[],
): { title?: Heading; sections: readonly Heading[] } {
  const textStart = blocks.findIndex(
    ({ page, text, kind }) => page.page > 1 || text.length >= MIN_PROSE_LENGTH || kind === 'contents',
  );
  const front = new Set(textStart < 0 ? blocks : blocks.slice(0, textStart));
  const inFront = headings.filter((heading) => front.has(heading.blocks[0]));
  const largest = greatest(inFront, ({ size }) => size);
  const title = inFront.find(({ size }) => size === largest);
  if (!title || title.depth !== undefined || headings.length === 1) return { sections: headings };

  // On a page that has text, a heading that looks like later ones is the first of them.
  const isTitlePage = textStart >= 0 && blocks[textStart].page.page > 1;
  const later = textStart < 0 ? headings : headings.slice(inFront.length);
  const looksLikeLaterHeading = (heading: Heading): boolean =>
    later.some((other) => other !== heading && other.look === heading.look);
  const isSection = (heading: Heading): boolean =>
    heading.depth !== undefined || (!isTitlePage && looksLikeLaterHeading(heading));
  if (isSection(title)) return { sections: headings };
  return { title, sections: [...inFront.filter(isSection), ...headings.slice(inFront.length)] };
}
