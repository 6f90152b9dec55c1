/** A document's outline: its bookmarks, else its tagged headings, else the headings that its layout shows. */
import type { FlatBookmark } from '../../page/document/document-info';
import type { Block } from '../blocks/block';
import type { BodyStyle } from '../blocks/body-style';
import type { PageSummary } from '../blocks/summary';
import { bookmarkedSections } from './bookmarks';
import { findHeadings } from './headings';
import { levelsOf } from './levels';
import { markHeading, sectionOf, type UnlabelledSection } from './section';
import { separateTitle } from './title';

/** Finds a document's sections, and gives headings their role and level. `blocks` are those of the body, in order. */
export function findOutline(
  pages: readonly PageSummary[],
  blocks: readonly Block[],
  bookmarks: readonly FlatBookmark[],
  body: BodyStyle,
): UnlabelledSection[] {
  const tagged = blocks
    .filter(({ kind }) => kind === 'heading')
    .map((block) => sectionOf([block], block.text, block.level ?? 1, 'tag'));
  // Where the author has tagged the headings, untagged large type is not a heading. A single tag may be only the
  // title's.
  const { title, sections: headings } = separateTitle(tagged.length > 1 ? [] : findHeadings(blocks, body), blocks);
  if (title) markHeading(title.blocks, { kind: 'title', reason: 'it is the largest type of the first page' }, 1);

  const levels = levelsOf(headings);
  const overContents = new Set(blocks.filter((_, i) => blocks[i + 1]?.kind === 'contents'));
  const byLayout = headings.flatMap((heading, i) => {
    if (heading.form !== 'run-in') markHeading(heading.blocks, { kind: 'heading', reason: heading.reason }, levels[i]);
    return overContents.has(heading.blocks[0]) ? [] : sectionOf(heading.blocks, heading.title, levels[i], 'layout');
  });
  const bookmarked = bookmarkedSections(pages, blocks, bookmarks, headings);
  if (bookmarked.length > 0) return bookmarked;
  return tagged.length > 0 && byLayout.length <= 1 ? tagged : byLayout;
}
