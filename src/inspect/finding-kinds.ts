import type { Box } from '../page/geometry';

/** The title of each kind of finding, the gravest first. */
export const FINDING_TITLES = {
  covered: 'Text that is covered, or has the colour of its ground',
  clipped: 'Text that is clipped away',
  'earlier-revision': 'Text that a later save took out, and that is still in the file',
  damaged: 'Pages that could not be read in full',
  limit: 'Limits that were reached, so that findings may be missing',
  unmapped: 'Glyphs with no Unicode mapping',
  'not-embedded': 'Fonts that are not embedded',
  'image-only': 'Pages with only an image',
  invisible: 'Invisible text',
  'off-page': 'Text outside the page',
  overprinted: 'Text painted more than once',
} as const;

export type Concealment = 'painted-over' | 'same-color' | 'under-pattern';

export interface Finding {
  readonly kind: keyof typeof FINDING_TITLES;
  readonly page: number;
  readonly box: Box | null;
  /** The text there, a font's name, or the cause. */
  readonly detail: string;
  readonly glyphs: number;
  /** What hides the text, in a finding of the kind `covered`. */
  readonly cause?: Concealment;
  /** Set if a black box hides the text, as after a redaction that failed. */
  readonly blackBox?: true;
  /** All of a hidden text that is too long for `detail`. */
  readonly text?: string;
  /** Where else the file has words of a hidden text: in its metadata, a bookmark or an attachment. */
  readonly alsoIn?: readonly { readonly place: string; readonly words: readonly string[] }[];
  /** The last revision that has the text, from 1. */
  readonly revision?: number;
}

const CAUSES: Readonly<Record<Concealment, string>> = {
  'painted-over': 'is painted over',
  'same-color': 'has the colour of its ground',
  'under-pattern': 'lies under a pattern or a gradient, which may hide it',
};

export function causeOf({ cause }: Finding): string | undefined {
  return cause && CAUSES[cause];
}

/** Remarks on where else the file has a finding's text. */
export function remarksOn({ alsoIn = [], revision }: Finding): string[] {
  return [
    ...(revision === undefined ? [] : [`in revision ${revision}`]),
    ...alsoIn.map(({ place, words }) => `also in ${place}: ${words.join(', ')}`),
  ];
}
