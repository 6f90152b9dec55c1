/** Replays a page while noting, for each operator as the file has it, the state that it leaves and what it paints. */
import type { Matrix } from '../../page/geometry';
import { MAX_OPERATORS_PER_PAGE } from '../../page/limits';
import type { MarkedContent, Page } from '../../page/page';
import type { PlacedImage, Shape } from '../../page/shape';
import { copyOfState, type GraphicsState } from '../content/graphics-state';
import type { ReplayObserver } from '../content/observer';
import type { ContentBytes } from '../content/page-content';
import type { Replay } from '../content/replay';
import type { PdfDocument } from '../document';
import type { CorePage, Dict, XRef } from '../pdfjs/core';
import { readOperations, type Operation } from './content-stream';

/** The page's content, or one use of a form. */
export interface Content extends Omit<ContentBytes, 'problem'> {
  readonly kind: 'page' | 'form' | 'annotation';
  readonly resources: Dict;
  /** The matrix from the content's own space to page space. */
  readonly matrix: Matrix;
  /** The `Do` that paints it. */
  readonly caller: Step | undefined;
  readonly depth: number;
  readonly steps: Step[];
}

export interface Step extends Operation {
  readonly content: Content;
  /** The step's index among all the page's steps. */
  index: number;
  problem: string | undefined;
  /** What the step did. Undefined if it was never run. */
  effect?: Effect;
  form?: Content;
}

export interface Effect {
  readonly state: Readonly<GraphicsState>;
  /** The text matrix after the step, or at the start of the text that the step shows. */
  readonly textMatrix: Matrix;
  readonly marks: MarkedContent | null;
  /** The glyphs that the step painted, as a range of `Page.glyphs` that excludes its end. */
  readonly glyphs: readonly [number, number];
  readonly paint: Shape | PlacedImage | undefined;
}

export interface Trace {
  readonly page: Page;
  readonly core: CorePage;
  /** The page's own content, and then that of its annotations. */
  readonly contents: readonly Content[];
  /** All steps in the order in which they run: a form's steps follow its `Do`. */
  readonly steps: readonly Step[];
}

export async function tracePage(pdf: PdfDocument, number: number): Promise<Trace> {
  const core = await pdf.core.getPage(number - 1);
  const contents: Content[] = [];
  const page = await pdf.page(number, true, (replay) => new Tracer(replay, pdf.core.xref, contents));
  const steps: Step[] = [];
  const add = ({ steps: contentSteps }: Content): void => {
    for (const step of contentSteps) {
      step.index = steps.push(step) - 1;
      if (step.form) add(step.form);
    }
  };
  contents.forEach(add);
  return { page, core, contents, steps };
}

/** The stream that has a step, and the place of the step's keyword in it. */
export function placeOfStep({ content, offset }: Step): { object: number; offset: number } {
  const part = content.parts.findLast(({ start }) => start <= offset);
  return { object: part?.object ?? 0, offset: offset - (part?.start ?? 0) };
}

class Tracer implements ReplayObserver {
  /** The contents that are being run, innermost last, each with how many of its steps have been passed. */
  readonly #open: { content: Content; passed: number }[] = [];
  /** The step that is running, with what it has done so far. */
  #running: { step: Step; firstGlyph: number; textStart?: Matrix; paint?: Shape | PlacedImage } | undefined;
  #stepCount = 0;

  /** The page's content and those of its annotations are added to `contents`. */
  constructor(
    private readonly replay: Replay,
    private readonly xref: XRef,
    private readonly contents: Content[],
  ) {}

  onContent({ bytes, parts, dict, problem }: ContentBytes, resources: Dict): void {
    const outer = this.#open.at(-1)?.content;
    const caller = outer && this.#running?.step;
    const kind = outer ? 'form' : this.contents.length === 0 ? 'page' : 'annotation';
    const depth = outer ? outer.depth + 1 : Number(kind === 'annotation');
    const matrix = this.replay.state.ctm;
    const content: Content = { kind, bytes, parts, dict, resources, matrix, caller, depth, steps: [] };
    if (caller) caller.form = content;
    // An annotation that has no appearance is given one, which is not in the file.
    else if (kind === 'page' || (kind === 'annotation' && parts.length > 0)) this.contents.push(content);
    this.#open.push({ content, passed: 0 });
    for (const operation of readOperations(bytes, this.xref)) {
      if (this.#stepCount++ === MAX_OPERATORS_PER_PAGE)
        this.#note(content, `only ${MAX_OPERATORS_PER_PAGE.toLocaleString('en')} operators of a page are listed`);
      if (this.#stepCount > MAX_OPERATORS_PER_PAGE) break;
      content.steps.push({ ...operation, content, index: 0 });
    }
    if (problem) this.#note(content, problem);
  }

  onOperator(offset: number): void {
    this.#settle();
    const open = this.#open[this.#open.length - 1];
    const { steps } = open.content;
    while (open.passed < steps.length && steps[open.passed].offset < offset) open.passed++;
    const step = steps.at(open.passed);
    if (step?.offset === offset && step.operator)
      this.#running = { step, firstGlyph: this.replay.typesetter.glyphs.length };
  }

  onTextStart(): void {
    if (this.#running) this.#running.textStart = this.replay.typesetter.matrix;
  }

  onPaint(paint: Shape | PlacedImage): void {
    if (this.#running) this.#running.paint = paint;
  }

  onEndlessForm(problem: string): void {
    if (this.#running) this.#running.step.problem = problem;
  }

  onContentEnd(): void {
    this.#settle();
    this.#open.pop();
  }

  /** Notes what the running step has done. */
  #settle(): void {
    if (!this.#running) return;
    const { step, firstGlyph, textStart, paint } = this.#running;
    const { typesetter, state, marks } = this.replay;
    step.effect = {
      state: copyOfState(state),
      textMatrix: textStart ?? typesetter.matrix,
      marks: marks.current,
      glyphs: [firstGlyph, typesetter.glyphs.length],
      paint,
    };
    this.#running = undefined;
  }

  #note(content: Content, problem: string): void {
    const end = content.steps.at(-1)?.end ?? 0;
    content.steps.push({
      operator: '',
      operands: [],
      source: '',
      start: end,
      offset: end,
      end,
      problem,
      content,
      index: 0,
    });
  }
}
