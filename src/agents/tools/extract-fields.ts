import * as v from 'valibot';
import { namedRows, type NamedRow } from '../../formats/region-output';
import { decodeTextFile } from '../../formats/text-file';
import { formatLink } from '../../page/document/links';
import { Failure, isFailure, messageOf } from '../../page/failure';
import type { JobOptions } from '../../protocol/rpc';
import type { Template } from '../../regions/region';
import { parseTemplate } from '../../regions/template';
import { readRegions } from '../../service/jobs/extract-regions';
import { coverageNote, hiddenNote } from '../citing';
import type { Desk } from '../desk';
import { Pager, PAGING, type Item } from '../paging';
import { defineTool, described } from '../tool';

type Row = Partial<Pick<NamedRow, 'page' | 'values' | 'tables' | 'warnings'>> & {
  readonly file: string;
  readonly link?: string;
  readonly error?: string;
};

export const extractFields = defineTool({
  name: 'extract_fields',
  title: 'Extract PDF Fields',
  description:
    'Applies a region template (a *.regions.json file that the user has drawn) to PDFs such as invoices, and gives the values of each, with warnings for doubtful ones.',
  input: {
    template: described(v.string(), 'Path of the template'),
    files: v.optional(described(v.array(v.string()), 'Paths of the PDFs. Default: all')),
    ...PAGING,
  },
  async run(desk, input, job) {
    const pager = new Pager(input);
    const template = await templateAt(desk, input.template);
    const status = input.files ? undefined : await desk.host.catchUp({ waits: true });
    const paths = input.files ?? (await readablePaths(desk, job));
    async function* rows(): AsyncGenerator<Item<Row>> {
      const [first = 0, skipped = 0] = pager.start;
      for (let i = first; i < paths.length; i++) {
        const items = (await rowsOf(desk, paths[i], template, job)).map((value, row) => ({
          place: [i, row],
          value,
          size: JSON.stringify(value).length,
        }));
        job.onProgress?.(i + 1, paths.length);
        yield* items.slice(i === first ? skipped : 0);
      }
    }
    return pager.answer(rows(), (shown) => ({
      text: shown.map((row) => JSON.stringify(row)).join('\n') || 'There is no PDF.',
      data: { rows: shown },
      notes: [status !== undefined && coverageNote(status)],
    }));
  },
});

async function templateAt({ host }: Desk, path: string): Promise<Template> {
  if (!/\.json$/i.test(path)) throw new Failure('usage', 'a template is a file whose name ends in .regions.json');
  const file = await host.locate(path);
  try {
    return parseTemplate(decodeTextFile(await host.readBytes(file)));
  } catch (error) {
    throw new Failure('usage', `${file.path}: ${messageOf(error)}`);
  }
}

async function readablePaths({ host }: Desk, job: JobOptions): Promise<string[]> {
  const paths: string[] = [];
  for (const { id, path } of await host.index(job).listFiles()) if (await host.mayRead(id)) paths.push(path);
  return paths;
}

/** A file that fails is a row, and stops no other. */
async function rowsOf(desk: Desk, path: string, template: Template, job: JobOptions): Promise<Row[]> {
  try {
    const pdf = await desk.freshFileAt(path, job);
    const file = pdf.file.path;
    const found = await desk.withPdf(pdf, { signal: job.signal }, (session) =>
      readRegions(session, [template], desk.host.textOptions()),
    );
    const rows: Row[] = [];
    for (const { page, values, tables, warnings = [] } of namedRows(found)) {
      const hidden = hiddenNote({ file, page }, await desk.hiddenOn(pdf, page, job));
      const all = [...warnings, ...(hidden ? [hidden] : [])];
      const link = formatLink({ path: desk.host.linkPath(pdf.file), page });
      rows.push({ file, page, values, tables, warnings: all.length > 0 ? all : undefined, link });
    }
    return rows.length > 0 ? rows : [{ file, error: 'the template does not fit it' }];
  } catch (error) {
    if (isFailure(error, 'cancelled')) throw error;
    return [{ file: path, error: messageOf(error) }];
  }
}
