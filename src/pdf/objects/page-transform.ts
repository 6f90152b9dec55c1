import { multiply, type Matrix } from '../../page/geometry';
import type { CorePage } from '../pdfjs/core';

/** User space to page space: the crop box's corner, then /Rotate, then /UserUnit. */
export function pageTransform({ view: [left, bottom, right, top], rotate, userUnit }: CorePage): Matrix {
  const turns: readonly Matrix[] = [
    [1, 0, 0, 1, -left, -bottom],
    [0, -1, 1, 0, -bottom, right],
    [-1, 0, 0, -1, right, top],
    [0, 1, -1, 0, top, -left],
  ];
  return multiply(turns[rotate / 90], [userUnit, 0, 0, userUnit, 0, 0]);
}
