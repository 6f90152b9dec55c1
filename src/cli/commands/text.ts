import path from 'node:path';
import { Option, type Command } from 'commander';
import { extractDocument } from '../../service/jobs/extract-text';
import { Failure } from '../../page/failure';
import { parsePageRange, requirePages } from '../../page/document/page-range';
import { TEXT_FORMATS, type TextFormat } from '../../text/formats';
import { TEXT_MODES, type TextMode } from '../../page/text-model';
import { withPdf } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { print, warn } from '../io/output';

interface TextOptions extends CommonOptions {
  readonly mode: TextMode;
  readonly format: TextFormat;
  readonly pages: string;
  readonly body?: boolean;
}

export function addTextCommand(program: Command): void {
  addCommand(program, 'text <file>', "print a PDF's text, with a form feed after each page")
    .addOption(new Option('--mode <mode>', 'the order and spacing of the text').choices(TEXT_MODES).default('reading'))
    .addOption(
      new Option('--format <format>', 'plain text, words with boxes, or Markdown')
        .choices(TEXT_FORMATS)
        .default('text'),
    )
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--body', 'leave out running heads and feet, page and line numbers, watermarks and download stamps')
    .option('--pages <range>', 'such as 3, 2-5, 1,4- or last', 'all')
    .action((file: string, options: TextOptions) => {
      if (options.format === 'markdown' && options.mode !== 'reading')
        throw new Failure('usage', 'Markdown is always in reading order; leave out --mode');
      const range = parsePageRange(options.pages);
      return withPdf(file, options, async (session, { wordGap }) => {
        const { mode, format, body } = options;
        const request = {
          mode,
          format,
          body,
          wordGap,
          pages: requirePages(range, session.pageCount),
          title: path.basename(file),
        };
        for await (const { output, warnings } of extractDocument(session, request)) {
          await print(output);
          for (const warning of warnings) warn(`${file}: ${warning}`);
        }
      });
    });
}
