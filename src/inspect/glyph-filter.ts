/** The properties by which glyphs can be picked out. Each has the bit of its place in this list. */
export const GLYPH_FLAGS = [
  'bold',
  'italic',
  'underline',
  'strike',
  'super',
  'sub',
  'invisible',
  'unmapped',
  'overprinted',
  'space',
] as const;
export type GlyphFlag = (typeof GLYPH_FLAGS)[number];

export function bitOf(flag: GlyphFlag): number {
  return 1 << GLYPH_FLAGS.indexOf(flag);
}

/** A filter on glyphs. A glyph must meet every condition that is set. */
export interface GlyphFilter {
  readonly flags: readonly GlyphFlag[];
  /** A font's id. */
  readonly font: string | null;
  readonly minSize: number | null;
  readonly maxSize: number | null;
}

export const NO_FILTER: GlyphFilter = { flags: [], font: null, minSize: null, maxSize: null };
/** Sizes are shown to a hundredth of a point, and must match as shown. */
const SIZE_TOLERANCE_PT = 0.006;

export function isFiltering({ flags, font, minSize, maxSize }: GlyphFilter): boolean {
  return flags.length > 0 || font !== null || minSize !== null || maxSize !== null;
}

export function filterTest(filter: GlyphFilter): (bits: number, font: string, size: number) => boolean {
  const mask = filter.flags.reduce((bits, flag) => bits | bitOf(flag), 0);
  const min = (filter.minSize ?? 0) - SIZE_TOLERANCE_PT;
  const max = (filter.maxSize ?? Infinity) + SIZE_TOLERANCE_PT;
  return (bits, font, size) =>
    (bits & mask) === mask && (filter.font === null || font === filter.font) && size >= min && size <= max;
}
