/** The weights of the signals by which pages are ranked. docs/ranking.md says how they were chosen. */
import type { Signal } from '../query/search-types';

/** BM25's constants for pages: how soon repeats stop counting, and how much a page's length counts. */
export const PAGE_K1 = 1.2;
export const PAGE_B = 0.4;

/** The most that each signal adds to a page's score, as a share of the rarity of all the query's words. */
export const SIGNAL_WEIGHTS = {
  /** BM25. */
  words: 1,
  /** Neighbours in the query are near each other on the page, best in the same order. */
  nearness: 0.4,
  /** All the words stand as they do in the query. */
  phrase: 0.3,
  /** The words are in a heading or a bookmark. It scores highest if they are all of it. */
  heading: 1.2,
  /** The words are in bold or large type, scored like a heading. */
  prominence: 0.4,
  /** The page has the words as they were typed. It outweighs all the others together. */
  spelling: 3.4,
} as const satisfies Record<Signal, number>;
export const SIGNALS = Object.keys(SIGNAL_WEIGHTS) as Signal[];

/** Of a heading's weight, this share is for having the words, and the rest for having no others. */
export const SHARE_FOR_HAVING = 0.3;
/** A page that has the words only in contents, an index or a running head scores this share of its BM25. */
export const POINTER_SHARE = 0.01;
/** A file's score counts its best passage this many times, beside the BM25 of the whole file. */
export const BEST_PASSAGE_WEIGHT = 2;
