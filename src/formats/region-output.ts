/** Writes the values of regions as sheets and as JSON. */
import { roundedBox, type Box } from '../page/geometry';
import { groupBy } from '../page/statistics';
import type { Span, Table } from '../page/table-model';
import type { RowLayout } from '../protocol/regions';
import type { RegionRow } from '../regions/reading/document-regions';
import { namesOf, type Region, type Template } from '../regions/region';
import type { Doubt } from '../regions/doubts';
import { columnNames } from '../page/table-headings';
import { dateOrderOf, parseDate } from '../tables/values/dates';
import { decimalMarkOf, guessDecimalMark } from '../tables/values/numbers';
import { append, hasFigures } from '../tables/join';
import { withFailures, type FileFailure } from './failures';
import { dateCell, numberCell } from './typed-cells';
import { textOfCell, typedRows, type Sheet, type SheetCell } from './sheet';

/** What a template took from one PDF. */
export interface Extraction {
  readonly template: Template;
  readonly rows: readonly RegionRow[];
}

export interface FileExtraction extends Extraction {
  readonly file: string;
}

export interface NamedRow {
  readonly page: number;
  readonly values: Readonly<Record<string, string>>;
  readonly tables?: Readonly<Record<string, Table['rows']>>;
  readonly spans?: Readonly<Record<string, readonly Span[]>>;
  /** Where each value was read. */
  readonly places: Readonly<Record<string, { readonly page: number; readonly box: Box }>>;
  /** Each begins with the name of a value that should be checked. */
  readonly warnings?: readonly string[];
  readonly notes?: readonly string[];
}

/** A value, and where it was read. */
export interface Entry {
  readonly cell: SheetCell;
  readonly doubts: readonly Doubt[];
  readonly notes?: readonly string[];
  readonly page: number;
  readonly box: Box;
  readonly table?: Table;
}

/** A row of the output. A region that does not cover its page has no entry. */
export interface Line {
  readonly source: FileExtraction;
  readonly page: number;
  readonly entries: ReadonlyMap<string, Entry>;
}

export class RegionOutput {
  readonly lines: readonly Line[];
  /** The names of the value columns, which follow the `sourceNames` that say where a line is from. */
  readonly names: readonly string[];
  readonly sourceNames: readonly ('file' | 'template' | 'page')[];

  constructor(
    private readonly templates: readonly Template[],
    files: readonly FileExtraction[],
    private readonly layout: RowLayout,
    private readonly failures: readonly FileFailure[] = [],
  ) {
    const pages = files
      .map((source) => source.rows.map((row) => pageLine(source, row)))
      .filter(({ length }) => length > 0);
    this.lines = layout === 'pages' ? pages.flat() : layout === 'files' ? pages.map(fileLine) : itemLines(pages);
    const ofRegions = templates.flatMap(({ regions }) =>
      namesOf(regions).filter((_, i) => layout !== 'items' || !regions[i].table),
    );
    const ofItems = layout === 'items' ? this.lines.flatMap(({ entries }) => [...entries.keys()]) : [];
    this.names = [...new Set([...ofRegions, ...ofItems])];
    this.sourceNames = [
      'file',
      ...(templates.length > 1 ? ['template' as const] : []),
      ...(layout === 'files' ? [] : ['page' as const]),
    ];
  }

  sourceOf({ source, page }: Line): (string | number)[] {
    return this.sourceNames.map((name) => ({ file: source.file, template: source.template.name ?? '', page })[name]);
  }

  /** With `withWarnings`, a last column says why values should be checked. */
  sheet({ withWarnings = false } = {}): Sheet {
    const rows = this.lines.map((line) => [
      ...this.sourceOf(line),
      ...this.names.map((name) => line.entries.get(name)?.cell ?? null),
      ...(withWarnings ? [warningsOf(line).join('\n') || null] : []),
    ]);
    const name = { pages: 'Pages', files: 'Files', items: 'Items' }[this.layout];
    const head = [...this.sourceNames, ...this.names, ...(withWarnings ? ['warnings'] : [])];
    const marks = this.lines.flatMap(({ entries }, i) =>
      this.names.flatMap((column, j) =>
        entries.get(column)?.doubts.length ? { row: i + 1, column: this.sourceNames.length + j } : [],
      ),
    );
    return withFailures({ name, rows: [head, ...rows], headerRows: 1, marks }, this.failures);
  }

  /** The main sheet. If that shows tables only as text, a second sheet has their rows as items. */
  sheets(): Sheet[] {
    const files = [...new Set(this.lines.map(({ source }) => source))];
    const hasItems = this.layout !== 'items' && hasTables(this.templates);
    const outputs = [this, ...(hasItems ? [new RegionOutput(this.templates, files, 'items')] : [])];
    return outputs.map((output) =>
      output.sheet({ withWarnings: output.lines.some((line) => warningsOf(line).length > 0) }),
    );
  }

  /** The lines as JSON objects. A failure has the fields of a row without values, and `error`. */
  json(): object[] {
    const page = this.layout !== 'files' && { page: null };
    return [
      ...this.lines.map((line) => this.#jsonOf(line)),
      ...this.failures.map(({ file, error }) => ({ file, ...page, values: {}, error })),
    ];
  }

  #jsonOf(line: Line): object {
    const { page, ...rest } = named(line);
    const { file, template } = line.source;
    return {
      file,
      ...(this.templates.length > 1 && { template: template.name }),
      ...(this.layout !== 'files' && { page }),
      ...rest,
    };
  }
}

export function hasTables(templates: readonly Template[]): boolean {
  return templates.some(({ regions }) => regions.some(({ table }) => table));
}

/** A row for each page, as the API gives it. */
export function namedRows(extraction: Extraction | null): NamedRow[] {
  return extraction?.rows.map((row) => named(pageLine({ ...extraction, file: '' }, row))) ?? [];
}

export function warningsOf({ entries }: Line): string[] {
  return [...entries].flatMap(([name, { doubts }]) => doubts.map(({ message }) => `${name}: ${message}`));
}

function named(line: Line): NamedRow {
  const entries = [...line.entries];
  const tables = entries.flatMap(([name, { table }]) => (table ? [[name, table] as const] : []));
  const warnings = warningsOf(line);
  const notes = entries.flatMap(([name, entry]) => entry.notes?.map((note) => `${name}: ${note}`) ?? []);
  return {
    page: line.page,
    values: Object.fromEntries(entries.map(([name, { cell }]) => [name, String(textOfCell(cell))])),
    ...(tables.length > 0 && {
      tables: Object.fromEntries(tables.map(([name, { rows }]) => [name, rows])),
      spans: Object.fromEntries(tables.map(([name, { spans }]) => [name, spans])),
    }),
    places: Object.fromEntries(entries.map(([name, { page, box }]) => [name, { page, box: roundedBox(box) }])),
    ...(warnings.length > 0 && { warnings }),
    ...(notes.length > 0 && { notes }),
  };
}

function pageLine(source: FileExtraction, row: RegionRow): Line {
  const { regions, locale } = source.template;
  const names = namesOf(regions);
  const doubtsByRegion = groupBy(row.doubts, ({ region }) => region);
  const entries = new Map<string, Entry>();
  const notesByRegion = groupBy(row.notes, ({ region }) => region);
  row.values.forEach((text, i) => {
    const place = row.places.get(i);
    if (text === null || !place) return;
    const doubts = doubtsByRegion.get(i) ?? [];
    const isText = text === '' || Boolean(regions[i].table) || doubts.some(({ kind }) => kind === 'unparsed');
    const cell = isText ? text : typedCell(text, regions[i], locale);
    const notes = notesByRegion.get(i)?.map(({ message }) => message);
    entries.set(names[i], { cell, doubts, notes, ...place, table: row.tables.get(i) });
  });
  return { source, page: row.page, entries };
}

/**
 * Merges the lines of a file's pages into one. A region's value is the first that it has in the file; its tables are
 * joined.
 */
function fileLine(pages: readonly Line[]): Line {
  const [{ source, page }] = pages;
  const entries = namesOf(source.template.regions).flatMap((name) => {
    const all = pages.flatMap((line) => line.entries.get(name) ?? []);
    const filled = all.filter(({ cell }) => cell !== '');
    if (all.length === 0) return [];
    return [[name, filled.at(0)?.table ? filled.reduce(joinEntries) : (filled.at(0) ?? all[0])] as const];
  });
  return { source, page, entries: new Map(entries) };
}

function joinEntries(first: Entry, next: Entry): Entry {
  const table = first.table && next.table && append(first.table, next.table);
  const misfit: Doubt = { kind: 'unparsed', message: `page ${next.page} has other columns, and its rows are left out` };
  return {
    ...first,
    cell: `${textOfCell(first.cell)}\n${textOfCell(next.cell)}`,
    table: table ?? first.table,
    doubts: [...first.doubts, ...next.doubts, ...(table ? [] : [misfit])],
  };
}

/**
 * A line for each row of the table regions. `files` are the lines of each file's pages. A file without items keeps one
 * line.
 */
function itemLines(files: readonly (readonly Line[])[]): Line[] {
  return files.flatMap((pages) => {
    const whole = fileLine(pages);
    const { source } = whole;
    const fields = [...whole.entries].filter(([, { table }]) => !table);
    const heads = new Map<string, readonly string[]>();
    const items = pages.flatMap((line) =>
      [...line.entries].flatMap(([name, entry]) => {
        if (!entry.table || entry.table.rows.length === 0) return [];
        const headings = columnNames(entry.table);
        const known = heads.get(name);
        // Where there are no figures, only the first page shows which row is the head.
        const hasHead =
          entry.table.headerRows > 0 && (!known || hasFigures(entry.table) || headings.join() === known.join());
        const table = hasHead ? entry.table : { ...entry.table, headerRows: 0 };
        const head =
          !hasHead && known?.length === headings.length ? known : hasHead ? headings : headings.map(() => '');
        heads.set(name, known ?? head);
        const names = distinct(
          head.map((heading, i) => heading || `${name} ${i + 1}`),
          namesOf(source.template.regions).filter((other) => other !== name),
        );
        // A page's own values go with its items, as when each page is an invoice.
        const fieldEntries = fields.map(
          ([field, first]) =>
            [field, line.entries.get(field)?.cell ? (line.entries.get(field) ?? first) : first] as const,
        );
        return withMergedCellsFilled(typedRows(table, source.template.locale), table)
          .slice(table.headerRows)
          .map((cells, row): Line => {
            const ofItem = cells.map((cell, i): [string, Entry] => [
              names[i],
              {
                cell,
                page: entry.page,
                box: entry.box,
                doubts: row === 0 && i === 0 ? entry.doubts : [],
              },
            ]);
            return { source, page: entry.page, entries: new Map([...fieldEntries, ...ofItem]) };
          });
      }),
    );
    const doubtful = [...whole.entries].filter(([, { table, doubts }]) => !table || doubts.length > 0);
    return items.length > 0 ? items : [{ ...whole, entries: new Map(doubtful) }];
  });
}

/** Each item stands alone in its row, so a cell that spans rows is repeated in them. */
function withMergedCellsFilled(rows: SheetCell[][], { spans }: Table): SheetCell[][] {
  for (const { row, column, rows: count } of spans)
    for (let i = 1; i < count; i++) rows[row + i][column] = rows[row][column];
  return rows;
}

function distinct(names: readonly string[], reserved: readonly string[]): string[] {
  const taken = new Set(['file', 'template', 'page', ...reserved]);
  return names.map((name) => {
    let free = name;
    for (let copy = 2; taken.has(free); copy++) free = `${name} ${copy}`;
    taken.add(free);
    return free;
  });
}

/** A value with a `type` is in its plain form. One that only has the shape of a date or an amount keeps its printed form. */
function typedCell(text: string, { type, valueShape }: Region, locale: string | undefined): SheetCell {
  if (type === 'number') return numberCell(text, '.');
  if (type === 'date') return dateCell(text, text);
  if (valueShape === 'date')
    return dateCell(text, parseDate(text, locale), locale === undefined ? undefined : dateOrderOf(locale));
  // A whole number may be a code, and without a locale 1,250 may be read in two ways.
  const isQuantity = valueShape === 'amount' || (valueShape === 'number' && /[.,]/.test(text));
  const mark = isQuantity && (locale ? decimalMarkOf(locale) : guessDecimalMark([text]));
  return mark ? numberCell(text, mark) : text;
}
