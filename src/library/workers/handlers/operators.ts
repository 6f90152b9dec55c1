import { paintsAt } from '../../../inspect/paint-record';
import { Failure } from '../../../page/failure';
import type { PdfDocument } from '../../../pdf/document';
import { sizeOf, sourceOf } from '../../../pdf/images/image-source';
import { explainStep } from '../../../pdf/operators/explanation';
import { operatorRecords, operatorText } from '../../../pdf/operators/listing';
import { areaOf, stepThatPainted, stepsUnder } from '../../../pdf/operators/painted';
import { pageUpTo } from '../../../pdf/operators/partial-page';
import type { Trace } from '../../../pdf/operators/trace';
import type { Handlers } from '../../../protocol/rpc';
import type { OperatorRequests } from '../../../protocol/source';

export function operatorHandlers(
  pdf: PdfDocument,
  traceOf: (page: number) => Promise<Trace>,
): Handlers<OperatorRequests> {
  return {
    async operators(page) {
      const trace = await traceOf(page);
      return { operators: operatorRecords(trace), damage: trace.page.damage };
    },
    operatorText: async (page) => operatorText(await traceOf(page)),
    operatorThatPainted: async (page, painted) => stepThatPainted(await traceOf(page), painted)?.index ?? null,
    async explainOperator(page, index) {
      const trace = await traceOf(page);
      const step = trace.steps.at(index);
      return step ? explainStep(trace, step) : null;
    },
    async paintedBy(page, first, last) {
      const trace = await traceOf(page);
      return areaOf(trace, stepsUnder(trace, first, last));
    },
    async pageUpTo(page, index) {
      const trace = await traceOf(page);
      const step = trace.steps.at(Math.min(index, trace.steps.length - 1));
      if (!step) throw new Failure('usage', `page ${page} has no operators`);
      return pageUpTo(pdf, trace, step);
    },
    paintsAt: async (page, point, reach) =>
      paintsAt((await traceOf(page)).page, point, reach, (image) => sizeOf(sourceOf(image))),
  };
}
