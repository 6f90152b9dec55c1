/** A document's outline: its bookmarks, else its tagged headings, else the headings that its layout shows. */
import type { FlatBookmark } from '../../page/document-info';
import { groupBy } from '../../page/statistics';
import type { Section } from '../../page/structure-model';
import { boxOf, type Block, type Verdict } from '../blocks/block';
import type { BodyStyle } from '../blocks/body-style';
import { titleKey } from '../blocks/patterns';
import type { PageSummary } from '../blocks/summary';
import { anchorOf } from './bookmarks';
import { findHeadings, type Heading } from './headings';
import { levelsOf } from './levels';

export type UnlabelledSection = Omit<Section, 'label'>;

/** A title page has no line of prose as long as this. */
const MIN_PROSE_LENGTH = 160;

/** It also gives headings their role and level. `blocks` are those of the body, in order. */
export function findOutline(
  pages: readonly PageSummary[],
  blocks: readonly Block[],
  bookmarks: readonly FlatBookmark[],
  body: BodyStyle,
): UnlabelledSection[] {
  const tagged = blocks
    .filter(({ kind }) => kind === 'heading')
    .map((block) => sectionOf([block], block.text, block.level ?? 1, 'tag'));
  // Where the author has tagged the headings, other large type is none.
  const found = tagged.length > 1 ? [] : findHeadings(blocks, body);
  const headings = withoutTitlePage(found, blocks);
  const levels = levelsOf(headings);
  const contentsTitles = new Set(blocks.filter((_, i) => blocks[i + 1]?.kind === 'contents'));
  const byLayout = headings.flatMap(({ blocks: parts, title, reason, form }, i) => {
    if (form !== 'run-in') claim(parts, { kind: 'heading', reason }, levels[i]);
    return contentsTitles.has(parts[0]) ? [] : sectionOf(parts, title, levels[i], 'layout');
  });
  const bookmarked = bookmarkedSections(pages, blocks, bookmarks, headings);
  return bookmarked.length > 0
    ? bookmarked
    : tagged.length >= Math.min(2, byLayout.length) && tagged.length > 0
      ? tagged
      : byLayout;
}

/** The blocks of one heading share their verdict. */
function claim(blocks: readonly Block[], verdict: Verdict, level: number): void {
  for (const block of blocks) Object.assign(block, { verdict, level });
}

function sectionOf(
  blocks: readonly Block[],
  title: string,
  level: number,
  source: Section['source'],
): UnlabelledSection {
  const [{ page, from }] = blocks;
  return { title, level, page: page.page, box: boxOf(blocks.flatMap(({ lines }) => lines)), source, offset: from };
}

/** The title, the authors and the date are in large type too, but head no section. The title keeps a role of its own. */
function withoutTitlePage(headings: readonly Heading[], blocks: readonly Block[]): readonly Heading[] {
  const onFirstPage = headings.filter(({ blocks: [{ page }] }) => page.page === 1);
  const largest = Math.max(...onFirstPage.map(({ size }) => size));
  const title = onFirstPage.find(({ size }) => size === largest);
  const isRepeated = (heading: Heading): boolean =>
    headings.some((other) => other.look === heading.look && other.blocks[0].page.page > 1);
  if (!title || title.depth !== undefined || headings.length === 1) return headings;
  const firstProse = blocks.find(({ text, kind }) => text.length >= MIN_PROSE_LENGTH || kind === 'contents');
  const isBeforeProse = ({ blocks: [{ page, from }] }: Heading): boolean =>
    !firstProse || page !== firstProse.page || from < firstProse.from;
  const leadsIntoProse = ({ blocks: parts }: Heading): boolean =>
    blocks[blocks.indexOf(parts[parts.length - 1]) + 1] === firstProse;
  const hasSiblings = (heading: Heading): boolean =>
    headings.some(
      (other) =>
        other !== heading && other.look === heading.look && !(onFirstPage.includes(other) && isBeforeProse(other)),
    );
  if (
    !isBeforeProse(title) ||
    (hasSiblings(title) && (leadsIntoProse(title) || !isRepeated(title) || blocks[0].page.lines.length > 15))
  )
    return headings;
  claim(title.blocks, { kind: 'title', reason: 'it is the largest type of the first page' }, 1);
  const isCredit = (heading: Heading): boolean =>
    heading.depth === undefined && isBeforeProse(heading) && !(leadsIntoProse(heading) && hasSiblings(heading));
  return headings.filter((heading) => heading !== title && !(onFirstPage.includes(heading) && isCredit(heading)));
}

function bookmarkedSections(
  pages: readonly PageSummary[],
  blocks: readonly Block[],
  bookmarks: readonly FlatBookmark[],
  headings: readonly Heading[],
): UnlabelledSection[] {
  const blocksByPage = groupBy(blocks, ({ page }) => page.page);
  const pagesByNumber = new Map(pages.map((page) => [page.page, page]));
  const wholeHeadings = new Map(headings.flatMap(({ blocks: parts }) => parts.map((block) => [block, parts])));
  const keys = new Map<Block, string>();
  const keyOf = (block: Block): string =>
    keys.get(block) ?? (keys.set(block, titleKey(block.text)).get(block) as string);
  const confirmed = new Set<Block>();
  const sections = bookmarks.flatMap((bookmark, i): UnlabelledSection[] => {
    // One that only groups others begins where they do.
    const target =
      bookmark.page === null && bookmarks[i + 1]?.level > bookmark.level
        ? bookmarks.slice(i).find(({ page }) => page !== null)
        : bookmark;
    const page = pagesByNumber.get(target?.page ?? 0);
    const title = bookmark.text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
    if (!target || !page || title === '') return [];
    const { level } = bookmark;
    const { heading, first } = anchorOf({ ...target, text: title }, blocksByPage.get(page.page) ?? [], keyOf);
    const parts = heading.flatMap((block) => wholeHeadings.get(block) ?? [block]);
    claim(parts, { kind: 'heading', reason: 'a bookmark leads to it' }, level);
    for (const block of parts) confirmed.add(block);
    if (parts.length > 0) return [sectionOf(parts, title, level, 'bookmark')];
    const [x, y] = target.point ?? [0, page.height];
    return [{ title, level, page: page.page, box: [x, y, x, y], source: 'bookmark', offset: first?.from ?? 0 }];
  });
  placeUnderBookmarks(blocks, confirmed);
  return sections;
}

/** A heading without a bookmark takes the level of those with one that look the same, or else lies below the last. */
function placeUnderBookmarks(blocks: readonly Block[], confirmed: ReadonlySet<Block>): void {
  const lookOf = ({ first }: Block): string => `${first.size} ${first.font}`;
  const levels = new Map([...confirmed].reverse().map((block) => [lookOf(block), block.level]));
  let above = 0;
  for (const block of blocks) {
    if (confirmed.has(block)) above = block.level ?? 0;
    else if (block.kind === 'heading' && above > 0)
      block.level = levels.get(lookOf(block)) ?? Math.max(above + 1, block.level ?? 0);
  }
}
