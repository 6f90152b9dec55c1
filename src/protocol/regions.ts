import type { Box } from '../page/geometry';
import type { Table } from '../page/table-model';
import type { RegionPreview } from '../regions/reading/preview';
import type { DoubtKind } from '../regions/doubts';
import type { LabelWish } from '../regions/examples/traits';
import type { FieldTraits, Region, TemplateScope } from '../regions/region';

/** The regions that are being edited. A workspace has one such draft, which all its viewers show. */
export interface RegionDraft {
  /** Tells this template from those that were open before it. */
  readonly id: number;
  /** The template's file name; null before it is first saved. */
  readonly name: string | null;
  readonly regions: readonly Region[];
  readonly scope: TemplateScope;
  readonly unsaved: boolean;
  /** What is amiss with the template's file. */
  readonly notice: string | null;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export const TEMPLATE_ACTIONS = [
  'suggest',
  'new',
  'open',
  'save',
  'saveAs',
  'revert',
  'edit',
  'exportTabula',
  'extract',
] as const;
export type TemplateAction = (typeof TEMPLATE_ACTIONS)[number];

/** What the viewer's region editor may ask of the host. */
export interface RegionHostRequests {
  draft(): RegionDraft;
  /** Changes of one `gesture` are one step to undo. */
  setRegions(draftId: number, regions: readonly Region[], gesture: string | null): void;
  undoRegions(draftId: number): void;
  redoRegions(draftId: number): void;
  /** It refuses a bad locale or expression. */
  setScope(draftId: number, scope: TemplateScope): void;
  previewRegion(page: number, region: Region): RegionPreview;
  /** What the page shows of the field in a region's rectangle. */
  fieldTraits(page: number, region: Region, wish: LabelWish): FieldTraits;
  template(action: TemplateAction): void;
  /** The boxes of the tables that are found on a page. */
  findTables(page: number): Box[];
  /** A found table is named by its place among those of its page. */
  exportTable(page: number, table: Region | number, format: TableFormat, to: 'clipboard' | 'file'): void;
}

/** `cells` is what a spreadsheet takes: tab-separated text from the clipboard, and XLSX as a file. */
export const TABLE_FORMATS = ['cells', 'csv', 'markdown'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** What each row of a batch's output stands for. */
export const ROW_LAYOUTS = ['pages', 'files', 'items'] as const;
export type RowLayout = (typeof ROW_LAYOUTS)[number];

export interface BatchCell {
  readonly text: string;
  /** Why it should be checked. */
  readonly mark?: DoubtKind;
  readonly note?: string;
}

/** A row of the batch's table, or a file that gave none. */
export interface BatchRow {
  readonly cells: readonly BatchCell[];
  /** Why a file gave no row, or why its page was not read in full. */
  readonly error: string | null;
}

export interface BatchView {
  readonly layout: RowLayout;
  /** Whether it has only the rows with a marked cell or an error. */
  readonly onlyMarked: boolean;
}

export interface Batch extends BatchView {
  readonly layouts: readonly RowLayout[];
  readonly heading: readonly string[];
  readonly rows: number;
  readonly summary: string;
  /** The columns whose values can be corrected by pointing. */
  readonly teachable: readonly number[];
}

/** What the batch's table may ask of the host. Rows and columns count from 0, in the view that was last asked for. */
export interface TableHostRequests {
  batch(view: BatchView | null): Batch;
  rows(from: number, to: number): BatchRow[];
  open(row: number, column: number): void;
  /** Has the user point at a cell's right value, teaches the template its label, and reads the files again. */
  correct(row: number, column: number): void;
  save(format: 'xlsx' | 'csv' | 'json'): void;
}

export interface ListedTable extends Table {
  readonly title: string;
  /** Of which `rows` may be only the first. */
  readonly rowCount: number;
}

/** What the list of found tables may ask of the host. Tables count from 0. */
export interface TableListHostRequests {
  found(): { count: number; summary: string; problems: string[] };
  tables(from: number, to: number): ListedTable[];
  open(table: number): void;
  exportTable(table: number, to: 'clipboard' | 'file'): void;
  saveAll(format: 'xlsx' | 'csv' | 'markdown' | 'json'): void;
}
