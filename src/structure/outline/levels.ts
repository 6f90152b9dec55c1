/** The levels of headings that were found by their look. */
import { groupBy, median } from '../../page/statistics';
import { ITEM } from '../blocks/patterns';
import type { Heading } from './headings';

/** Sizes within this share of each other rank the same. */
const SAME_SIZE = 0.03;

/**
 * The level of each heading, from 1. Section numbers decide where there are any, and the other headings fit in by their
 * look.
 */
export function levelsOf(headings: readonly Heading[]): number[] {
  const numbered = numberedDepths(headings);
  const looks = [...groupBy(headings, ({ look }) => look).values()].sort((a, b) => compareLooks(a[0], b[0]));
  const usualDepths = looks.map((alike) => median(alike.flatMap((heading) => numbered.get(heading) ?? [])));
  const depthOfLook = new Map<string, number>();
  let above: number | undefined;
  looks.forEach(([{ look }], i) => {
    const below = usualDepths.slice(i).find((depth) => depth >= (above ?? 0));
    // Looks that are more prominent than the first numbered one take its level, as a preface takes a chapter's.
    const unnumbered =
      above === undefined ? (below ?? 1) : below === undefined ? above + 1 : Math.min(above + 1, below);
    const isTop = !usualDepths.slice(0, i).some((depth) => depth >= 0) && below !== undefined;
    const depth = usualDepths[i] >= 0 ? usualDepths[i] : isTop ? below : unnumbered;
    above = Math.max(above ?? 0, depth);
    depthOfLook.set(look, depth);
  });
  const depths = headings.map((heading) =>
    heading.form === 'index-letter'
      ? Number.MAX_SAFE_INTEGER
      : (numbered.get(heading) ?? depthOfLook.get(heading.look) ?? 0),
  );
  const nested = nestedUnderItems(headings, depths);
  const used = [...new Set(nested)].sort((a, b) => a - b);
  return nested.map((depth) => used.indexOf(depth) + 1);
}

/** A filing sets its items in the same type as the headings within them. Those are a level down all the same. */
function nestedUnderItems(headings: readonly Heading[], depths: readonly number[]): number[] {
  const isItem = ({ title }: Heading): boolean => ITEM.test(title);
  const first = headings.findIndex(isItem);
  const isWithin = (heading: Heading, i: number): boolean =>
    first >= 0 && i > first && !isItem(heading) && heading.depth !== 0;
  return headings.map((heading, i) => (isWithin(heading, i) ? Math.max(depths[i], 1) + 1 : depths[i]));
}

/** The depth of each numbered heading. Under sections I and II, the letters A and B are one level down. */
function numberedDepths(headings: readonly Heading[]): Map<Heading, number> {
  const roman = headings.find(({ title }) => /^II\. /.test(title));
  const isUnderRoman = (heading: Heading): boolean =>
    roman !== undefined && heading.depth === 1 && compareLooks(heading, roman) > 0;
  return new Map(
    headings.flatMap((heading) =>
      heading.depth === undefined ? [] : [[heading, heading.depth + Number(isUnderRoman(heading))]],
    ),
  );
}

/** The more prominent first: by size, then capitals, then weight, then upright before italic. */
function compareLooks(a: Heading, b: Heading): number {
  if (Math.abs(a.size - b.size) > SAME_SIZE * a.size) return b.size - a.size;
  const traitsOf = ({ title, blocks: [{ first }] }: Heading): boolean[] => [
    title === title.toUpperCase(),
    first.bold === true,
    !first.italic,
  ];
  const traitsOfA = traitsOf(a);
  const traitsOfB = traitsOf(b);
  return traitsOfA.map((trait, i) => Number(traitsOfB[i]) - Number(trait)).find(Boolean) ?? 0;
}
