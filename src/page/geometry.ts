/** An affine transform in PDF's order: x' = a·x + c·y + e, y' = b·x + d·y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];
export type Point = readonly [x: number, y: number];
export type Box = readonly [left: number, bottom: number, right: number, top: number];
/** A parallelogram around text: bottom at its start, bottom at its end, top at its end, top at its start. */
export type Quad = readonly [Point, Point, Point, Point];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** The transform that applies `m`, then `n`. */
export function multiply(m: ArrayLike<number>, n: Matrix): Matrix {
  return [
    m[0] * n[0] + m[1] * n[2],
    m[0] * n[1] + m[1] * n[3],
    m[2] * n[0] + m[3] * n[2],
    m[2] * n[1] + m[3] * n[3],
    m[4] * n[0] + m[5] * n[2] + n[4],
    m[4] * n[1] + m[5] * n[3] + n[5],
  ];
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const det = a * d - b * c;
  return [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det];
}

export function transformPoint(m: Matrix, x: number, y: number): Point {
  return [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
}

export function transformBox(m: Matrix, box: ArrayLike<number>): Box {
  // Each coordinate is a sum of a term in x and a term in y, so its extremes are the sums of theirs.
  const left = Math.min(m[0] * box[0], m[0] * box[2]) + Math.min(m[2] * box[1], m[2] * box[3]);
  const right = Math.max(m[0] * box[0], m[0] * box[2]) + Math.max(m[2] * box[1], m[2] * box[3]);
  const bottom = Math.min(m[1] * box[0], m[1] * box[2]) + Math.min(m[3] * box[1], m[3] * box[3]);
  const top = Math.max(m[1] * box[0], m[1] * box[2]) + Math.max(m[3] * box[1], m[3] * box[3]);
  return [left + m[4], bottom + m[5], right + m[4], top + m[5]];
}

export function boxAround(points: Iterable<Point>): Box {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (const [x, y] of points) {
    left = Math.min(left, x);
    bottom = Math.min(bottom, y);
    right = Math.max(right, x);
    top = Math.max(top, y);
  }
  return [left, bottom, right, top];
}

export function unite(a: Box, b: Box): Box {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

export function commonPart(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

export function grow([left, bottom, right, top]: Box, margin: number): Box {
  return [left - margin, bottom - margin, right + margin, top + margin];
}

export function touches(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function contains(box: Box, x: number, y: number): boolean {
  return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
}

/** Rounds to a thousandth, finer than any PDF places its text, for output. */
export function rounded(value: number): number {
  return Math.round(value * 1000) / 1000 + 0;
}

export function roundedBox(box: Box): Box {
  return [rounded(box[0]), rounded(box[1]), rounded(box[2]), rounded(box[3])];
}

/** An annotation's quads, from its /QuadPoints, which give the top edge first, or else from its /Rect. */
export function quadsOfAnnotation(quadPoints: ArrayLike<number>, rectangle: ArrayLike<number>): Quad[] {
  const [left, bottom, right, top] = Array.from(rectangle);
  const points = quadPoints.length >= 8 ? quadPoints : [left, top, right, top, left, bottom, right, bottom];
  return Array.from({ length: points.length >> 3 }, (_, quad): Quad => {
    const corner = (i: number): Point => [points[8 * quad + 2 * i], points[8 * quad + 2 * i + 1]];
    return [corner(2), corner(3), corner(1), corner(0)];
  });
}
