import type { Command } from 'commander';
import { counted } from '../../protocol/status';
import { withLibrary, type LibraryCommandOptions } from '../io/library';
import { addLibraryCommand } from '../io/options';
import { printJson, printLines } from '../io/output';

export function addIndexCommand(program: Command): void {
  addLibraryCommand(program, 'index <dir>', "bring the index of a folder's PDFs up to date")
    .option('--meaning', 'also make the vectors that search --meaning needs')
    .option('--retry', 'read the files with a problem again, although they have not changed')
    .option('--json', 'print JSON')
    .action((folder: string, options: LibraryCommandOptions) =>
      withLibrary(folder, options, (_, { indexed, unchanged, removed, problems: all, status: totals }) => {
        const { pages, recognized, unrecognized } = totals;
        const problems = all.map(({ path, status, message }) => ({ path, status, message }));
        if (options.json) return printJson({ indexed, unchanged, removed, pages, recognized, unrecognized, problems });
        return printLines([
          `${indexed} indexed, ${unchanged} unchanged, ${removed} removed; ${counted(pages, 'page')} in all`,
          ...problems.map(({ path, status, message }) => `${path}: ${status}: ${message}`),
          ...(unrecognized > 0 ? [`--ocr would recognize the text of ${counted(unrecognized, 'page')}`] : []),
        ]);
      }),
    );
}
