/** Tells a document's title, authors and date from its headings. They are in large type too, but head no section. */
import { greatest } from '../../page/statistics';
import type { Block } from '../blocks/block';
import type { Heading } from './headings';

/** The front matter ends at the first block of this many characters, at the contents, or with page 1. */
const MIN_PROSE_LENGTH = 160;
/** In a paper it goes on to the abstract, if that is among so many blocks. */
const MAX_FRONT_BLOCKS = 12;
const ABSTRACT = /^abstract$/i;

/** Separates the document's title from the headings of its sections. `blocks` are those of the body, in order. */
export function separateTitle(
  headings: readonly Heading[],
  blocks: readonly Block[],
): { title?: Heading; sections: readonly Heading[] } {
  const proseStart = blocks.findIndex(
    ({ page, text, kind }) => page.page > 1 || text.length >= MIN_PROSE_LENGTH || kind === 'contents',
  );
  // A list of authors may be as long as a paragraph.
  const abstract = blocks
    .slice(0, MAX_FRONT_BLOCKS)
    .findIndex(({ page, text }) => page.page === 1 && ABSTRACT.test(text));
  const textStart = proseStart < 0 ? proseStart : Math.max(proseStart, abstract);
  const front = new Set(textStart < 0 ? blocks : blocks.slice(0, textStart));
  const frontHeadings = headings.filter((heading) => front.has(heading.blocks[0]));
  const largest = greatest(frontHeadings, ({ size }) => size);
  const title = frontHeadings.find(({ size }) => size === largest);
  if (!title || title.depth !== undefined || headings.length === 1) return { sections: headings };

  // Unless page 1 is a title page, a heading there that looks like later headings opens the first section.
  const isTitlePage = textStart >= 0 && blocks[textStart].page.page > 1;
  const later = textStart < 0 ? headings : headings.slice(frontHeadings.length);
  const looksLikeLaterHeading = (heading: Heading): boolean =>
    later.some((other) => other !== heading && other.look === heading.look);
  const isSection = (heading: Heading): boolean =>
    heading.depth !== undefined || (!isTitlePage && looksLikeLaterHeading(heading));
  if (isSection(title)) return { sections: headings };
  return { title, sections: [...frontHeadings.filter(isSection), ...headings.slice(frontHeadings.length)] };
}
