import type { Command } from 'commander';
import { formatSize, SIZE_KINDS, type SizeReport } from '../../../page/document/size-model';
import { measureDocument } from '../../../service/jobs/size';
import { withPdf } from '../../io/open';
import { addCommand, type CommonOptions } from '../../io/options';
import { printJson, printLines } from '../../io/output';

/** The output for people has this many lines of each list but the kinds. */
const MAX_LINES = 5;
const SIZE_WIDTH = 10;

export function addSizeCommand(program: Command): void {
  addCommand(program, 'size <file>', "say where a PDF's bytes are, and which are wasted")
    .option('--json', 'print JSON, with every page and object')
    .action((file: string, options: CommonOptions) =>
      withPdf(file, options, async (session) => {
        const report = await measureDocument(session);
        return options.json ? printJson(report) : printLines(linesOf(report));
      }),
    );
}

function linesOf({ bytes, kinds, pages, objects, duplicates, oversizedImages }: SizeReport): string[] {
  const line = (size: number, text: string): string => `${formatSize(size).padStart(SIZE_WIDTH)}  ${text}`;
  const list = <T>(title: string, items: readonly T[], lineOf: (item: T) => string): string[] => [
    ...(items.length > 0 ? [title] : []),
    ...items.slice(0, MAX_LINES).map(lineOf),
  ];
  const named = (kind: string, name: string | null): string => (name ? `${kind}, ${name}` : kind);
  return [
    `${formatSize(bytes)} in all`,
    ...kinds.map((part) => line(part.bytes, `${SIZE_KINDS[part.kind]} (${Math.round((100 * part.bytes) / bytes)}%)`)),
    ...list('Wasted on copies', duplicates, ({ kind, name, objects: copies, wastedBytes }) =>
      line(wastedBytes, `${named(kind, name)}: ${copies.length} times, first as object ${copies[0]}`),
    ),
    ...list('Images with far more pixels than print needs', oversizedImages, (image) =>
      line(image.bytes, `object ${image.object} on p. ${image.page}, at ${image.resolution} pixels to the inch`),
    ),
    ...list('Largest objects', objects, (item) =>
      line(item.bytes, `object ${item.object}: ${named(item.kind, item.name)}`),
    ),
    ...list(
      'Largest pages, without what they share',
      pages.length > 1 ? pages.toSorted((a, b) => b.bytes - a.bytes) : [],
      (page) => line(page.bytes, `p. ${page.page}`),
    ),
  ];
}
