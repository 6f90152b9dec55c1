import type { Command } from 'commander';
import { parsePageRange, pagesInOrder } from '../../page/document/page-range';
import { withPdf } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { saveCopy, withForce } from '../io/out-flag';

export function addPagesCommand(program: Command): void {
  withForce(addCommand(program, 'pages <file>', 'save a page range as a new PDF'))
    .requiredOption('--pages <range>', 'such as 3, 2-5, 1,4- or last; they keep this order, and may repeat')
    .requiredOption('--out <new.pdf>', 'where the new PDF goes')
    .action((file: string, options: CommonOptions & { pages: string; out: string }) => {
      const range = parsePageRange(options.pages);
      return withPdf(file, options, async (session) => {
        await saveCopy(await session.write({ type: 'pages', pages: pagesInOrder(range, session.pageCount) }), options);
      });
    });
}
