import { IDENTITY, type Matrix } from '../../page/geometry';
import { INITIAL_PAINT, type PaintState } from '../../page/page';
import { NO_CLIP, type Clip, type Mixing } from '../../page/shape';
import type { PdfFont } from '../fonts/font';
import { ColorSpaceUtils, type ColorSpace } from '../pdfjs/core';

/** Through paint of this opacity nothing can be read. */
const MIN_HIDING_OPACITY = 0.95;

/** How paint mixes with the page in each of the standard's blend modes. */
const BLEND_MODES: Readonly<Record<Mixing, readonly string[]>> = {
  opaque: ['Normal', 'Compatible'],
  darkening: ['Multiply', 'Darken'],
  'see-through': [
    ...['Screen', 'Overlay', 'Lighten', 'ColorDodge', 'ColorBurn', 'HardLight', 'SoftLight', 'Difference', 'Exclusion'],
    ...['Hue', 'Saturation', 'Color', 'Luminosity'],
  ],
};

export interface GraphicsState {
  /** User space to page space. */
  ctm: Matrix;
  font: PdfFont | null;
  fontSize: number;
  paint: PaintState;
  clip: Clip;
  /** How paint mixes with the page by the blend mode alone, without opacity and masks. */
  blending: Mixing;
  softMasked: boolean;
  /** How the open transparency groups mix with the page. Nothing inside them can undo that. */
  groupMixing: Mixing;
  fillSpace: ColorSpace;
  strokeSpace: ColorSpace;
  fillsPattern: boolean;
  strokesPattern: boolean;
  roundEnds: boolean;
}

export function initialState(userToPage: Matrix): GraphicsState {
  return {
    ctm: userToPage,
    font: null,
    fontSize: 0,
    paint: INITIAL_PAINT,
    clip: NO_CLIP,
    blending: 'opaque',
    softMasked: false,
    groupMixing: 'opaque',
    fillSpace: ColorSpaceUtils.gray,
    strokeSpace: ColorSpaceUtils.gray,
    fillsPattern: false,
    strokesPattern: false,
    roundEnds: false,
  };
}

export function copyOfState(state: GraphicsState): GraphicsState {
  const { ctm, font, fontSize, paint, clip, blending, softMasked, groupMixing } = state;
  const { fillSpace, strokeSpace, fillsPattern, strokesPattern, roundEnds } = state;
  return {
    ctm,
    font,
    fontSize,
    paint,
    clip,
    blending,
    softMasked,
    groupMixing,
    fillSpace,
    strokeSpace,
    fillsPattern,
    strokesPattern,
    roundEnds,
  };
}

/** A matrix that is not six numbers changes nothing. */
export function toMatrix(values: readonly unknown[]): Matrix {
  if (values.length !== 6 || !values.every(Number.isFinite)) return IDENTITY;
  const numbers = values as readonly number[];
  return [numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]];
}

/** How paint mixes with the page in the first of these blend modes that is known. */
export function blendingOf(modes: readonly string[]): Mixing {
  const mixings = Object.keys(BLEND_MODES) as Mixing[];
  return modes.flatMap((mode) => mixings.filter((mixing) => BLEND_MODES[mixing].includes(mode))).at(0) ?? 'opaque';
}

export function mixingOf({ blending, softMasked, groupMixing }: GraphicsState, opacity: number): Mixing {
  if (softMasked || opacity < MIN_HIDING_OPACITY || groupMixing === 'see-through') return 'see-through';
  return blending === 'opaque' ? groupMixing : blending;
}
