import type { Command } from 'commander';
import type { TextChange } from '../../compare/comparison';
import { counted } from '../../protocol/status';
import { inputFile, withLoupe } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { printJson, printLines, warn } from '../io/output';

const FILES_DIFFER = 1;

interface CompareOptions extends CommonOptions {
  readonly exitCode?: boolean;
}

export function addCompareCommand(program: Command): void {
  addCommand(program, 'compare <old> <new>', 'list the words and drawings that differ between two PDFs')
    .option('--exit-code', 'end with 1 if they differ, and with 2 if they cannot be compared')
    .option('--json', 'print JSON')
    .action(async (oldFile: string, newFile: string, options: CompareOptions) => {
      const { changes, drawings, unrelated, warnings } = await withLoupe(options, (loupe) =>
        loupe.compare(inputFile(oldFile), inputFile(newFile)),
      );
      warnings.forEach(warn);
      if (options.exitCode && changes.length + drawings.length > 0) process.exitCode = FILES_DIFFER;
      if (options.json) return printJson({ changes, drawings, unrelated });
      if (unrelated) return printLines(['The two files have next to no text in common.']);
      const lines = [
        ...changes.flatMap(linesOf),
        ...drawings.map(
          ({ oldPage, newPage, boxes }) =>
            `${pagesOf(oldPage, newPage)}: drawings differ at ${counted(boxes.length, 'place')}`,
        ),
      ];
      return printLines(lines.length > 0 ? lines : ['No text or drawing differs.']);
    });
}

function linesOf({ old, new: now }: TextChange): string[] {
  return [pagesOf(old.page, now.page), old.text && `- ${old.text}`, now.text && `+ ${now.text}`].filter(Boolean);
}

function pagesOf(oldPage: number, newPage: number): string {
  return oldPage === newPage ? `p. ${newPage}` : `p. ${oldPage} → ${newPage}`;
}
