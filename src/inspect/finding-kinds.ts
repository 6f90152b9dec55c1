import type { Box } from '../page/geometry';

/** The gravest first. */
export const FINDING_TITLES = {
  covered: 'Text that is covered, or has the colour of its ground',
  clipped: 'Text that is clipped away',
  damaged: 'Pages that could not be read in full',
  unmapped: 'Glyphs with no Unicode mapping',
  'not-embedded': 'Fonts that are not embedded',
  'image-only': 'Pages with only an image',
  invisible: 'Invisible text',
  'off-page': 'Text outside the page',
  overprinted: 'Text painted more than once',
} as const;

export type Concealment = 'painted-over' | 'same-color';

export interface Finding {
  readonly kind: keyof typeof FINDING_TITLES;
  readonly page: number;
  readonly box: Box | null;
  /** The text there, a font's name, or the cause. */
  readonly detail: string;
  readonly glyphs: number;
  /** Of text that is `covered`. */
  readonly cause?: Concealment;
}
