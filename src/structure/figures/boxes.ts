/** How the boxes of drawings and of text lie to each other. */
import { commonPart, type Box } from '../../page/geometry';

/** A box is inside another if this share of it is. */
const INSIDE_SHARE = 0.8;

export function areaOf([left, bottom, right, top]: Box): number {
  return Math.max(0, right - left) * Math.max(0, top - bottom);
}

export function isInside(inner: Box, outer: Box, minShare = INSIDE_SHARE): boolean {
  return areaOf(commonPart(inner, outer)) > minShare * areaOf(inner);
}

export function thicknessOf([left, bottom, right, top]: Box): number {
  return Math.min(right - left, top - bottom);
}

/** The gap from left to right between two boxes. It is 0 if one is above the other. */
export function gapAcross(a: Box, b: Box): number {
  return Math.max(0, a[0] - b[2], b[0] - a[2]);
}

export function isLevelWith(a: Box, b: Box): boolean {
  return a[1] < b[3] && a[3] > b[1];
}

export function middleHeight([, bottom, , top]: Box): number {
  return (bottom + top) / 2;
}
