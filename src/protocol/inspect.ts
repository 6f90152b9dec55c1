import type { GlyphFilter } from '../inspect/glyph-filter';
import type { PageInspection } from '../inspect/inspection';
import type { GlyphDetail } from '../inspect/page-inspector';
import type { Survey } from '../inspect/survey';
import type { ExplainedBlock } from '../page/structure-model';

/** What the viewer's inspector may ask of the host. Pages count from 1, and glyphs from 0. */
export interface InspectHostRequests {
  overlays(page: number): PageInspection;
  glyphDetail(page: number, index: number): GlyphDetail;
  /** Waits for the pass over the whole document. */
  structure(page: number): ExplainedBlock[];
  survey(): Survey;
  /** Opens the text of the glyphs that pass, of one page or with null of all. */
  extractFiltered(filter: GlyphFilter, page: number | null): void;
  exportPage(page: number, what: 'glyphs' | 'words', format: 'json' | 'csv'): void;
  saveFont(id: string): void;
}
