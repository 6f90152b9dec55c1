/** Which segments to merge next. As in Lucene, those of about one size go together, so a document is copied only a few times. */
import { groupBy, total } from '../../page/statistics';

const MB = 2 ** 20;
/** New segments wait in memory until there are this many, or they are this large, or the library is at rest. */
export const FRESH = { count: 32, maxCount: 128, bytes: 8 * MB };
/** So many segments of a tier become one of the next. The first tier ends at `FIRST_TIER_BYTES`. */
const SEGMENTS_PER_TIER = 6;
const FIRST_TIER_BYTES = 1.5 * MB;
/** A merge holds its segments in memory, and so does a phrase of common words their positions. */
const MAX_MERGED_BYTES = 64 * MB;
/** A segment up to this size is written again as soon as a document is struck (deleted) from it. */
const MAX_CHEAP_BYTES = 2 * MB;
const MAX_STRUCK_SHARE = 0.3;

export interface Mergeable {
  readonly bytes: number;
  /** The share of the segment's documents that are struck: deleted from the index, but still in its bytes. */
  readonly struck: number;
  /** Whether it is new, and has not been offered to the disk. */
  readonly isFresh: boolean;
  /** Whether the struck documents have been in it for as long as they may. */
  readonly isOverdue: boolean;
}

/** The segments to merge next; none if no merge is due. */
export function nextMerge<T extends Mergeable>(segments: readonly T[], isAtRest: boolean): T[] {
  const sizeOf = ({ bytes, struck }: T): number => bytes * (1 - struck);
  const fitting = (some: readonly T[]): T[] => {
    let room = MAX_MERGED_BYTES;
    return some.filter((segment, i) => (room -= sizeOf(segment)) >= 0 || i === 0);
  };
  const fresh = segments.filter(({ isFresh }) => isFresh);
  if (fresh.length >= FRESH.count || total(fresh, sizeOf) >= FRESH.bytes || (isAtRest && fresh.length > 0))
    return fitting(fresh.slice(0, FRESH.maxCount));

  const settled = segments.filter(({ isFresh }) => !isFresh).sort((a, b) => sizeOf(a) - sizeOf(b));
  const tierOf = (segment: T): number =>
    Math.max(Math.ceil(Math.log(sizeOf(segment) / FIRST_TIER_BYTES) / Math.log(SEGMENTS_PER_TIER)), 0);
  const tiers = groupBy(
    settled.filter((segment) => sizeOf(segment) < MAX_MERGED_BYTES / 2),
    tierOf,
  );
  const full = [...tiers.values()].find(({ length }) => length >= SEGMENTS_PER_TIER);
  if (full) return fitting(full);
  const needsPurge = ({ bytes, struck, isOverdue }: T): boolean =>
    struck > 0 && (isOverdue || (isAtRest && (bytes <= MAX_CHEAP_BYTES || struck > MAX_STRUCK_SHARE)));
  return settled.filter(needsPurge).slice(0, 1);
}
