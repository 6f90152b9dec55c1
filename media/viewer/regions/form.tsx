import type { VNode } from 'preact';
import { grow, transformBox } from '../../../src/page/geometry';
import { parsePageRange } from '../../../src/page/document/page-range';
import type { Table } from '../../../src/page/table-model';
import { TEXT_MODES } from '../../../src/page/text-model';
import { TABLE_FORMATS } from '../../../src/protocol/regions';
import type { RegionPreview } from '../../../src/regions/reading/preview';
import { isBuiltInColumn, rectangleOf, type Region } from '../../../src/regions/region';
import { Button, IconButton, Select, capitalized } from '../../common/controls';
import { TableView } from '../../common/table-view';
import { TextField, parseDecimal } from '../../common/text-field';
import { host } from '../document/host';
import { duplicate, names, remove, selected, setChosen, setTyped } from './draft';
import { ValueChecks, ValueFields } from './value-fields';

/** Points left around the text by Shrink to Text, so that rounding cannot exclude a glyph. */
const SHRINK_MARGIN = 0.5;
const TABLE_OPTIONS = [
  ['no', 'No'],
  ['auto', 'Automatic'],
  ['lines', 'By ruling lines'],
  ['alignment', 'By alignment'],
] as const;
/** For each format, the names of its row, of what is copied and of what is saved. */
const FORMAT_NAMES = {
  cells: ['Spreadsheet', 'Cells', 'XLSX'],
  csv: ['CSV', 'CSV', 'CSV'],
  markdown: ['Markdown', 'Markdown', 'Markdown'],
};
const DIRECTIONS = [
  ['auto', 'Automatic'],
  ['ltr', 'Left to right'],
  ['rtl', 'Right to left'],
] as const;

function rename(text: string): void {
  const name = text.trim();
  if (names.value.some((other, i) => other === name && i !== selected.value))
    throw new Error('Another region has that name.');
  if (isBuiltInColumn(name)) throw new Error('A column of the output has that name.');
  setTyped({ name: name || undefined });
}

/** The selected region's values, and its text on `page`. */
export function RegionForm({
  region,
  page,
  preview,
  error,
}: {
  region: Region;
  page: number | undefined;
  preview: RegionPreview | undefined;
  error: string | undefined;
}): VNode {
  const { x, y, width, height, table } = region;
  const tight = preview?.tight;
  const shrink = (): void => {
    const [right, up] = preview?.shift ?? [0, 0];
    if (tight) setChosen(rectangleOf(grow(transformBox([1, 0, 0, 1, -right, -up], tight), SHRINK_MARGIN)));
  };
  return (
    <div class="region-form">
      <div class="fields">
        <TextField label="Name" value={region.name ?? ''} placeholder={names.value[selected.value]} onChange={rename} />
        <TextField
          label="Pages"
          value={String(region.pages ?? 'all')}
          onChange={(pages) => parsePageRange(pages) && setTyped({ pages })}
        />
        <TextField label="x" value={String(x)} onChange={(text) => setTyped({ x: parseDecimal(text) })} />
        <TextField label="y" value={String(y)} onChange={(text) => setTyped({ y: parseDecimal(text) })} />
        <TextField
          label="Width"
          value={String(width)}
          onChange={(text) => setTyped({ width: parseDecimal(text, 0.01) })}
        />
        <TextField
          label="Height"
          value={String(height)}
          onChange={(text) => setTyped({ height: parseDecimal(text, 0.01) })}
        />
        <label>
          Text mode
          <Select
            label="Text mode"
            value={region.mode ?? 'layout'}
            options={TEXT_MODES.map((mode) => [mode, capitalized(mode)])}
            onChange={(mode) => setChosen({ mode })}
          />
        </label>
        <TextField
          label="Minimum overlap"
          value={String(region.minOverlap ?? 0)}
          onChange={(text) => setTyped({ minOverlap: parseDecimal(text, 0, 1) })}
        />
        <label>
          Direction
          <Select
            label="Direction"
            value={region.direction ?? 'auto'}
            options={DIRECTIONS}
            onChange={(direction) => setChosen({ direction })}
          />
        </label>
        <label>
          Table
          <Select
            label="Table"
            value={table === true ? 'auto' : table || 'no'}
            options={TABLE_OPTIONS}
            onChange={(method) =>
              setChosen(method === 'no' ? { table: undefined, columns: undefined, grow: undefined } : { table: method })
            }
          />
        </label>
        <ValueFields region={region} page={page} preview={preview} />
      </div>
      <ValueChecks region={region} page={page} preview={preview} />
      <div class="bar">
        <Button disabled={!tight} onClick={shrink}>
          Shrink to Text
        </Button>
        <span class="spacer" />
        <IconButton icon="copy" label="Copy Text" onClick={() => host.copy(preview?.text ?? '')} />
        <IconButton
          icon="symbol-ruler"
          label="Copy Coordinates"
          onClick={() => host.copy([x, y, width, height].join())}
        />
        <IconButton icon="files" label="Duplicate (Ctrl+D)" onClick={duplicate} />
        <IconButton icon="trash" label="Delete (Delete)" onClick={remove} />
      </div>
      {preview?.table && page !== undefined ? (
        <TableOutput table={preview.table} page={page} region={region} />
      ) : (
        <pre class="output" role="group" aria-label="Text of the region" dir="auto" tabIndex={0}>
          {preview?.text}
        </pre>
      )}
      {[
        error?.replace(/^regions\[0]\W+/, '') ?? [],
        preview?.doubts.filter(({ kind }) => kind !== 'empty').map(({ message }) => message) ?? [],
      ]
        .flat()
        .map((message) => (
          <p key={message} class="note warning">
            {capitalized(message)}.
          </p>
        ))}
      {preview?.notes?.map((note) => (
        <p key={note} class="muted">
          {capitalized(note)}.
        </p>
      ))}
      {Boolean(preview?.cut.length) && <p class="muted">The glyphs in red are cut by the edge, and left out.</p>}
      {page === undefined && <p class="muted">This PDF has none of the region's pages.</p>}
    </div>
  );
}

function TableOutput({ table, page, region }: { table: Table; page: number; region: Region }): VNode {
  return (
    <>
      <div class="output" tabIndex={0}>
        <TableView table={table} label="Table of the region" />
      </div>
      <p class="muted">Drag an edge between columns. A double-click removes it, or adds one.</p>
      {TABLE_FORMATS.map((format) => {
        const [name, copied, saved] = FORMAT_NAMES[format];
        return (
          <div key={format} class="bar">
            <span class="ellipsis muted">{name}</span>
            <IconButton
              icon="copy"
              label={`Copy as ${copied}`}
              onClick={() => host.exportTable(page, region, format, 'clipboard')}
            />
            <IconButton
              icon="save"
              label={`Save as ${saved}`}
              onClick={() => host.exportTable(page, region, format, 'file')}
            />
          </div>
        );
      })}
    </>
  );
}
