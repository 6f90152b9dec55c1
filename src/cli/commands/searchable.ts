import type { Command } from 'commander';
import { parsePageRange, requirePages } from '../../page/document/page-range';
import { describeLayers } from '../../service/jobs/searchable';
import { withPdf } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { refuseCopyEarly, saveCopy, withForce } from '../io/out-flag';
import { printJson, printLines, warn } from '../io/output';
import { recognizeWithProgress } from '../io/text-layers';
import { STDOUT } from '../io/writer';

export function addSearchableCommand(program: Command): void {
  withForce(addCommand(program, 'searchable <file>', 'write a copy in which scanned pages have invisible text'))
    .requiredOption('--out <new.pdf>', 'where the copy goes')
    .option('--json', 'print JSON')
    .action((file: string, options: CommonOptions & { out: string }) =>
      withPdf(file, { ...options, ocr: true }, async (session) => {
        const { out } = options;
        const { pageCount } = session;
        refuseCopyEarly(options);
        const recognized = await recognizeWithProgress(file, session, requirePages(parsePageRange('all'), pageCount));
        const { layers } = recognized;
        const copy = await session.write({ type: 'pages', layers });
        await saveCopy(copy, options);
        const summary = describeLayers(recognized, pageCount);
        if (out === STDOUT) return warn(summary);
        if (!options.json) return printLines([`${summary} in ${out}`]);
        const warnings = [...recognized.warnings, ...copy.warnings];
        return printJson({ out, pages: pageCount, recognized: layers.map(({ page }) => page), warnings });
      }),
    );
}
