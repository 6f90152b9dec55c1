/** The weights by which the pages and files that answer a question are ranked. docs/ranking.md says what each adds. */

/** What a word counts for, against 1, in a sentence that only says how to answer, and in the name of the file. */
export const AFTERTHOUGHT_WEIGHT = 0.4;
export const NAMING_WEIGHT = 0.35;

/** BM25's constants for pages. */
export const PAGE_K1 = 1.2;
export const PAGE_B = 0.5;
/** The length in words of the passage whose coverage counts, about that of a paragraph. */
export const PASSAGE_WORDS = 40;

export const PAGE_WEIGHTS = {
  /** BM25 over the page. */
  words: 1,
  /** The distinct words in its best passage. */
  coverage: 0.15,
  /** Words that follow each other as they do in the question. */
  nearness: 0.4,
  heading: 0.6,
  /** Bold or large type. */
  prominence: 0.1,
  /** A caption, or a table's title or head. */
  caption: 0.8,
  /** Being the page that the question names, or having its figure or table. */
  reference: 1,
} as const;

/** "Page 14" counts this many times as much as all the question's words, and "Table 3" once. */
export const NAMED_PAGE_SHARE = 3;

/** Each piece of evidence for a file is between 0 and 1. */
export const FILE_WEIGHTS = { text: 1, name: 1, cover: 0.3, page: 1, meaning: 1 } as const;
