import * as v from 'valibot';
import { isNamed, type Figure } from '../../page/document/figures';
import { Failure } from '../../page/failure';
import type { JobOptions } from '../../protocol/rpc';
import { findFigure } from '../../service/jobs/figures';
import { labelOf } from '../../structure/figures/captions';
import { citationLine, cite } from '../citing';
import type { Desk, DeskFile } from '../desk';
import { defineTool, described, pdfPath, wholeNumber } from '../tool';

/** Models scale a larger picture down. A small box is drawn no finer than print. */
const MAX_SIDE_PIXELS = 1400;
const MAX_RESOLUTION = 300;
const MAX_CAPTION_LENGTH = 1000;

export const viewPage = defineTool({
  name: 'view_page',
  title: 'View PDF Page',
  description:
    'Shows a page, a rectangle or a figure as a picture. Use it for charts, diagrams, photos, formulas and scans, and to check text that looks wrong.',
  input: {
    file: pdfPath,
    page: v.optional(described(wholeNumber(1), 'Counts from 1. Needed unless figure is given')),
    box: v.optional(
      described(
        v.pipe(v.array(v.number()), v.length(4)),
        "Zooms in: [left, bottom, right, top] in points from the page's lower left, as in links",
      ),
    ),
    figure: v.optional(described(v.string(), 'Such as "Figure 3"')),
  },
  async run(desk, input, job) {
    if (input.page === undefined && input.figure === undefined) throw new Failure('usage', 'give page, or figure');
    if (input.box && input.figure !== undefined) throw new Failure('usage', 'give box or figure, and not both');
    const pdf = await desk.freshFileAt(input.file, job);
    const figure = input.figure === undefined ? undefined : await figureIn(desk, pdf, input.figure, input.page, job);
    const page = figure?.page ?? input.page ?? 1;
    const wanted = figure?.box ?? (input.box && ([input.box[0], input.box[1], input.box[2], input.box[3]] as const));
    const { png, width, height, box } = await desk.render(
      pdf,
      { page, box: wanted, resolution: MAX_RESOLUTION, maxSide: MAX_SIDE_PIXELS },
      job,
    );
    const citation = await cite(desk, pdf, { page, box: wanted && box }, job);
    const caption = figure?.caption?.slice(0, MAX_CAPTION_LENGTH).toWellFormed();
    const text = [`${citationLine(citation)}, box [${box.join(', ')}]`, caption, citation.link]
      .filter(Boolean)
      .join('\n');
    return { text, data: { ...citation, box, width, height, caption }, png };
  },
});

/** The index knows the page of most captions, which spares reading all the pages before it. */
function figureIn(desk: Desk, pdf: DeskFile, name: string, page: number | undefined, job: JobOptions): Promise<Figure> {
  const captioned = pdf.captions.filter(({ text }) => !/^tab/i.test(text) && isNamed({ label: labelOf(text) }, name));
  const likely = page ?? (captioned.length === 1 ? captioned[0].page : undefined);
  return desk.withPdf(pdf, job, (session) => findFigure(session, name, likely, desk.host.textOptions()));
}
