/** Replays a page while noting, for each operator as the file has it, the state that it leaves and what it paints. */
import { attempt, messageOf } from '../../page/failure';
import type { Matrix } from '../../page/geometry';
import { MAX_OPERATORS_PER_PAGE } from '../../page/limits';
import type { MarkedContent, Page } from '../../page/page';
import type { PlacedImage, Shape } from '../../page/shape';
import type { ReadingEvaluator } from '../content/evaluator';
import type { GraphicsState } from '../content/graphics-state';
import type { MarkedContentStack } from '../content/marked-content';
import type { Replay } from '../content/replay';
import type { PdfDocument } from '../document';
import { entry } from '../objects/entries';
import { BaseStream, Ref, Stream, watchOperators, type CorePage, type Dict } from '../pdfjs/core';
import { decodedBytes } from '../source/streams';
import { readOperations, type Operation } from './content-stream';

/** The page's content, or one use of a form. */
export interface Content {
  readonly kind: 'page' | 'form' | 'annotation';
  readonly bytes: Uint8Array;
  /** The streams that the bytes are joined from. */
  readonly parts: readonly { readonly object: number; readonly start: number }[];
  readonly dict: Dict | undefined;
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
  /** What the step did. Undefined if it was never run. */
  effect?: Effect;
  form?: Content;
}

export interface Effect {
  readonly state: Readonly<GraphicsState>;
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
  const tracer = new Tracer(pdf, await joinContents(pdf, core));
  const page = await watchOperators(tracer, () => pdf.page(number, true, (...parts) => tracer.attach(...parts)));
  const steps: Step[] = [];
  const add = ({ steps: contentSteps }: Content): void => {
    for (const step of contentSteps) {
      step.index = steps.push(step) - 1;
      if (step.form) add(step.form);
    }
  };
  tracer.contents.forEach(add);
  return { page, core, contents: tracer.contents, steps };
}

/** The stream that has a step, and the place of the step's keyword in it. */
export function placeOfStep({ content, offset }: Step): { object: number; offset: number } {
  const part = content.parts.findLast(({ start }) => start <= offset);
  return { object: part?.object ?? 0, offset: offset - (part?.start ?? 0) };
}

interface Decoded extends Pick<Content, 'bytes' | 'parts'> {
  readonly problem?: string;
}

/** Joins a page's content streams as pdf.js does, with a line feed after each. */
async function joinContents(pdf: PdfDocument, { pageDict }: CorePage): Promise<Decoded> {
  const value = entry(pageDict, 'Contents');
  const pieces = [] as Uint8Array[];
  const parts = [] as Decoded['parts'][number][];
  const problems = [] as string[];
  let start = 0;
  for (const ref of Array.isArray(value) ? value : [pageDict.getRaw('Contents')]) {
    if (!(ref instanceof Ref)) continue;
    const stream = attempt(() => pdf.core.xref.fetchIfRef(ref));
    const { bytes, problem } =
      stream instanceof BaseStream
        ? await decodedBytes(stream)
        : { bytes: new Uint8Array(), problem: 'it is no stream' };
    if (problem) problems.push(`${ref.num} ${ref.gen} R: ${problem}`);
    parts.push({ object: ref.num, start });
    pieces.push(bytes, Buffer.from('\n'));
    start += bytes.length + 1;
  }
  return { bytes: new Uint8Array(Buffer.concat(pieces)), parts, problem: problems.at(0) };
}

class Tracer {
  readonly contents: Content[] = [];
  /** The contents that are being run, innermost last, each with how many of its steps have been read. */
  readonly #open: { content: Content; read: number }[] = [];
  #settle: () => void = () => undefined;
  /** The step that has been read, and whose effect is not yet known. */
  #running: Step | undefined;
  #stepCount = 0;

  constructor(
    private readonly pdf: PdfDocument,
    private readonly pageContent: Decoded,
  ) {}

  attach(replay: Replay, marks: MarkedContentStack, evaluator: ReadingEvaluator): void {
    const { typesetter, shapes, images, overlays } = replay;
    const lists = [shapes, images, overlays];
    let glyphCount = 0;
    let lengths = lists.map(() => 0);
    this.#settle = (): void => {
      const paint = lists.find((list, i) => list.length > lengths[i])?.at(-1);
      const glyphs = [glyphCount, (glyphCount = typesetter.glyphs.length)] as const;
      if (paint) lengths = lists.map(({ length }) => length);
      const effect = { state: { ...replay.state }, textMatrix: typesetter.matrix, marks: marks.current, glyphs, paint };
      if (this.#running) this.#running.effect = effect;
      this.#running = undefined;
    };
    const run = evaluator.getOperatorList.bind(evaluator);
    evaluator.getOperatorList = async (options): Promise<void> => {
      const { dict } = options.stream;
      const object = Ref.fromString(dict?.objId ?? '')?.num;
      const isPage = this.contents.length === 0;
      const decoded = isPage
        ? this.pageContent
        : { ...(await decodedBytes(options.stream)), parts: object ? [{ object, start: 0 }] : [] };
      const content = this.#begin(decoded, dict, options.resources, replay.state.ctm);
      try {
        await run({ ...options, stream: new Stream(decoded.bytes, 0, decoded.bytes.length, dict) });
      } catch (error) {
        this.#note(content, messageOf(error));
        throw error;
      } finally {
        this.#settle();
        this.#open.pop();
      }
    };
  }

  beforeRead(): void {
    this.#settle();
  }

  onOperator(): void {
    const open = this.#open.at(-1);
    this.#running = open?.content.steps.at(open.read++);
  }

  #begin({ bytes, parts, problem }: Decoded, dict: Dict | undefined, resources: Dict, matrix: Matrix): Content {
    const outer = this.#open.at(-1)?.content;
    const caller = outer && this.#running;
    const kind = outer ? 'form' : this.contents.length === 0 ? 'page' : 'annotation';
    const depth = outer ? outer.depth + 1 : Number(kind === 'annotation');
    const content: Content = { kind, bytes, parts, dict, resources, matrix, caller, depth, steps: [] };
    if (caller) caller.form = content;
    // An annotation that has no appearance is given one, which is not in the file.
    else if (kind === 'page' || (kind === 'annotation' && parts.length > 0)) this.contents.push(content);
    this.#open.push({ content, read: 0 });
    for (const operation of readOperations(bytes, this.pdf.core.xref)) {
      if (this.#stepCount++ === MAX_OPERATORS_PER_PAGE)
        this.#note(content, `only ${MAX_OPERATORS_PER_PAGE.toLocaleString('en')} operators of a page are listed`);
      if (this.#stepCount > MAX_OPERATORS_PER_PAGE) break;
      content.steps.push({ ...operation, content, index: 0 });
    }
    if (problem) this.#note(content, problem);
    return content;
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
