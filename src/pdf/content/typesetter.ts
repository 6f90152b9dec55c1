import { IDENTITY, multiply, type Matrix } from '../../page/geometry';
import { Glyph, TextRun, type MarkedContent } from '../../page/page';
import type { PdfFont } from '../fonts/font';
import { MAX_GLYPHS_PER_PAGE } from '../../page/limits';
import { mixingOf, type GraphicsState } from './graphics-state';
import type { MarkedContentStack } from './marked-content';

const decoded = { charcode: 0, length: 1 };

/** Keeps the text matrices and places glyphs by them (ISO 32000, 9.4). */
export class Typesetter {
  readonly glyphs: Glyph[] = [];
  switchedOffCount = 0;
  #lineMatrix = IDENTITY;
  /** How far the pen has moved since the line began, in text space. */
  #penX = 0;
  #penY = 0;
  #operation = 0;
  #run: TextRun | undefined;

  /** From text space to user space, where the pen is. */
  get matrix(): Matrix {
    return multiply([1, 0, 0, 1, this.#penX, this.#penY], this.#lineMatrix);
  }

  setMatrix(matrix: Matrix): void {
    this.#lineMatrix = matrix;
    this.#penX = this.#penY = 0;
  }

  moveLine(x: number, y: number): void {
    const m = this.#lineMatrix;
    this.setMatrix([m[0], m[1], m[2], m[3], x * m[0] + y * m[2] + m[4], x * m[1] + y * m[3] + m[5]]);
  }

  /** `items` are strings of raw bytes and `TJ` adjustments. */
  show(items: readonly unknown[], state: GraphicsState, marks: MarkedContentStack): void {
    const { font, fontSize, paint } = state;
    if (!font || font.core.error !== undefined) return;
    const matrix = multiply(this.#lineMatrix, state.ctm);
    const run =
      this.#run && goesOn(this.#run, state, matrix, marks.current)
        ? this.#run
        : (this.#run = createRun(font, state, matrix, marks.current));
    const operation = this.#operation++;
    const penX = this.#penX * matrix[0] + this.#penY * matrix[2] + matrix[4];
    const penY = this.#penX * matrix[1] + this.#penY * matrix[3] + matrix[5];
    const painted = !marks.hidden && run.size > 0 && Number.isFinite(run.size + run.emWidth + penX + penY);

    // `distance` runs along the text-space axis of writing; vertical text advances down it.
    const scale = font.vertical ? 1 : paint.horizontalScale / 100;
    const stepX = (font.vertical ? matrix[2] : matrix[0]) * scale;
    const stepY = (font.vertical ? matrix[3] : matrix[1]) * scale;
    const em = fontSize * font.emScale * (font.vertical ? -1 : 1);
    const startX = penX + matrix[2] * paint.rise;
    const startY = penY + matrix[3] * paint.rise;
    const { cMap } = font.core;
    const { glyphs } = this;
    let distance = 0;
    for (const item of items) {
      if (typeof item === 'number') distance -= (item * fontSize) / 1000;
      if (typeof item !== 'string') continue;
      for (let at = 0; at < item.length;) {
        let code = item.charCodeAt(at);
        let length = 1;
        if (cMap) {
          cMap.readCharCode(item, at, decoded);
          ({ charcode: code, length } = decoded);
        }
        at += length;
        const character = font.character(code);
        if (painted) {
          glyphs.push(
            new Glyph(glyphs.length, operation, character, run, startX + stepX * distance, startY + stepY * distance),
          );
        } else if (marks.hidden && character.kind !== 'space') {
          this.switchedOffCount++;
        }
        distance += character.advance * em + paint.charSpacing;
        if (code === 0x20 && length === 1) distance += paint.wordSpacing;
      }
      if (glyphs.length > MAX_GLYPHS_PER_PAGE) {
        glyphs.length = MAX_GLYPHS_PER_PAGE;
        throw new Error(`it has more than ${MAX_GLYPHS_PER_PAGE.toLocaleString('en')} glyphs`);
      }
    }
    if (font.vertical) this.#penY += distance;
    else this.#penX += distance * scale;
  }
}

/** Whether text that is shown now differs from a run only by its place. Browsers show each glyph by itself. */
function goesOn(run: TextRun, state: GraphicsState, matrix: Matrix, marks: MarkedContent | null): boolean {
  const { axes } = run;
  const hasSameAxes = axes[0] === matrix[0] && axes[1] === matrix[1] && axes[2] === matrix[2] && axes[3] === matrix[3];
  const hasSameFont = run.font === state.font && run.nominalSize === state.fontSize;
  const hasSamePaint = run.state === state.paint && run.clip === state.clip && run.hasEffects === hasEffects(state);
  return hasSameAxes && hasSameFont && hasSamePaint && run.marks === marks;
}

function hasEffects(state: GraphicsState): boolean {
  return state.fillsPattern || state.strokesPattern || mixingOf(state, 1) !== 'opaque';
}

function createRun(font: PdfFont, state: GraphicsState, matrix: Matrix, marks: MarkedContent | null): TextRun {
  const height = state.fontSize * font.emScale;
  const width = (height * state.paint.horizontalScale) / 100;
  const rightX = matrix[0] * width;
  const rightY = matrix[1] * width;
  const area = rightX * matrix[3] * height - rightY * matrix[2] * height;
  // A Type 3 font in mirrored text space draws its glyphs upside down, to come out upright.
  const flip = area < 0 && font.core.isType3Font ? -height : height;
  const topX = matrix[2] * flip;
  const topY = matrix[3] * flip;
  const alongX = font.vertical ? -topX : rightX;
  const alongY = font.vertical ? -topY : rightY;
  return new TextRun({
    font,
    // Measured at right angles to the baseline, so that skew adds nothing.
    size: Math.abs(area) / Math.sqrt(rightX * rightX + rightY * rightY),
    nominalSize: state.fontSize,
    alongX,
    alongY,
    emWidth: Math.sqrt(alongX * alongX + alongY * alongY),
    upX: font.vertical ? rightX : topX,
    upY: font.vertical ? rightY : topY,
    axes: [matrix[0], matrix[1], matrix[2], matrix[3]],
    state: state.paint,
    marks,
    clip: state.clip,
    hasEffects: hasEffects(state),
  });
}
