import type { Command } from 'commander';
import { counted } from '../../protocol/status';
import { inputFile, withLoupe } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { saveCopy, withForce } from '../io/out-flag';
import { printJson, printLines } from '../io/output';
import { STDOUT } from '../io/writer';

export function addMergeCommand(program: Command): void {
  withForce(addCommand(program, 'merge <files...>', 'join PDFs into a new one, in the order given'))
    .requiredOption('--out <new.pdf>', 'where the new PDF goes')
    .option('--json', 'print JSON')
    .action((files: string[], options: CommonOptions & { out: string }) =>
      withLoupe(options, async (loupe) => {
        const { out } = options;
        const merged = await loupe.merge(files.map(inputFile));
        await saveCopy(merged, options);
        if (out === STDOUT) return;
        if (options.json) return printJson({ out, pages: merged.pageCount, warnings: merged.warnings });
        return printLines([`${counted(merged.pageCount, 'page')} of ${counted(files.length, 'file')} in ${out}`]);
      }),
    );
}
