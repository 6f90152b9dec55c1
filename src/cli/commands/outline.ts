import type { Command } from 'commander';
import { inputFile, withLoupe } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { printJson, printLines, warn } from '../io/output';

export function addOutlineCommand(program: Command): void {
  addCommand(
    program,
    'outline <file>',
    "list a PDF's sections: its bookmarks, else its tagged headings, else those of its layout",
  )
    .option('--detect', 'ignore bookmarks and tags')
    .option('--json', 'print JSON')
    .action((file: string, options: CommonOptions & { detect?: boolean }) =>
      withLoupe(options, async (loupe) => {
        const { sections: outline, warnings } = await loupe.outline(inputFile(file), options);
        for (const warning of warnings) warn(`${file}: ${warning}`);
        if (options.json) return printJson(outline);
        const lines = outline.map(({ title, level, page, label }) => {
          const printed = label === String(page) ? '' : `, printed ${label}`;
          return `${'  '.repeat(level - 1)}${title} (p. ${page}${printed})`;
        });
        return printLines(lines.length > 0 ? lines : ['No headings were found.']);
      }),
    );
}
