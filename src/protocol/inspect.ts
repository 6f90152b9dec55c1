import type { GlyphFilter } from '../inspect/glyph-filter';
import type { PageInspection } from '../inspect/inspection';
import type { GlyphDetail } from '../inspect/page-inspector';
import type { Survey } from '../inspect/survey';
import type { Point } from '../page/geometry';
import type { PaintRecord, Painted, TagArea, TagPlace } from '../page/document/source-model';
import type { ExplainedBlock } from '../page/structure-model';

/** What the viewer's inspector may ask of the host. Pages count from 1, and glyphs from 0. */
export interface InspectHostRequests {
  overlays(page: number): PageInspection;
  glyphDetail(page: number, index: number): GlyphDetail;
  /** The page's blocks, with the reasons for their roles. It waits for the structure analysis of the whole document. */
  structure(page: number): ExplainedBlock[];
  paintsAt(page: number, point: Point, reach: number): PaintRecord[];
  tagAreas(page: number): TagArea[];
  /** Finds the tag of something painted. Also selects the element in the tag tree, if that is in view. */
  tagOf(page: number, painted: Painted): TagPlace | null;
  /** Opens the page's operators or the tag tree, at what was painted. */
  showSource(view: 'operators' | 'tags', page: number, painted: Painted | null): void;
  survey(): Survey;
  /** Opens the text of the glyphs that pass the filter, from one page or, if `page` is null, from all. */
  extractFiltered(filter: GlyphFilter, page: number | null): void;
  exportPage(page: number, what: 'glyphs' | 'words', format: 'json' | 'csv'): void;
  saveFont(id: string): void;
}
