/** Finds the heading on the page that each bookmark leads to. */
import type { FlatBookmark } from '../../page/document/document-info';
import { groupBy, least, share } from '../../page/statistics';
import type { Block } from '../blocks/block';
import { titleKey } from '../blocks/patterns';
import type { PageSummary } from '../blocks/summary';
import type { Heading } from './headings';
import { markHeading, sectionOf, type UnlabelledSection } from './section';

/** A heading is at most this many characters longer than its bookmark, which may leave out a label or a formula. */
const MAX_EXTRA_CHARACTERS = 12;
/** Only this many characters of a block are compared with a bookmark's title. */
const MAX_TITLE_LENGTH = 200;
/** In points: a destination may lie this far below the top of its heading. */
const DESTINATION_SLACK = 20;
/**
 * How much a point of distance counts against a block above the destination, and against one beside it. Below, it
 * counts 1.
 */
const ABOVE_WEIGHT = 20;
const BESIDE_WEIGHT = 0.25;

/** Bookmarks that lead to this share of the headings in the layout are a full outline. */
const MIN_LISTED_SHARE = 0.75;

interface Anchor {
  /** The blocks of the bookmark's heading; none if it only leads to a place. */
  readonly heading: readonly Block[];
  /** The first block of its section. */
  readonly first: Block | undefined;
}

/**
 * Makes a section of each bookmark, and marks the blocks that bookmarks lead to as headings. `headings` are those found
 * by their look.
 */
export function bookmarkedSections(
  pages: readonly PageSummary[],
  blocks: readonly Block[],
  bookmarks: readonly FlatBookmark[],
  headings: readonly Heading[],
): UnlabelledSection[] {
  const blocksByPage = groupBy(blocks, ({ page }) => page.page);
  const pagesByNumber = new Map(pages.map((page) => [page.page, page]));
  const wholeHeadings = new Map(headings.flatMap(({ blocks: parts }) => parts.map((block) => [block, parts])));
  const keys = new Map<Block, string>();
  const keyOf = (block: Block): string => {
    const key = keys.get(block) ?? titleKey(block.text.slice(0, MAX_TITLE_LENGTH));
    keys.set(block, key);
    return key;
  };
  const bookmarked = new Set<Block>();
  const sections = bookmarks.flatMap((bookmark, i): UnlabelledSection[] => {
    // A bookmark that only groups others leads to the first of them that has a page.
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
    markHeading(parts, { kind: 'heading', reason: 'a bookmark leads to it' }, level);
    for (const block of parts) bookmarked.add(block);
    if (parts.length > 0) return [sectionOf(parts, title, level, 'bookmark')];
    const [x, y] = target.point ?? [0, page.height];
    return [{ title, level, page: page.page, box: [x, y, x, y], source: 'bookmark', offset: first?.from ?? 0 }];
  });
  dropUnlisted(headings, bookmarked);
  placeUnderBookmarks(blocks, bookmarked);
  return sections;
}

/**
 * Where the bookmarks list most headings, other prominent text is a label, as in a figure or a table. It stays a heading
 * only if it is numbered, or looks like one that has a bookmark.
 */
function dropUnlisted(headings: readonly Heading[], bookmarked: ReadonlySet<Block>): void {
  const isListed = ({ blocks }: Heading): boolean => blocks.some((block) => bookmarked.has(block));
  if (share(headings, isListed) < MIN_LISTED_SHARE) return;
  const looks = new Set(headings.filter(isListed).map(({ look }) => look));
  for (const { blocks, look, depth, form } of headings) {
    if (looks.has(look) || depth !== undefined || form) continue;
    for (const block of blocks) Object.assign(block, { verdict: undefined, level: undefined });
  }
}

/** A heading without a bookmark takes the level of those with one that look the same, or is nested under the one before it. */
function placeUnderBookmarks(blocks: readonly Block[], bookmarked: ReadonlySet<Block>): void {
  const lookOf = ({ first }: Block): string => `${first.size} ${first.font}`;
  const levels = new Map([...bookmarked].reverse().map((block) => [lookOf(block), block.level]));
  let levelAbove = 0;
  for (const block of blocks) {
    if (bookmarked.has(block)) levelAbove = block.level ?? 0;
    else if (block.kind === 'heading' && levelAbove > 0)
      block.level = levels.get(lookOf(block)) ?? Math.max(levelAbove + 1, block.level ?? 0);
  }
}

/** Finds the block that a bookmark leads to. `blocks` are those of its page, without running heads and the like. */
function anchorOf({ text, point }: FlatBookmark, blocks: readonly Block[], keyOf: (block: Block) => string): Anchor {
  const key = titleKey(text);
  const distance = ({ box: [left, , right, top] }: Block): number => {
    if (!point) return 0;
    const [x, y] = point;
    const drop = y + DESTINATION_SLACK - top;
    return (drop >= 0 ? drop : ABOVE_WEIGHT * -drop) + BESIDE_WEIGHT * Math.max(left - x, x - right, 0);
  };
  const nearest = (candidates: readonly Block[]): Block | undefined => {
    const distances = candidates.map(distance);
    return candidates[distances.indexOf(least(distances, Number))];
  };
  const eligible = blocks.filter(({ kind }) => kind !== 'contents' && kind !== 'index' && kind !== 'table');
  const holdsTitle = (block: Block): boolean =>
    keyOf(block).length <= key.length + MAX_EXTRA_CHARACTERS &&
    keyOf(block).includes(key) &&
    2 * key.length >= keyOf(block).length;
  const whole =
    key === ''
      ? undefined
      : (nearest(eligible.filter((block) => keyOf(block) === key)) ?? nearest(eligible.filter(holdsTitle)));
  if (whole) return { heading: whole.kind === 'caption' ? [] : [whole], first: whole };
  // A heading that is run into its paragraph, or is worded otherwise.
  const opening = key === '' ? undefined : nearest(eligible.filter((block) => keyOf(block).startsWith(key)));
  return { heading: [], first: opening ?? nearest(blocks) };
}
