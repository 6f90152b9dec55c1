/** The parts of a fraction that FrameMaker builds from letters, as in most datasheets: its bar, and tall brackets. */
import { groupBy, splitWhere } from '../../page/statistics';
import type { Letter, Segment } from '../../page/text-model';
import { lettersAlong, type Bar } from '../formulas/bars';

const MIN_HYPHENS = 3;
/** The hyphens of a bar overlap, so that every other one counts as an overprinted copy. The rest are this near. */
const MAX_HYPHEN_GAP_EM = 0.2;
/** The height of a hyphen above its baseline. */
const HYPHEN_RISE_EM = 0.26;
/** A bracket's pieces stand this near to the end of the bar, and no further above or below it. */
const BRACKET_REACH_EM = { sideways: 0.7, upright: 1.5 };
/** The pieces of round and square brackets, in Unicode and in the private codes of the Symbol font. */
const BRACKETS = [
  { signs: ['(', ')'], opening: /^[⎛⎜⎝\uf8eb-\uf8ed]$/, closing: /^[⎞⎟⎠\uf8f6-\uf8f8]$/ },
  { signs: ['[', ']'], opening: /^[⎡⎢⎣\uf8ee-\uf8f0]$/, closing: /^[⎤⎥⎦\uf8f9-\uf8fb]$/ },
] as const;

export interface TypedBar extends Bar {
  readonly hyphens: readonly Letter[];
}

export interface TallBrackets {
  readonly signs: readonly [opening: string, closing: string];
  readonly pieces: readonly Letter[];
}

/** The bars that are rows of overlapping hyphens. */
export function findTypedBars(segments: readonly Segment[]): TypedBar[] {
  const hyphens = segments.flatMap(({ letters }) => letters.filter(({ text }) => text === '-'));
  const areApart = (a: Letter, b: Letter): boolean => b.start - a.end > MAX_HYPHEN_GAP_EM * a.size;
  return [...groupBy(hyphens, ({ baseline }) => baseline).values()]
    .flatMap((line) =>
      splitWhere(
        line.toSorted((a, b) => a.start - b.start),
        areApart,
      ),
    )
    .filter((row) => row.length >= MIN_HYPHENS && row.some(({ overprinted }) => overprinted))
    .map((row) => ({
      start: row[0].start,
      end: row[row.length - 1].end,
      height: row[0].baseline + HYPHEN_RISE_EM * row[0].size,
      hyphens: row,
    }));
}

/** The brackets that stand right before and after a fraction in type of a size, if it has both. */
export function bracketsAround(bar: Bar, size: number, segments: readonly Segment[]): TallBrackets | undefined {
  const { sideways, upright } = BRACKET_REACH_EM;
  const between = (start: number, end: number): Letter[] =>
    lettersAlong({ start, end, height: bar.height }, segments, -upright, upright);
  const before = between(bar.start - sideways * size, bar.start);
  const after = between(bar.end, bar.end + sideways * size);
  for (const { signs, opening, closing } of BRACKETS) {
    const left = before.filter(({ text }) => opening.test(text));
    const right = after.filter(({ text }) => closing.test(text));
    if (left.length > 0 && right.length > 0) return { signs, pieces: [...left, ...right] };
  }
  return undefined;
}
