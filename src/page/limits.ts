/** The most glyphs that are read of a page. A dense page has 10,000 and a large map 200,000. */
export const MAX_GLYPHS_PER_PAGE = 1_000_000;

/** The largest size of one content or font stream once inflated. */
export const MAX_STREAM_BYTES = 512 * 2 ** 20;

/** Paths beyond this number on a page are counted, but the inspector does not look at them. */
export const MAX_SHAPES_PER_PAGE = 200_000;

/** The most pixels that an image may have. An A0 sheet at 300 dots to the inch has 140 million. */
export const MAX_IMAGE_PIXELS = 200_000_000;

/** Operators beyond this number on a page are run, but not listed. */
export const MAX_OPERATORS_PER_PAGE = 500_000;

/** A page with more level or upright lines is a drawing, and its further ones are not looked at. */
export const MAX_RULES_PER_PAGE = 50_000;

/** A page with more pieces of text is a map or a large table. Some rules of layout take time by the square of the pieces. */
export const MAX_PIECES_FOR_LAYOUT = 3000;

/** A check reads no tag that lies deeper. A sound document needs a few dozen levels. */
export const MAX_TAG_DEPTH = 1000;

/** A check lists this many findings of one rule on one page, and counts the rest. */
export const MAX_FINDINGS_PER_RULE_AND_PAGE = 20;
