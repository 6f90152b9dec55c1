/** A dense page has 10,000 glyphs and a large map 200,000. */
export const MAX_GLYPHS_PER_PAGE = 1_000_000;

/** The size of one content or font stream once inflated. */
export const MAX_STREAM_BYTES = 512 * 2 ** 20;
