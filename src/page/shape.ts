import { transformPoint, type Box, type Matrix, type Point } from './geometry';

/** A path is a list of verbs, each followed by its coordinates, as pdf.js encodes it. */
export const MOVE = 0;
export const LINE = 1;
export const CURVE = 2;
export const QUADRATIC = 3;
export const CLOSE = 4;
/** The number of coordinates that follow each verb. */
export const OPERANDS = [2, 2, 6, 4, 0];
/** The number of straight lines that stand for one curve, where a rough outline will do. */
export const CURVE_STEPS = 4;

/** A path, and the rule for what lies inside it. */
export interface Outline {
  readonly path: Float32Array;
  /** From the path's coordinates to page space. */
  readonly matrix: Matrix;
  readonly evenOdd: boolean;
}

/** The area to which painting is confined. */
export interface Clip {
  /** Nothing shows outside this box. */
  readonly box: Box;
  /**
   * The clipping paths that are not upright rectangles, and so cut away more than `box` does. Null if they are not
   * known, as in a clip by text.
   */
  readonly outlines: readonly Outline[] | null;
}

export const NO_CLIP: Clip = { box: [-Infinity, -Infinity, Infinity, Infinity], outlines: [] };

/**
 * How paint mixes with what lies beneath: it hides that, darkens it as a highlighter does, or lets it show in another
 * way, through a soft mask, a blend mode or an opacity.
 */
export type Mixing = 'opaque' | 'darkening' | 'see-through';

/** Something painted, which may hide glyphs or be their ground. */
export interface Paint {
  /** In page space. */
  readonly box: Box;
  /** The number of glyphs that were painted before this paint. */
  readonly after: number;
  /** The paint's place in the order of the page's shapes and images. */
  readonly order: number;
  readonly clip: Clip;
}

export interface Ink {
  /** Null for a pattern or a gradient. */
  readonly color: string | null;
  readonly mixing: Mixing;
}

/** A filled or stroked path. */
export interface Shape extends Paint, Outline {
  readonly fill: Ink | null;
  /** The stroke's `width` is in points. */
  readonly stroke: (Ink & { readonly width: number; readonly roundEnds: boolean }) | null;
}

export interface PlacedImage extends Paint {
  /** From the image's unit square to page space. */
  readonly matrix: Matrix;
  /** Whether the image hides what lies beneath it, wherever its own mask does not let that show. */
  readonly opaque: boolean;
  readonly masked: boolean;
  /**
   * A masked image's opacity, once it has been decoded: a level out of 255 for each pixel, from the top-left corner.
   */
  readonly alpha?: { readonly width: number; readonly height: number; readonly levels: Uint8Array };
  /** The colour of a stencil mask. */
  readonly fill: string;
  /** What `pdf/` needs to decode it. */
  readonly source: unknown;
}

/** A path's subpaths in page space, with each curve cut into `steps` lines. */
export function flatten({ path, matrix }: Pick<Outline, 'path' | 'matrix'>, steps: number): Point[][] {
  const subpaths: Point[][] = [];
  let points: Point[] = [];
  for (let at = 0; at < path.length; at += 1 + OPERANDS[path[at]]) {
    const point = (i: number): Point => transformPoint(matrix, path[at + 1 + 2 * i], path[at + 2 + 2 * i]);
    if (path[at] === MOVE || subpaths.length === 0) subpaths.push((points = []));
    if (path[at] === CLOSE) {
      if (points.length > 0) points.push(points[0]);
    } else if (path[at] === CURVE && points.length > 0) {
      const controls = [points[points.length - 1], point(0), point(1), point(2)];
      for (let step = 1; step <= steps; step++) {
        const t = step / steps;
        const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
        const along = (axis: 0 | 1): number => weights.reduce((sum, weight, i) => sum + weight * controls[i][axis], 0);
        points.push([along(0), along(1)]);
      }
    } else points.push(point(OPERANDS[path[at]] / 2 - 1));
  }
  return subpaths;
}
