import type { Box } from '../page/geometry';
import type { PageMark, QueryOptions } from '../search/query/search-types';
import type { TextPlace } from '../page/structure-model';
import type { PlacedText } from '../text/placement';
import type { InspectHostRequests } from './inspect';
import type { Found } from './library-worker';
import type { PartHostRequests } from './parts';
import type { RegionDraft, RegionHostRequests } from './regions';

export const ZOOM_MODES = ['auto', 'width', 'page'] as const;
export type Zoom = number | (typeof ZOOM_MODES)[number];

/** A viewer's scroll position, zoom and rotation. It is saved for each file. */
export interface ViewPlace {
  /** The page at the top of the window, and the share of its height that is above the window. */
  readonly page: number;
  readonly offset: number;
  readonly zoom: Zoom;
  /** Degrees clockwise, on top of the page's own rotation. */
  readonly rotation: number;
}

/** The file as it was last read whole, and what has gone wrong since. */
export interface ViewerSource {
  readonly name: string;
  readonly content: { readonly version: number; readonly size: number; readonly password: string | null } | null;
  readonly problem: { readonly locked: boolean; readonly message: string } | null;
}

export interface ViewerSettings {
  readonly darkPages: 'off' | 'on' | 'auto';
  /** Changes with the settings and OCR results that affect a page's text and hits. */
  readonly textVersion: string;
}

/** The sections of the viewer's side panel. */
export const PANELS = [
  'regions',
  'glyphs',
  'fonts',
  'findings',
  'properties',
  'bookmarks',
  'annotations',
  'images',
  'form',
  'cost',
  'copies',
] as const;
export type Panel = (typeof PANELS)[number];

/** A place to show: a hit of a query, a rectangle, or a page. */
export interface Target {
  readonly page?: number;
  readonly box?: Box;
  readonly find?: QueryOptions;
  /** The number of the query's hit, from 0. */
  readonly hit?: number;
  readonly panel?: Panel;
}

export const VIEWER_ACTIONS = [
  'find',
  'findNext',
  'findPrevious',
  'goToPage',
  'zoomIn',
  'zoomOut',
  'rotate',
  'copy',
  'copyPageLink',
  'copySelectionLink',
  'saveRegions',
] as const;
export type ViewerAction = (typeof VIEWER_ACTIONS)[number];

/** What the viewer may ask of the host, always about its own file. Pages count from 1. */
export interface ViewerHostRequests extends RegionHostRequests, InspectHostRequests, PartHostRequests {
  start(): { source: ViewerSource; settings: ViewerSettings; place: ViewPlace | null };
  /** Some of the file's bytes from an offset; fails if that version has been replaced. */
  bytes(version: number, offset: number): Uint8Array;
  placedText(page: number): PlacedText;
  /** Puts the text between two places on the clipboard, with its paragraphs joined. */
  copyText(from: TextPlace, to: TextPlace): void;
  find(options: QueryOptions): Found;
  marks(options: QueryOptions, page: number): PageMark[];
  savePlace(place: ViewPlace): void;
  setDarkPages(dark: boolean): void;
  openLink(url: string): void;
  copy(text: string): void;
  copyLink(page: number, box: Box | null): void;
  retry(): void;
  unlock(): void;
  recognizeText(): void;
}

/** What the host may ask of the viewer. */
export interface ViewerRequests {
  source(source: ViewerSource): void;
  settings(settings: ViewerSettings): void;
  reveal(target: Target): void;
  /** `isEcho` says that this viewer made the change, and so has the regions already. */
  draft(draft: RegionDraft, isEcho: boolean): void;
  /** The progress of the survey, in pages read. */
  surveyed(page: number): void;
  act(action: ViewerAction): void;
}
