import path from 'node:path';
import type { Command } from 'commander';
import { findInPdf } from '../../service/jobs/find-in-pdf';
import { highlightHits, parseColor } from '../../service/jobs/document-parts';
import { counted } from '../../protocol/status';
import { refuseErrors } from '../../search/query/syntax';
import { withIndex } from '../io/library';
import { inputFile } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { printJson, printLines } from '../io/output';
import { saveCopy, withForce } from '../io/out-flag';
import { STDOUT } from '../io/writer';

interface MarkOptions extends CommonOptions {
  readonly out: string;
  readonly color: string;
  readonly line?: boolean;
  readonly matchCase?: boolean;
}

export function addMarkCommand(program: Command): void {
  withForce(addCommand(program, 'mark <file> <query>', "write a copy with a query's hits highlighted"))
    .requiredOption('--out <new.pdf>', 'where the copy goes')
    .option('--color <color>', 'a name or #rrggbb', 'yellow')
    .option('--line', 'highlight the whole line of each hit')
    .option('--match-case', 'tell upper case from lower')
    .option('--json', 'print JSON')
    .action((file: string, query: string, options: MarkOptions) => {
      const color = parseColor(options.color);
      return withIndex(undefined, options, (index, settings, loupe) =>
        loupe.withPdf(inputFile(file), async (session) => {
          const sought = { query, matchCase: options.matchCase };
          const { pages, marks, problems } = await findInPdf(index.ask, session, path.basename(file), sought, settings);
          refuseErrors(problems);
          const highlights = await highlightHits(session, pages, (page) => marks.get(page) ?? [], {
            wordGap: settings.wordGap,
            wholeLines: options.line === true,
          });
          await saveCopy(await session.write({ type: 'mark', highlights, color }), options);
          if (options.out === STDOUT) return;
          if (options.json) return printJson({ out: options.out, hits: pages.length, highlights: highlights.length });
          return printLines([`${counted(pages.length, 'hit')} marked in ${options.out}`]);
        }),
      );
    });
}
