import type { Box } from '../../page/geometry';
import { CLOSE, CURVE, LINE, MOVE } from '../../page/shape';
import { Util } from '../pdfjs/core';

/** A finished path and the box around it, both in user space. */
export interface BuiltPath {
  readonly path: Float32Array;
  readonly bounds: Box;
}

/** The path that the operators `m`, `l`, `c`, `v`, `y`, `h` and `re` build, until another paints it. */
export class PathBuilder {
  /** The current point. */
  x = 0;
  y = 0;
  #steps: number[] = [];
  #bounds = noBounds();

  moveTo(x: number, y: number): void {
    this.#steps.push(MOVE, x, y);
    this.#reach(x, y);
  }

  lineTo(x: number, y: number): void {
    this.#steps.push(LINE, x, y);
    this.#reach(x, y);
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#steps.push(CURVE, x1, y1, x2, y2, x, y);
    Util.bezierBoundingBox(this.x, this.y, x1, y1, x2, y2, x, y, this.#bounds);
    this.#reach(x, y);
  }

  /** A rectangle without an area is one line. */
  rectangle(x: number, y: number, width: number, height: number): void {
    const hasArea = width !== 0 && height !== 0;
    this.moveTo(x, y);
    if (hasArea) this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    if (hasArea) this.lineTo(x, y + height);
    this.close();
    this.#reach(x, y);
  }

  close(): void {
    if (this.#steps.length > 0) this.#steps.push(CLOSE);
  }

  /** Hands over the path, if there is one, and begins the next. Its bounds are rounded as its points are. */
  take(): BuiltPath | undefined {
    if (this.#steps.length === 0) return undefined;
    const path = new Float32Array(this.#steps);
    const bounds = this.#bounds;
    this.#steps = [];
    this.#bounds = noBounds();
    const { fround } = Math;
    return { path, bounds: [fround(bounds[0]), fround(bounds[1]), fround(bounds[2]), fround(bounds[3])] };
  }

  #reach(x: number, y: number): void {
    this.x = x;
    this.y = y;
    Util.pointBoundingBox(x, y, this.#bounds);
  }
}

function noBounds(): number[] {
  return [Infinity, Infinity, -Infinity, -Infinity];
}
