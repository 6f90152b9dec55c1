import { IDENTITY, grow, multiply, touches, transformBox, type Box, type Matrix } from '../../page/geometry';
import { MAX_SHAPES_PER_PAGE } from '../../page/limits';
import { PaintState } from '../../page/page';
import type { Paint, PlacedImage, Shape } from '../../page/shape';
import { isMasked, isOnePixelStencil, type ImageSource } from '../images/image-source';
import { numbersAt } from '../objects/entries';
import type { Dict } from '../pdfjs/core';
import { copyOfState, initialState, mixingOf, toMatrix, type GraphicsState } from './graphics-state';
import type { MarkedContentStack } from './marked-content';
import type { ReplayObserver } from './observer';
import type { BuiltPath } from './path-builder';
import { collectBar, collectDot, collectLineArt, type LineArt } from './rules';
import { clipTo, countSegments, createShape, mayOutlineLetters, rectanglePath, type Painting } from './shapes';
import { Typesetter } from './typesetter';

/** Text render modes from this one up also add the glyphs to the clip. */
const CLIPPING_RENDER_MODE = 4;
/** A box that is larger than every page, in points. */
const ANY_PAGE: Box = [-1e6, -1e6, 1e6, 1e6];
const FILLING: Painting = { fills: true, strokes: false, evenOdd: false };

/** Keeps the graphics state while a page's operators run, and records what they paint. */
export class Replay {
  readonly typesetter = new Typesetter();
  readonly lineArt: LineArt = { rules: [], shades: [], figures: [] };
  readonly dots: Box[] = [];
  readonly images: PlacedImage[] = [];
  readonly shapes: Shape[] = [];
  readonly overlays: (Shape | PlacedImage)[] = [];
  pathCount = 0;
  segmentCount = 0;
  outlineSegmentCount = 0;
  /** Why some of the content could not be read: the first such reason. */
  damage: string | null = null;
  observer: ReplayObserver | undefined;
  state: GraphicsState;
  #paintCount = 0;
  /** Annotations come after the page's own content, and are no part of its rules, images and cost. */
  #inAnnotations = false;
  /** The rule by which the next path will clip. */
  #clipRule: 'nonzero' | 'even-odd' | undefined;
  #clipsByText = false;
  readonly #saved: GraphicsState[] = [];
  /** The depth of `#saved` inside each open form, below which a stray `Q` may not reach. */
  readonly #formDepths: number[] = [];

  constructor(
    userToPage: Matrix,
    readonly marks: MarkedContentStack,
    private readonly keepsShapes: boolean,
  ) {
    this.state = initialState(userToPage);
  }

  /** Starts afresh for an annotation's appearance, which `toPage` puts in its place. */
  beginAnnotation(toPage: Matrix, opacity: number): void {
    this.observer?.onAnnotation?.();
    this.#inAnnotations = true;
    this.#saved.length = this.#formDepths.length = 0;
    this.state = initialState(toPage);
    this.state.groupMixing = mixingOf(this.state, opacity);
  }

  save(): void {
    this.#saved.push(copyOfState(this.state));
  }

  restore(): void {
    if (this.#saved.length > (this.#formDepths.at(-1) ?? 0)) this.state = this.#saved.pop() ?? this.state;
  }

  /** Sets one property of the paint state. Text runs share that object, so a change makes a copy. */
  setPaint<K extends keyof PaintState>(key: K, value: PaintState[K]): void {
    if (this.state.paint[key] === value) return;
    const paint: { -readonly [Key in K]: PaintState[Key] } & PaintState = new PaintState(this.state.paint);
    paint[key] = value;
    this.state.paint = paint;
  }

  /** `items` are strings of raw bytes and `TJ` adjustments. */
  showText(items: readonly unknown[]): void {
    const { typesetter, state, observer } = this;
    const first = typesetter.glyphs.length;
    this.damage ??= state.font?.damage ?? null;
    this.#clipsByText ||= state.paint.renderMode >= CLIPPING_RENDER_MODE;
    observer?.onTextStart?.();
    typesetter.show(items, state, this.marks);
    observer?.onText?.(typesetter.glyphs.slice(first));
  }

  endText(): void {
    if (this.#clipsByText) this.state.clip = { box: this.state.clip.box, outlines: null };
    this.#clipsByText = false;
  }

  beginSequence(tag: string, properties: Dict | undefined): void {
    this.marks.begin(tag, properties);
    this.observer?.onSequence?.(tag, properties);
  }

  /** Begins a sequence of optional content. `membership` is in the form that `Layers.hides` takes. */
  beginLayer(membership: unknown): void {
    this.beginSequence('OC', undefined);
    this.marks.enterLayer(membership);
  }

  endSequence(): void {
    this.marks.end();
    this.observer?.onSequenceEnd?.();
  }

  beginForm(dict: Dict | undefined): void {
    this.save();
    this.#formDepths.push(this.#saved.length);
    const { state } = this;
    state.ctm = multiply(toMatrix(numbersAt(dict, 'Matrix')), state.ctm);
    const corners = numbersAt(dict, 'BBox');
    if (corners.length === 4) {
      const bounds: Box = [corners[0], corners[1], corners[2], corners[3]];
      state.clip = clipTo(state.clip, { path: rectanglePath(bounds), matrix: state.ctm, evenOdd: false }, bounds);
    }
    if (dict?.has('Group')) state.groupMixing = mixingOf(state, state.paint.fillOpacity);
    this.marks.enterForm(dict?.objId ?? '');
    this.observer?.onForm?.(dict);
  }

  endForm(): void {
    this.#saved.length = this.#formDepths.pop() ?? 0;
    this.state = this.#saved.pop() ?? this.state;
    this.marks.leaveForm();
    this.observer?.onFormEnd?.();
  }

  clipByNextPath(rule: 'nonzero' | 'even-odd'): void {
    this.#clipRule = rule;
  }

  paintPath(built: BuiltPath | undefined, painting: Painting): void {
    const { state } = this;
    const clipRule = this.#clipRule;
    this.#clipRule = undefined;
    if (!built) return;
    const { path, bounds } = built;
    if ((painting.fills || painting.strokes) && !this.marks.hidden) {
      const box = transformBox(state.ctm, bounds);
      if (!this.#inAnnotations) this.#measurePath(painting, path, box);
      const kept = this.#inAnnotations ? this.overlays : this.shapes;
      if (this.keepsShapes && kept.length < MAX_SHAPES_PER_PAGE)
        this.#keep(kept, createShape(painting, path, state, this.#place(box)));
    }
    if (clipRule)
      state.clip = clipTo(state.clip, { path, matrix: state.ctm, evenOdd: clipRule === 'even-odd' }, bounds);
  }

  /** Records a shading (`sh`), which fills the whole clip. */
  paintGradient(): void {
    if (!this.keepsShapes || this.marks.hidden || this.overlays.length >= MAX_SHAPES_PER_PAGE) return;
    const state = { ...this.state, ctm: IDENTITY, fillsPattern: true };
    this.#keep(this.overlays, createShape(FILLING, rectanglePath(ANY_PAGE), state, this.#place(ANY_PAGE)));
  }

  paintImage(source: ImageSource): void {
    if (this.marks.hidden) return;
    const { ctm: matrix, paint } = this.state;
    const opaque = mixingOf(this.state, paint.fillOpacity) === 'opaque';
    const { box, after, order, clip } = this.#place(transformBox(matrix, [0, 0, 1, 1]));
    const image = { box, after, order, clip, matrix, opaque, masked: isMasked(source), fill: paint.fill, source };
    this.#keep(this.#inAnnotations ? this.overlays : this.images, image);
    if (!this.#inAnnotations && isOnePixelStencil(source)) collectBar(box, paint.fill, this.lineArt);
  }

  #measurePath(painting: Painting, path: Float32Array, box: Box): void {
    const segments = countSegments(path);
    this.pathCount++;
    this.segmentCount += segments;
    if (!touches(box, grow(this.state.clip.box, this.state.paint.lineWidth))) return;
    if (mayOutlineLetters(painting, path, segments)) this.outlineSegmentCount += segments;
    collectLineArt(painting, path, box, this.state, this.lineArt);
    collectDot(box, this.dots);
  }

  #keep<T extends Shape | PlacedImage>(list: T[], paint: T): void {
    list.push(paint);
    this.observer?.onPaint?.(paint);
  }

  #place(box: Box): Paint {
    return { box, after: this.typesetter.glyphs.length, order: this.#paintCount++, clip: this.state.clip };
  }
}
