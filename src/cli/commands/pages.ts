import { InvalidArgumentError, type Command } from 'commander';
import { parsePageRange, pagesInOrder } from '../../page/document/page-range';
import { Failure } from '../../page/failure';
import { describeLayers } from '../../service/jobs/searchable';
import { withPdf } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { refuseCopyEarly, saveCopy, withForce } from '../io/out-flag';
import { printLines } from '../io/output';
import { recognizeWithProgress } from '../io/text-layers';
import { STDOUT } from '../io/writer';

const RIGHT_ANGLE = 90;

interface PagesOptions extends CommonOptions {
  readonly pages?: string;
  readonly rotate?: number;
  readonly out: string;
}

export function addPagesCommand(program: Command): void {
  withForce(addCommand(program, 'pages <file>', 'save a page range as a new PDF, or turn its pages'))
    .option('--pages <range>', 'such as 3, 2-5, 1,4- or last; they keep this order, and may repeat')
    .option('--rotate <degrees>', 'turn the saved pages clockwise, by a multiple of 90', rightAngles)
    .requiredOption('--out <new.pdf>', 'where the new PDF goes')
    .action((file: string, options: PagesOptions) => {
      const { rotate, out } = options;
      const isWholeFile = options.pages === undefined;
      if (isWholeFile && rotate === undefined && !options.ocr)
        throw new Failure('usage', "required option '--pages <range>' not specified");
      const range = parsePageRange(options.pages ?? 'all');
      return withPdf(file, options, async (session) => {
        const pages = pagesInOrder(range, session.pageCount);
        if (options.ocr) refuseCopyEarly(options);
        const recognized = options.ocr ? await recognizeWithProgress(file, session, pages) : undefined;
        const layers = recognized?.layers;
        const copy = await session.write({ type: 'pages', pages: isWholeFile ? undefined : pages, rotate, layers });
        await saveCopy(copy, options);
        if (recognized && out !== STDOUT)
          await printLines([`${describeLayers(recognized, new Set(pages).size)} in ${out}`]);
      });
    });
}

function rightAngles(text: string): number {
  const degrees = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
  if (!Number.isSafeInteger(degrees) || degrees % RIGHT_ANGLE !== 0)
    throw new InvalidArgumentError('It must be a multiple of 90, such as 90, 180 or -90.');
  return degrees;
}
