import type { RegionPreview } from '../regions/page-regions';
import type { Region } from '../regions/region';

/** The regions that are being edited. A workspace has one such draft, which all its viewers show. */
export interface RegionDraft {
  /** The template's file name; null before it is first saved. */
  readonly name: string | null;
  readonly regions: readonly Region[];
  readonly unsaved: boolean;
  /** What is amiss with the template's file. */
  readonly notice: string | null;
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
  setRegions(regions: readonly Region[]): void;
  previewRegion(page: number, region: Region): RegionPreview;
  template(action: TemplateAction): void;
  exportTable(page: number, region: Region, format: 'csv' | 'markdown', to: 'clipboard' | 'file'): void;
}

/** A row of the batch's table: a page of a file, or a file that failed. */
export interface BatchRow {
  readonly file: string;
  readonly page: number | null;
  readonly values: readonly (string | null)[];
  readonly error: string | null;
}

export interface Batch {
  readonly names: readonly string[];
  readonly rows: number;
  readonly summary: string;
}

/** What the batch's table may ask of the host. Rows and regions count from 0. */
export interface TableHostRequests {
  batch(): Batch;
  rows(from: number, to: number): BatchRow[];
  open(row: number, region: number | null): void;
  save(format: 'csv' | 'json'): void;
}
