import type { Matrix } from '../../page/geometry';
import { INITIAL_PAINT, type PaintState } from '../../page/page';
import { NO_CLIP, type Clip, type Mixing } from '../../page/shape';
import type { PdfFont } from '../fonts/font';

/** Through paint of this opacity nothing can be read. */
const MIN_HIDING_OPACITY = 0.95;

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
    fillsPattern: false,
    strokesPattern: false,
    roundEnds: false,
  };
}

/** How paint mixes with the page in a blend mode, given by pdf.js's name for it. */
export function blendingOf(mode: unknown): Mixing {
  return mode === 'source-over' ? 'opaque' : mode === 'multiply' || mode === 'darken' ? 'darkening' : 'see-through';
}

export function mixingOf({ blending, softMasked, groupMixing }: GraphicsState, opacity: number): Mixing {
  if (softMasked || opacity < MIN_HIDING_OPACITY || groupMixing === 'see-through') return 'see-through';
  return blending === 'opaque' ? groupMixing : blending;
}
