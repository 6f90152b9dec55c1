import { IDENTITY, multiply, transformBox, type Box, type Matrix } from '../../page/geometry';
import { INITIAL_PAINT, type PaintState, type Rule } from '../../page/page';
import type { PlacedImage, Shape } from '../../page/shape';
import { OPS, type OperatorSink } from '../pdfjs/core';
import type { PdfFont } from '../fonts/font';
import { isMasked, type ImageSource } from '../images/image-source';
import { MAX_SHAPES_PER_PAGE } from '../../page/limits';
import type { MarkedContentStack } from './marked-content';
import { collectDot, collectRules } from './rules';
import { clipTo, countSegments, createShape } from './shapes';
import { Typesetter, type GraphicsState } from './typesetter';

/** Follows the graphics state through a page's operators, as pdf.js emits them, and records what they paint. */
export class Replay implements OperatorSink {
  readonly typesetter = new Typesetter();
  readonly rules: Rule[] = [];
  readonly dots: Box[] = [];
  readonly images: PlacedImage[] = [];
  readonly shapes: Shape[] = [];
  pathCount = 0;
  segmentCount = 0;
  #clipping = false;
  readonly #marks: MarkedContentStack;
  readonly #saved: GraphicsState[] = [];
  /** The depth of `#saved` inside each open form, below which a stray `Q` may not reach. */
  readonly #formDepths: number[] = [];
  #state: GraphicsState;

  constructor(
    userToPage: Matrix,
    marks: MarkedContentStack,
    private readonly keepsShapes: boolean,
  ) {
    this.#marks = marks;
    this.#state = {
      ctm: userToPage,
      font: null,
      fontSize: 0,
      paint: INITIAL_PAINT,
      clip: [-Infinity, -Infinity, Infinity, Infinity],
      seeThrough: false,
      patterned: false,
    };
  }

  addDependency(): void {}

  addOp(operator: number, operands: unknown[] | null): void {
    const args = operands ?? [];
    const state = this.#state;
    switch (operator) {
      case OPS.showText:
        return this.typesetter.show(args[0] as unknown[], state, this.#marks);
      case OPS.moveText:
        return this.typesetter.moveLine(finite(args[0]), finite(args[1]));
      case OPS.setLeadingMoveText:
        this.#paint('leading', -finite(args[1]));
        return this.typesetter.moveLine(finite(args[0]), finite(args[1]));
      case OPS.nextLine:
        return this.typesetter.moveLine(0, -state.paint.leading);
      case OPS.beginText:
        return this.typesetter.setMatrix(IDENTITY);
      case OPS.setTextMatrix:
        return this.typesetter.setMatrix(toMatrix(args));
      case OPS.setFont:
        return this.#setFont(args);
      case OPS.setCharSpacing:
        return this.#paint('charSpacing', finite(args[0]));
      case OPS.setWordSpacing:
        return this.#paint('wordSpacing', finite(args[0]));
      case OPS.setHScale:
        return this.#paint('horizontalScale', finite(args[0]));
      case OPS.setLeading:
        return this.#paint('leading', finite(args[0]));
      case OPS.setTextRise:
        return this.#paint('rise', finite(args[0]));
      case OPS.setTextRenderingMode:
        return this.#paint('renderMode', finite(args[0]) & 7);
      case OPS.setLineWidth:
        return this.#paint('lineWidth', finite(args[0]));
      case OPS.setFillRGBColor:
        state.patterned = false;
        return this.#paint('fill', String(args[0]));
      case OPS.setFillColorN:
        state.patterned = true;
        return;
      case OPS.clip:
      case OPS.eoClip:
        this.#clipping = true;
        return;
      case OPS.setStrokeRGBColor:
        return this.#paint('stroke', String(args[0]));
      case OPS.setGState:
        return this.#setParameters(args[0] as [string, unknown][]);
      case OPS.save:
        this.#saved.push({ ...state });
        return;
      case OPS.restore:
        if (this.#saved.length > (this.#formDepths.at(-1) ?? 0)) this.#state = this.#saved.pop() ?? state;
        return;
      case OPS.transform:
        state.ctm = multiply(toMatrix(args), state.ctm);
        return;
      case OPS.paintFormXObjectBegin:
        return this.#enterForm(args as [number[], number[], string | null]);
      case OPS.paintFormXObjectEnd:
        this.#saved.length = this.#formDepths.pop() ?? 0;
        this.#state = this.#saved.pop() ?? state;
        return this.#marks.leaveForm();
      case OPS.constructPath:
        return this.#paintPath(args as [number, [Float32Array | null], Float32Array]);
      case OPS.paintImageXObject:
        return this.#paintImage(args[0] as ImageSource);
      case OPS.beginMarkedContent:
      case OPS.beginMarkedContentProps:
        return this.#marks.begin(args[0], args[1], args[2]);
      case OPS.endMarkedContent:
        return this.#marks.end();
    }
  }

  #enterForm([matrix, bounds, id]: [number[], number[], string | null]): void {
    const state = this.#state;
    this.#formDepths.push(this.#saved.push({ ...state }));
    state.ctm = multiply(toMatrix(matrix), state.ctm);
    if (bounds.length === 4) state.clip = clipTo(state.clip, transformBox(state.ctm, bounds));
    state.seeThrough ||= state.paint.fillOpacity < 1;
    this.#marks.enterForm(id ?? '');
  }

  #paintPath([operator, [path], bounds]: [number, [Float32Array | null], Float32Array]): void {
    const state = this.#state;
    if (path && operator !== OPS.endPath && !this.#marks.hidden) {
      this.pathCount++;
      this.segmentCount += countSegments(path);
      collectRules(operator, path, state, this.rules);
      collectDot(transformBox(state.ctm, bounds), this.dots);
      const kept = this.keepsShapes && this.shapes.length < MAX_SHAPES_PER_PAGE;
      if (kept) this.shapes.push(createShape(operator, path, bounds, state, this.typesetter.glyphs.length));
    }
    if (path && this.#clipping && this.keepsShapes)
      state.clip = clipTo(state.clip, transformBox(state.ctm, bounds), path);
    this.#clipping = false;
  }

  #paintImage(source: ImageSource): void {
    if (this.#marks.hidden) return;
    const { ctm: matrix, clip, paint, seeThrough } = this.#state;
    const opaque = !seeThrough && paint.fillOpacity === 1 && !isMasked(source);
    const after = this.typesetter.glyphs.length;
    this.images.push({
      box: transformBox(matrix, [0, 0, 1, 1]),
      matrix,
      after,
      clip,
      opaque,
      fill: paint.fill,
      source,
    });
  }

  /** Runs share their paint state, so a change makes a new one. */
  #paint<K extends keyof PaintState>(key: K, value: PaintState[K]): void {
    if (this.#state.paint[key] === value) return;
    const paint = { ...this.#state.paint };
    paint[key] = value;
    this.#state.paint = paint;
  }

  #setFont([font, size]: unknown[]): void {
    this.#state.font = font as PdfFont;
    this.#state.fontSize = finite(size);
  }

  #setParameters(parameters: [string, unknown][]): void {
    for (const [key, value] of parameters) {
      if (key === 'Font') this.#setFont(value as unknown[]);
      else if (key === 'BM' || key === 'SMask') this.#state.seeThrough ||= value !== false && value !== 'source-over';
      else if (key === 'LW') this.#paint('lineWidth', finite(value));
      else if (key === 'ca') this.#paint('fillOpacity', finite(value));
      else if (key === 'CA') this.#paint('strokeOpacity', finite(value));
    }
  }
}

function finite(operand: unknown): number {
  return typeof operand === 'number' && Number.isFinite(operand) ? operand : 0;
}

function toMatrix(operands: unknown[]): Matrix {
  return operands.length === 6 && operands.every(Number.isFinite) ? (operands as unknown as Matrix) : IDENTITY;
}
