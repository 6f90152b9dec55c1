import { Option, type Command } from 'commander';
import { annotationsMarkdown, bookmarksMarkdown, formatBytes, propertyRows } from '../../inspect/reports';
import { listAnnotations } from '../../service/jobs/document-parts';
import type { DocumentDetails } from '../../page/document/document-parts';
import { Failure } from '../../page/failure';
import { safeName, uniqueNames } from '../../page/document/file-names';
import { surveyDocument } from '../../service/jobs/survey';
import { withPdf } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { plain, print, printJson, printLines, printTable } from '../io/output';
import { outputFolder, saveInFolder, withForce } from '../io/out-flag';
import type { SaveOptions } from '../io/writer';

/** How many of the pages with the most glyphs and path segments are listed. */
const COSTLIEST = 5;
const MAX_PAGE_SIZES = 5;
const MAX_BRIEF_PROPERTIES = 15;
const MAX_BRIEF_LENGTH = 200;

export function addInfoCommand(program: Command): void {
  withForce(
    addCommand(
      program,
      'info <file>',
      'show properties, bookmarks, annotations, attachments and the cost of each page',
    ),
  )
    .addOption(
      new Option('--format <format>', 'markdown gives the bookmarks and annotations, and xmp the packet')
        .choices(['text', 'json', 'markdown', 'xmp'])
        .default('text'),
    )
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .addOption(new Option('--brief', 'only the properties and some counts, without reading the pages').conflicts('out'))
    .option('--out <dir>', 'save the attachments there', outputFolder)
    .action((file: string, options: CommonOptions & SaveOptions & { format: string; brief?: boolean }) =>
      withPdf(file, options, async (session, { wordGap }) => {
        const details = await session.ask.details();
        if (options.brief) return printBrief(details, session.bytes.length, options.format);
        const unique = uniqueNames();
        const attachments = [];
        for (const { object, ...attachment } of details.attachments) {
          const saved = options.out === undefined ? null : unique(safeName(attachment.name));
          if (saved) await saveInFolder(saved, await session.ask.stream(object), options);
          attachments.push({ ...attachment, file: saved });
        }
        if (options.format === 'xmp') return print((details.xmp ?? '').replace(/[^\r\n\t]+/g, plain));
        const annotations = await listAnnotations(session, { wordGap });
        if (options.format === 'markdown') {
          return printLines(
            `# Bookmarks\n\n${bookmarksMarkdown(details.bookmarks)}\n# Annotations\n\n${annotationsMarkdown(annotations)}`
              .trimEnd()
              .split('\n'),
          );
        }
        const bytes = session.bytes.length;
        const { costs } = await surveyDocument(session, { withFindings: false }, { wordGap });
        const pageBoxes = await session.ask.pageBoxes();
        if (options.format === 'json')
          return printJson({ ...details, bytes, annotations, attachments, pageBoxes, pageStats: costs });

        await printTable([
          ...propertyRows(details, bytes),
          [
            'Page size',
            [...new Set(pageBoxes.map(({ width, height }) => `${width} × ${height} pt`))]
              .slice(0, MAX_PAGE_SIZES)
              .join(', '),
          ],
          ['Bookmarks', details.bookmarks.length],
          ['Annotations', annotations.length],
          ...attachments.map(({ name, bytes: size }) => [
            'Attachment',
            size === null ? name : `${name} (${formatBytes(size)})`,
          ]),
        ]);
        await printLines(['', costs.length > COSTLIEST ? 'The costliest pages:' : 'Pages:']);
        const costliest = costs.toSorted((a, b) => b.segments + b.glyphs - a.segments - a.glyphs).slice(0, COSTLIEST);
        return printTable([
          ['page', 'glyphs', 'images', 'paths', 'segments'],
          ...costliest.map((cost) => [cost.page, cost.glyphs, cost.images, cost.paths, cost.segments]),
        ]);
      }),
    );
}

/** Its length does not grow with the file's. */
function printBrief(details: DocumentDetails, bytes: number, format: string): Promise<void> {
  if (format !== 'text' && format !== 'json')
    throw new Failure('usage', `--brief is for text and JSON, and not for ${format}`);
  const { pages, pdfVersion, encryption, tagged } = details;
  const shorten = (text: string): string =>
    text.length > MAX_BRIEF_LENGTH ? `${text.slice(0, MAX_BRIEF_LENGTH).toWellFormed()}…` : text;
  const properties = Object.entries(details.info).slice(0, MAX_BRIEF_PROPERTIES);
  const info = Object.fromEntries(properties.map(([key, value]) => [shorten(key), shorten(value)]));
  const bookmarkCount = details.bookmarks.length;
  const attachmentCount = details.attachments.length;
  if (format === 'json')
    return printJson({ pages, bytes, pdfVersion, encryption, tagged, info, bookmarkCount, attachmentCount });
  return printTable([
    ...propertyRows({ ...details, info }, bytes),
    ['Bookmarks', bookmarkCount],
    ['Attachments', attachmentCount],
  ]);
}
