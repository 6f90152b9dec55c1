import { IDENTITY, multiply, transformBox, type Box, type Matrix } from '../page/geometry';
import type { PaintState, Rule } from '../page/page';
import { OPS, type OperatorSink } from './core';
import type { PdfFont } from './font';
import type { MarkedContentStack } from './marked-content';
import { collectRules } from './rules';
import { Typesetter, type GraphicsState } from './typesetter';

const INITIAL_PAINT: PaintState = {
  rise: 0,
  charSpacing: 0,
  wordSpacing: 0,
  horizontalScale: 100,
  leading: 0,
  renderMode: 0,
  fill: '#000000',
  stroke: '#000000',
  fillOpacity: 1,
  strokeOpacity: 1,
  lineWidth: 1,
};

/** Follows the graphics state through a page's operators, as pdf.js emits them, and records what they paint. */
export class Replay implements OperatorSink {
  readonly typesetter = new Typesetter();
  readonly rules: Rule[] = [];
  readonly images: Box[] = [];
  readonly #marks: MarkedContentStack;
  readonly #saved: GraphicsState[] = [];
  /** The depth of `#saved` inside each open form, below which a stray `Q` may not reach. */
  readonly #formDepths: number[] = [];
  #state: GraphicsState;

  constructor(userToPage: Matrix, marks: MarkedContentStack) {
    this.#marks = marks;
    this.#state = { ctm: userToPage, font: null, fontSize: 0, paint: INITIAL_PAINT };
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
        return this.#paint('fill', String(args[0]));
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
        this.#formDepths.push(this.#saved.push({ ...state }));
        state.ctm = multiply(toMatrix(args[0] as unknown[]), state.ctm);
        return this.#marks.enterForm(typeof args[1] === 'string' ? args[1] : '');
      case OPS.paintFormXObjectEnd:
        this.#saved.length = this.#formDepths.pop() ?? 0;
        this.#state = this.#saved.pop() ?? state;
        return this.#marks.leaveForm();
      case OPS.constructPath:
        if (this.#marks.hidden) return;
        return collectRules(args[0] as number, (args[1] as [Float32Array | null])[0], state, this.rules);
      case OPS.paintImageXObject:
        if (!this.#marks.hidden) this.images.push(transformBox(state.ctm, [0, 0, 1, 1]));
        return;
      case OPS.beginMarkedContent:
      case OPS.beginMarkedContentProps:
        return this.#marks.begin(args[0], args[1], args[2]);
      case OPS.endMarkedContent:
        return this.#marks.end();
    }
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
