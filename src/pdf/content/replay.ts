import { IDENTITY, grow, multiply, touches, transformBox, type Box, type Matrix } from '../../page/geometry';
import type { PaintState } from '../../page/page';
import type { Paint, PlacedImage, Shape } from '../../page/shape';
import { OPS, type OperatorSink } from '../pdfjs/core';
import type { PdfFont } from '../fonts/font';
import { isMasked, isOnePixelStencil, type ImageSource } from '../images/image-source';
import { MAX_SHAPES_PER_PAGE } from '../../page/limits';
import { blendingOf, initialState, mixingOf, type GraphicsState } from './graphics-state';
import type { MarkedContentStack } from './marked-content';
import { collectBar, collectDot, collectLineArt, type LineArt } from './rules';
import { clipTo, countSegments, createShape, mayOutlineLetters, rectanglePath } from './shapes';
import { Typesetter } from './typesetter';

/** Text render modes from this one up also add the glyphs to the clip. */
const CLIPPING_RENDER_MODE = 4;
/** A box that is larger than every page, in points. */
const ANY_PAGE: Box = [-1e6, -1e6, 1e6, 1e6];

/** Follows the graphics state through a page's operators, as pdf.js emits them, and records what they paint. */
export class Replay implements OperatorSink {
  readonly typesetter = new Typesetter();
  readonly lineArt: LineArt = { rules: [], shades: [], figures: [] };
  readonly dots: Box[] = [];
  readonly images: PlacedImage[] = [];
  readonly shapes: Shape[] = [];
  readonly overlays: (Shape | PlacedImage)[] = [];
  pathCount = 0;
  segmentCount = 0;
  outlineSegmentCount = 0;
  #paintCount = 0;
  /** Annotations come after the page's own content, and are no part of its rules, images and cost. */
  #inAnnotations = false;
  /** The operator by which the next path will clip. */
  #clipOperator: number | undefined;
  #clipsByText = false;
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
    this.#state = initialState(userToPage);
  }

  get state(): Readonly<GraphicsState> {
    return this.#state;
  }

  /** Starts afresh for an annotation's appearance, which `toPage` puts in its place. */
  beginAnnotation(toPage: Matrix, opacity: number): void {
    this.#inAnnotations = true;
    this.#saved.length = this.#formDepths.length = 0;
    this.#state = initialState(toPage);
    this.#state.groupMixing = mixingOf(this.#state, opacity);
  }

  addDependency(): void {}

  addOp(operator: number, operands: unknown[] | null): void {
    const args = operands ?? [];
    const state = this.#state;
    switch (operator) {
      case OPS.showText:
        this.#clipsByText ||= state.paint.renderMode >= CLIPPING_RENDER_MODE;
        return this.typesetter.show(args[0] as unknown[], state, this.#marks);
      case OPS.endText:
        if (this.#clipsByText) state.clip = { box: state.clip.box, outlines: null };
        this.#clipsByText = false;
        return;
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
        state.fillsPattern = false;
        return this.#paint('fill', String(args[0]));
      case OPS.setFillColorN:
        state.fillsPattern = true;
        return;
      case OPS.setStrokeColorN:
        state.strokesPattern = true;
        return;
      case OPS.setLineCap:
        state.roundEnds = args[0] !== 0;
        return;
      case OPS.clip:
      case OPS.eoClip:
        this.#clipOperator = operator;
        return;
      case OPS.setStrokeRGBColor:
        state.strokesPattern = false;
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
        return this.#enterForm(args as [number[], number[], string | null, boolean]);
      case OPS.paintFormXObjectEnd:
        this.#saved.length = this.#formDepths.pop() ?? 0;
        this.#state = this.#saved.pop() ?? state;
        return this.#marks.leaveForm();
      case OPS.constructPath:
        return this.#paintPath(args as [number, [Float32Array | null], Float32Array]);
      case OPS.shadingFill:
        return this.#paintGradient();
      case OPS.paintImageXObject:
        return this.#paintImage(args[0] as ImageSource);
      case OPS.beginMarkedContent:
      case OPS.beginMarkedContentProps:
        return this.#marks.begin(args[0], args[1], args[2]);
      case OPS.endMarkedContent:
        return this.#marks.end();
    }
  }

  #enterForm([matrix, bounds, id, isGroup]: [number[], number[], string | null, boolean]): void {
    const state = this.#state;
    this.#formDepths.push(this.#saved.push({ ...state }));
    state.ctm = multiply(toMatrix(matrix), state.ctm);
    if (bounds.length === 4) {
      const path = rectanglePath([bounds[0], bounds[1], bounds[2], bounds[3]]);
      state.clip = clipTo(state.clip, { path, matrix: state.ctm, evenOdd: false }, bounds);
    }
    if (isGroup) state.groupMixing = mixingOf(state, state.paint.fillOpacity);
    this.#marks.enterForm(id ?? '');
  }

  #paintPath([operator, [path], bounds]: [number, [Float32Array | null], Float32Array]): void {
    const state = this.#state;
    if (path && operator !== OPS.endPath && !this.#marks.hidden) {
      const box = transformBox(state.ctm, bounds);
      if (!this.#inAnnotations) this.#measurePath(operator, path, box);
      const kept = this.#inAnnotations ? this.overlays : this.shapes;
      if (this.keepsShapes && kept.length < MAX_SHAPES_PER_PAGE)
        kept.push(createShape(operator, path, state, this.#place(box)));
    }
    if (path && this.#clipOperator !== undefined)
      state.clip = clipTo(state.clip, { path, matrix: state.ctm, evenOdd: this.#clipOperator === OPS.eoClip }, bounds);
    this.#clipOperator = undefined;
  }

  #measurePath(operator: number, path: Float32Array, box: Box): void {
    const segments = countSegments(path);
    this.pathCount++;
    this.segmentCount += segments;
    if (!touches(box, grow(this.#state.clip.box, this.#state.paint.lineWidth))) return;
    if (mayOutlineLetters(operator, path, segments)) this.outlineSegmentCount += segments;
    collectLineArt(operator, path, box, this.#state, this.lineArt);
    collectDot(box, this.dots);
  }

  /** Records a shading (`sh`), which fills the whole clip. */
  #paintGradient(): void {
    if (!this.keepsShapes || this.#marks.hidden || this.overlays.length >= MAX_SHAPES_PER_PAGE) return;
    const state = { ...this.#state, ctm: IDENTITY, fillsPattern: true };
    this.overlays.push(createShape(OPS.fill, rectanglePath(ANY_PAGE), state, this.#place(ANY_PAGE)));
  }

  #paintImage(source: ImageSource): void {
    if (this.#marks.hidden) return;
    const { ctm: matrix, paint } = this.#state;
    const opaque = mixingOf(this.#state, paint.fillOpacity) === 'opaque';
    const masked = isMasked(source);
    const image = {
      ...this.#place(transformBox(matrix, [0, 0, 1, 1])),
      matrix,
      opaque,
      masked,
      fill: paint.fill,
      source,
    };
    (this.#inAnnotations ? this.overlays : this.images).push(image);
    if (!this.#inAnnotations && isOnePixelStencil(source)) collectBar(image.box, paint.fill, this.lineArt);
  }

  #place(box: Box): Paint {
    return { box, after: this.typesetter.glyphs.length, order: this.#paintCount++, clip: this.#state.clip };
  }

  /** Sets one property of the paint state. Text runs share that object, so a change makes a copy. */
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
      else if (key === 'BM') this.#state.blending = blendingOf(value);
      else if (key === 'SMask') this.#state.softMasked = value !== false;
      else if (key === 'LC') this.#state.roundEnds = value !== 0;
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
