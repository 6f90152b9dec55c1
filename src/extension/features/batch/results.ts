/** A batch's results as its table shows them. */
import { RegionOutput, type Entry, type Extraction, type Line } from '../../../formats/region-output';
import { textOfCell } from '../../../formats/sheet';
import { groupBy } from '../../../page/statistics';
import type { LibraryFile } from '../../../protocol/files';
import type { BatchCell, BatchRow, RowLayout } from '../../../protocol/regions';
import { counted } from '../../../protocol/status';
import type { Template } from '../../../regions/region';
import type { BatchRun } from './files';

const UNFITTED = 'no template matches it';
/** The summary counts these kinds by name, and the rest together. */
const MARK_NAMES = { empty: 'empty cell', cut: 'cut value', unparsed: 'unparsed value', 'no-label': 'missing label' };

export interface ResultRow extends BatchRow {
  readonly file: LibraryFile;
  readonly line?: Line;
}

export class Results {
  readonly output: RegionOutput;
  readonly rows: readonly ResultRow[];
  readonly summary: string;

  constructor(templates: readonly Template[], { outcomes, extent }: BatchRun<Extraction | null>, layout: RowLayout) {
    const sources = outcomes.map(({ file, result }) => (result ? { ...result, file: file.path } : undefined));
    const output = (this.output = new RegionOutput(
      templates,
      sources.flatMap((source) => source ?? []),
      layout,
      outcomes.flatMap(({ file, error }) => (error === undefined ? [] : { file: file.path, error })),
    ));
    const linesBySource = groupBy(output.lines, ({ source }) => source);
    this.rows = outcomes.flatMap(({ file, result, error }, i): ResultRow[] => {
      const source = sources[i];
      const lines = source && linesBySource.get(source);
      if (!lines)
        return [
          {
            file,
            cells: [{ text: file.path }],
            error: error ?? (result ? "it has none of the template's pages" : UNFITTED),
          },
        ];
      return lines.map((line) => ({
        file,
        line,
        cells: [
          ...output.sourceOf(line).map((text) => ({ text: String(text) })),
          ...output.names.map((name) => cellOf(line.entries.get(name))),
        ],
        error: source.rows.find(({ page }) => page === line.page)?.damage ?? null,
      }));
    });

    const unfitted = this.rows.filter(({ error }) => error === UNFITTED).length;
    const failed = this.rows.filter(({ line }) => !line).length - unfitted;
    // The value of a file is repeated beside each of its items, and counts once.
    const entries = new Set(output.lines.flatMap((line) => [...line.entries.values()]));
    const marks = [...entries].map((entry) => cellOf(entry).mark);
    const marked = Object.entries(MARK_NAMES).map(
      ([mark, name]) => [marks.filter((other) => other === mark).length, name] as const,
    );
    const doubtful = marks.filter((mark) => mark !== undefined && !(mark in MARK_NAMES)).length;
    this.summary = [
      extent,
      failed > 0 && `${failed} failed`,
      unfitted > 0 && `${unfitted} without a template`,
      ...marked.map(([count, name]) => count > 0 && counted(count, name)),
      doubtful > 0 && counted(doubtful, 'doubtful value'),
    ]
      .filter(Boolean)
      .join(', ');
  }
}

export function isMarked({ cells, error }: BatchRow): boolean {
  return error !== null || cells.some(({ mark }) => mark);
}

function cellOf(entry: Entry | undefined): BatchCell {
  if (!entry) return { text: '' };
  const { cell, doubts, notes = [] } = entry;
  const text = String(textOfCell(cell));
  if (doubts.length > 0) return { text, mark: doubts[0].kind, note: doubts.map(({ message }) => message).join('; ') };
  return notes.length > 0 ? { text, note: notes.join('; ') } : { text };
}
