import {
  Dict,
  Name,
  OPS,
  PartialEvaluator,
  type BaseStream,
  type EvaluatorState,
  type OperatorSink,
  type Task,
  type TranslatedFont,
} from '../pdfjs/core';
import { PdfFont } from '../fonts/font';
import type { ImageSource } from '../images/image-source';
import { entry, numbersAt } from '../objects/entries';

const fonts = new WeakMap<TranslatedFont, PdfFont>();

/**
 * pdf.js's content-stream evaluator without the work that only drawing needs: it decodes no image, shading, pattern
 * or soft mask. It hands on `PdfFont`s in place of font ids, and strings as their raw bytes.
 */
export class ReadingEvaluator extends PartialEvaluator {
  async handleSetFont(
    resources: Dict,
    operands: unknown[] | null,
    ref: unknown,
    _sink: OperatorSink,
    task: Task,
    state: EvaluatorState,
  ): Promise<PdfFont> {
    const name = operands?.[0];
    const translated = await this.loadFont(name instanceof Name ? name.name : null, ref, resources, task);
    const font = fonts.get(translated) ?? new PdfFont(translated);
    fonts.set(translated, font);
    state.font = font;
    return font;
  }

  handleText(bytes: string): string[] {
    return [bytes];
  }

  async buildFormXObject(
    outerResources: Dict,
    form: BaseStream,
    _softMask: unknown,
    sink: OperatorSink,
    task: Task,
    initialState?: EvaluatorState,
    _colorSpaces?: unknown,
    prevRefs?: unknown,
  ): Promise<void> {
    const formResources = form.dict?.get('Resources');
    const resources = formResources instanceof Dict ? formResources : outerResources;
    const layer = await this.layerOf(entry(form.dict, 'OC'), resources);
    if (layer) sink.addOp(OPS.beginMarkedContentProps, ['OC', layer]);
    sink.addOp(OPS.paintFormXObjectBegin, [
      numbersAt(form.dict, 'Matrix'),
      numbersAt(form.dict, 'BBox'),
      form.dict?.objId,
      form.dict?.has('Group'),
    ]);
    try {
      await this.getOperatorList({ stream: form, task, resources, operatorList: sink, initialState, prevRefs });
    } finally {
      sink.addOp(OPS.paintFormXObjectEnd, null);
      if (layer) sink.addOp(OPS.endMarkedContent, null);
    }
  }

  /** Parses an /OC entry into the form that `Layers.hides` takes. A broken entry hides nothing. */
  async layerOf(entryValue: unknown, resources: Dict): Promise<unknown> {
    return entryValue ? this.parseMarkedContentProps(entryValue, resources).catch(() => null) : null;
  }

  buildPaintImageXObject({
    operatorList,
    image,
    resources,
  }: ImageSource & { operatorList: OperatorSink }): Promise<void> {
    operatorList.addOp(OPS.paintImageXObject, [{ image, resources, evaluator: this } satisfies ImageSource]);
    return Promise.resolve();
  }

  handleColorN(sink: OperatorSink, operator: number): void {
    sink.addOp(operator, null);
  }

  handleSMask(): void {}
  handleTransferFunction(): void {}

  /** Without an id, pdf.js would not pass the operator on. */
  parseShading(): string {
    return 'shading';
  }
}
