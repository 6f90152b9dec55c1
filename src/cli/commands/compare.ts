import { Option, type Command } from 'commander';
import { describeAppearance, describePages, otherDifferences, isOfWholePage } from '../../compare/appearance-names';
import type { AppearanceChange, Comparison, TextChange } from '../../compare/model/comparison';
import { Failure } from '../../page/failure';
import { counted } from '../../protocol/status';
import { inputFile, withLoupe } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { printJson, printLines, warn } from '../io/output';
import { saveFile, STDOUT } from '../io/writer';

const FILES_DIFFER = 1;

interface CompareOptions extends CommonOptions {
  readonly exitCode?: boolean;
  readonly strict?: boolean;
  readonly report?: string;
  readonly out?: string;
  readonly force?: boolean;
}

export function addCompareCommand(program: Command): void {
  addCommand(program, 'compare <old> <new>', 'list the words and drawings that differ between two PDFs')
    .option('--strict', 'also list pages, fonts, colours, links and running heads, and compare the rendered pages')
    .addOption(new Option('--report <file>', 'write the changed pages side by side as HTML').implies({ strict: true }))
    .option('--exit-code', 'end with 1 if they differ, and with 2 if they cannot be compared')
    .option('--json', 'print JSON')
    .action(async (oldName: string, newName: string, options: CompareOptions) => {
      const { strict = false, report: reportFile } = options;
      if (reportFile === STDOUT && (options.out ?? STDOUT) === STDOUT)
        throw new Failure('usage', 'the report and the changes cannot both go to stdout; name a file for one of them');
      const files = [inputFile(oldName), inputFile(newName)] as const;
      const comparison: Comparison & { warnings: string[]; report?: string } = await withLoupe(options, (loupe) =>
        strict ? loupe.compareStrictly(...files, { withReport: reportFile !== undefined }) : loupe.compare(...files),
      );
      const { changes, drawings, wholePages, unrelated, warnings, report } = comparison;
      warnings.forEach(warn);
      const isWholePage = (change: AppearanceChange): boolean =>
        wholePages.some(({ oldPage, newPage }) => oldPage === change.oldPage && newPage === change.newPage);
      const isListed = (change: AppearanceChange): boolean => strict || (!options.json && isWholePage(change));
      const unlisted = comparison.appearance.filter((change) => !isListed(change));
      const others = unrelated ? undefined : otherDifferences(unlisted);
      if (others) warn(`${others}, which --strict lists`);
      if (reportFile !== undefined && report) await saveFile(reportFile, Buffer.from(report), options.force);

      const appearance = comparison.appearance.filter(isListed);
      if (options.exitCode && changes.length + drawings.length + appearance.length > 0) process.exitCode = FILES_DIFFER;
      if (options.json) return printJson({ changes, drawings, unrelated, ...(strict && { appearance }) });
      if (unrelated) return printLines(['The two files have next to no text in common.']);
      const at = (boxes: readonly unknown[]): string =>
        boxes.length > 0 ? ` at ${counted(boxes.length, 'place')}` : '';
      const lines = [
        ...changes.flatMap(linesOf),
        ...drawings
          .filter((change) => !isOfWholePage(change, wholePages))
          .map((change) => `${describePages(change)}: drawings differ${at(change.boxes)}`),
        ...appearance.map(
          (change) =>
            `${describePages(change)}: ${describeAppearance(change)}${change.kind === 'rendering' ? ` differs${at(change.boxes)}` : ''}`,
        ),
      ];
      return printLines(lines.length > 0 ? lines : [strict ? 'Nothing differs.' : 'No text or drawing differs.']);
    });
}

function linesOf({ old, new: now }: TextChange): string[] {
  const pages = describePages({ oldPage: old.page, newPage: now.page });
  return [pages, old.text && `- ${old.text}`, now.text && `+ ${now.text}`].filter(Boolean);
}
