import path from 'node:path';
import { Option, type Command } from 'commander';
import { TextWindow } from '../../formats/text-parts';
import { figureFileName } from '../../page/document/figures';
import { extractDocument, extractSection } from '../../service/jobs/extract-text';
import { Failure } from '../../page/failure';
import { parsePageRange, requirePages } from '../../page/document/page-range';
import { TEXT_FORMATS, type TextFormat } from '../../text/formats';
import { TEXT_MODES, type TextMode } from '../../page/text-model';
import { withPdf } from '../io/open';
import { outputFolder } from '../io/out-flag';
import { addCommand, positiveWholeNumber, wholeNumber, type CommonOptions } from '../io/options';
import { print, warn } from '../io/output';
import { STDOUT, type SaveOptions } from '../io/writer';
import { saveFigure } from './pictures';

interface TextOptions extends CommonOptions, SaveOptions {
  readonly mode: TextMode;
  readonly format: TextFormat;
  readonly pages: string;
  readonly body?: boolean;
  readonly section?: string;
  readonly maxChars?: number;
  readonly cursor?: number;
  readonly figures?: string;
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
    .addOption(
      new Option('--section <title>', 'one section as Markdown, by its title, number or path').conflicts('pages'),
    )
    .option('--max-chars <n>', 'stop at a paragraph or a row within this many characters', positiveWholeNumber)
    .option('--cursor <n>', 'go on where --max-chars stopped', wholeNumber)
    .option('--figures <dir>', 'save the figures there as PNG, and link them from the Markdown', outputFolder)
    .action((file: string, options: TextOptions, command: Command) => {
      const needsMarkdown = options.section !== undefined || options.figures !== undefined;
      const format =
        needsMarkdown && command.getOptionValueSource('format') === 'default' ? 'markdown' : options.format;
      checkCall({ ...options, format }, needsMarkdown);
      return printText(file, { ...options, format });
    });
}

function checkCall({ format, mode, maxChars, cursor }: TextOptions, needsMarkdown: boolean): void {
  if (format === 'markdown' && mode !== 'reading')
    throw new Failure('usage', 'Markdown is always in reading order; leave out --mode');
  if (needsMarkdown && format !== 'markdown')
    throw new Failure('usage', '--section and --figures give Markdown; leave out --format');
  if ((maxChars ?? cursor) !== undefined && format !== 'text' && format !== 'markdown')
    throw new Failure('usage', `--max-chars cuts only text and Markdown; for ${format}, choose fewer --pages`);
}

function printText(file: string, options: TextOptions): Promise<void> {
  const range = parsePageRange(options.pages);
  const { mode, format, body, section, figures, maxChars, cursor } = options;
  return withPdf(file, options, async (session, { wordGap }) => {
    const figureFolder = figures && linkedFrom(options.out, figures);
    const pages = requirePages(range, session.pageCount);
    const pieces =
      section === undefined
        ? extractDocument(session, { mode, format, body, wordGap, pages, figureFolder, title: path.basename(file) })
        : extractSection(session, section, { wordGap, figureFolder });
    const window = (maxChars ?? cursor) === undefined ? undefined : new TextWindow(cursor ?? 0, maxChars ?? Infinity);
    for await (const { output, warnings, figures: linked = [] } of pieces) {
      const shown = window ? window.take(output) : output;
      for (const figure of linked)
        if (shown.includes(figureFileName(figure)))
          await saveFigure(session, figure, { out: figures, force: options.force });
      await print(shown);
      for (const warning of warnings) warn(`${file}: ${warning}`);
      if (window?.next !== undefined) return warn(`there is more; go on with --cursor ${window.next}`);
    }
  });
}

/** A folder as a link in the output has it. */
function linkedFrom(out: string | undefined, folder: string): string {
  const relative =
    out === undefined || out === STDOUT ? path.normalize(folder) : path.relative(path.dirname(out), folder);
  return (
    relative
      .split(path.sep)
      .filter((part, i) => part !== '' || i === 0)
      .join('/') || '.'
  );
}
