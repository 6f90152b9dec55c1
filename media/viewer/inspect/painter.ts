import { transformBox, transformPoint, type Box, type Matrix, type Point } from '../../../src/page/geometry';

/** Paths are stroked in batches of this many shapes: one huge path is far slower to draw. */
const BATCH = 256;

/** Draws shapes of page space on a canvas, with lines one CSS pixel wide, and skips those outside it. */
export class Painter {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly toCanvas: Matrix,
    private readonly density: number,
  ) {
    context.lineWidth = density;
    context.font = `${10 * density}px sans-serif`;
  }

  /** `quads` has eight numbers for each. A fill is translucent. */
  quads(quads: Float32Array, color: string, style: 'stroke' | 'fill', keep?: (index: number) => boolean): void {
    const { context, toCanvas: m } = this;
    context.strokeStyle = context.fillStyle = color;
    context.globalAlpha = style === 'fill' ? 0.35 : 0.85;
    this.#batched(quads.length / 8, style, (i) => {
      if ((keep && !keep(i)) || !this.#isNear(quads, 8 * i)) return;
      for (let corner = 0; corner <= 4; corner++) {
        const x = quads[8 * i + ((2 * corner) % 8)];
        const y = quads[8 * i + ((2 * corner) % 8) + 1];
        context[corner === 0 ? 'moveTo' : 'lineTo'](m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]);
      }
    });
  }

  lines(count: number, color: string, line: (index: number) => readonly [Point, Point] | undefined): void {
    const { context } = this;
    context.strokeStyle = color;
    context.globalAlpha = 0.85;
    this.#batched(count, 'stroke', (i) => {
      const ends = line(i);
      if (!ends) return;
      context.moveTo(...transformPoint(this.toCanvas, ...ends[0]));
      context.lineTo(...transformPoint(this.toCanvas, ...ends[1]));
    });
  }

  box(box: Box, color: string, label?: string): void {
    const [left, top, right, bottom] = transformBox(this.toCanvas, box);
    this.context.strokeStyle = color;
    this.context.globalAlpha = 0.85;
    this.context.strokeRect(left, top, right - left, bottom - top);
    if (label !== undefined) this.#tag(label, left, top - 11 * this.density, color);
  }

  /** A label that ends `shift` pixels to the left of a point. */
  label(text: string, point: Point, color: string, shift: number): void {
    const [x, y] = transformPoint(this.toCanvas, ...point);
    this.#tag(text, x - this.context.measureText(text).width - shift * this.density, y - 10 * this.density, color);
  }

  #tag(text: string, x: number, y: number, color: string): void {
    const { context, density } = this;
    context.fillStyle = color;
    context.globalAlpha = 0.9;
    context.fillRect(x, y, context.measureText(text).width + 4 * density, 11 * density);
    context.fillStyle = '#fff';
    context.globalAlpha = 1;
    context.fillText(text, x + 2 * density, y + 9 * density);
  }

  #isNear(quads: Float32Array, at: number): boolean {
    const { toCanvas: m, context } = this;
    const x = m[0] * quads[at] + m[2] * quads[at + 1] + m[4];
    const y = m[1] * quads[at] + m[3] * quads[at + 1] + m[5];
    const reach =
      (Math.abs(quads[at + 4] - quads[at]) + Math.abs(quads[at + 5] - quads[at + 1])) * Math.abs(m[0] + m[1]) * 2;
    return x > -reach && y > -reach && x < context.canvas.width + reach && y < context.canvas.height + reach;
  }

  #batched(count: number, style: 'stroke' | 'fill', trace: (index: number) => void): void {
    for (let from = 0; from < count; from += BATCH) {
      this.context.beginPath();
      for (let i = from; i < Math.min(count, from + BATCH); i++) trace(i);
      this.context[style]();
    }
  }
}
