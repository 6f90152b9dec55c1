import type { Command } from 'commander';
import { parsePageRange, requireOnePage } from '../../../page/document/page-range';
import { withPdf } from '../../io/open';
import { addCommand, type CommonOptions } from '../../io/options';
import { printJson, printLines, warn } from '../../io/output';

export function addOperatorsCommand(program: Command): void {
  addCommand(program, 'operators <file>', "list a page's operators, with those of its forms")
    .option('--page <number>', 'the page', '1')
    .option('--json', 'print JSON, with the glyphs that each paints')
    .action((file: string, options: CommonOptions & { page: string }) => {
      const range = parsePageRange(options.page);
      return withPdf(file, options, async ({ ask, pageCount }) => {
        const page = requireOnePage(range, pageCount);
        if (!options.json) return printLines((await ask.operatorText(page)).trimEnd().split('\n'));
        const { operators, damage } = await ask.operators(page);
        if (damage !== null) warn(`${file}: page ${page} could not be read in full: ${damage}`);
        return printJson(operators);
      });
    });
}
