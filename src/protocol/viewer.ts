import type { Edit } from '../page/document/edits';
import type { Box, Point } from '../page/geometry';
import type { PageMark, QueryOptions } from '../search/query/search-types';
import type { LitArea } from '../page/document/source-model';
import type { PageStretch, ReadingBlock, Reference, TextPlace } from '../page/structure-model';
import type { PlacedText } from '../text/placement';
import type { CheckHostRequests } from './check';
import type { ComparisonState, Lead } from './compare';
import type { InspectHostRequests } from './inspect';
import type { Found } from './library-worker';
import type { PartHostRequests } from './parts';
import type { RegionDraft, RegionHostRequests } from './regions';

/** The id of the custom editor. */
export const VIEWER = 'pdfLoupe.viewer';

export const ZOOM_MODES = ['auto', 'width', 'page'] as const;
export type Zoom = number | (typeof ZOOM_MODES)[number];

/** A `book` is in spreads too, but its cover stands alone. */
export const PAGE_LAYOUTS = ['continuous', 'single', 'spreads', 'book'] as const;
export type PageLayout = (typeof PAGE_LAYOUTS)[number];

/** A viewer's scroll position, and how it shows the pages. It is saved for each file. */
export interface ViewPlace {
  /** The page at the top of the window, and the share of its height that is above the window. */
  readonly page: number;
  readonly offset: number;
  /** For a page that is wider than the window: the share of its width that is left of the window's middle. */
  readonly across?: number;
  readonly zoom: Zoom;
  /** The rotation in degrees clockwise, on top of the page's own rotation. */
  readonly rotation: number;
  /** `layout` and `trimmed` are set only once the user has chosen them for this file. */
  readonly layout?: PageLayout;
  readonly trimmed?: boolean;
  readonly thumbnails?: boolean;
  readonly panel?: Panel | null;
}

/** What the outline and the keys need to know of a viewer. */
export interface ViewerState {
  /** The line that is being read: its page, and its height in page space. */
  readonly page: number;
  readonly y: number;
  readonly layout: PageLayout;
  readonly canGoBack: boolean;
  readonly canGoForward: boolean;
  readonly editsRegions: boolean;
  readonly hasForm: boolean;
}

/** The file as it was last read whole, and what has gone wrong since. Saved edits are no part of its content. */
export interface ViewerSource {
  readonly name: string;
  readonly content: { readonly version: number; readonly size: number; readonly password: string | null } | null;
  readonly problem: { readonly locked: boolean; readonly message: string } | null;
  /** How often edits have been saved. */
  readonly saves: number;
  /** Whether the file has changed on disk under edits that are not saved. */
  readonly inConflict: boolean;
  /**
   * How many annotations and form entries were saved in an earlier version of the file and are missing from this one.
   */
  readonly lost: { readonly marks: number; readonly entries: number } | null;
}

export interface ViewerSettings {
  readonly darkPages: 'off' | 'on' | 'auto';
  readonly zoom: Zoom;
  readonly layout: PageLayout;
  readonly trimMargins: boolean;
  readonly author: string;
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
  'annotations',
  'images',
  'form',
  'cost',
  'check',
  'signatures',
  'size',
  'copies',
  'changes',
] as const;
export type Panel = (typeof PANELS)[number];

/** A place to show: a hit of a query, a rectangle, or a page. */
export interface Target {
  readonly page?: number;
  readonly box?: Box;
  /** A point on the page to scroll to the top of the window. */
  readonly point?: Point;
  readonly find?: QueryOptions;
  /** The number of the query's hit, from 0. */
  readonly hit?: number;
  readonly panel?: Panel;
  /** What to choose in the panel: a font by its id, an image by its key, or an overlay. */
  readonly font?: string;
  readonly image?: string;
  readonly overlay?: string;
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
  'copyPicture',
  'savePicture',
  'saveRegions',
  'goBack',
  'goForward',
  'fitWidth',
  'fitPage',
  'toggleDarkPages',
  'toggleTrim',
  'toggleThumbnails',
  'highlight',
  'addNote',
  'searchSelection',
  'goToOperator',
  'nextChange',
  'previousChange',
] as const;
export type ViewerAction = (typeof VIEWER_ACTIONS)[number];

/** The commands that a viewer's controls may run on its file. */
export const VIEWER_COMMANDS = [
  'unlock',
  'recognizeText',
  'showOutline',
  'showObjects',
  'showTags',
  'showRevisions',
] as const;
export type ViewerCommand = (typeof VIEWER_COMMANDS)[number];

/** What a viewer's controls may do with its file's edits. The last two are about saved work that the file has lost. */
export const EDIT_ACTIONS = ['save', 'saveCopy', 'revert', 'carryOver', 'putBack', 'giveUp'] as const;
export type EditAction = (typeof EDIT_ACTIONS)[number];

export interface ViewerStart {
  /** The file's URI, which the viewer's menus pass to their commands. */
  readonly file: string;
  readonly source: ViewerSource;
  readonly settings: ViewerSettings;
  readonly place: ViewPlace | null;
  readonly edits: readonly Edit[];
  readonly draft: RegionDraft;
}

export interface TextHostRequests {
  placedText(page: number): PlacedText;
  /** Puts the text between two places on the clipboard, with its paragraphs joined. */
  copyText(from: TextPlace, to: TextPlace): void;
  /** The parts of the pages that `copyText` takes. */
  copiedRanges(from: TextPlace, to: TextPlace): PageStretch[];
  /** Whether the page has no text but in a picture or as outlines. */
  awaitsRecognition(page: number): boolean;
  readingBlocks(page: number): ReadingBlock[];
  findReferenced(reference: Reference, page: number): { page: number; box: Box } | null;
  find(options: QueryOptions): Found;
  marks(options: QueryOptions, page: number): PageMark[];
  searchAll(text: string): void;
}

/** What the viewer may ask of the host, always about its own file. Pages count from 1. */
export interface ViewerHostRequests
  extends TextHostRequests, RegionHostRequests, InspectHostRequests, PartHostRequests, CheckHostRequests {
  start(): ViewerStart;
  /** Some of the file's bytes from an offset; fails if that version has been replaced. */
  bytes(version: number, offset: number): Uint8Array;
  savePlace(place: ViewPlace): void;
  setState(state: ViewerState): void;
  /** Records edits as one undo step. `version` is the version of the file that they were made on. */
  edit(step: readonly Edit[], version: number): void;
  edits(): readonly Edit[];
  isDirty(): boolean;
  actOnEdits(action: EditAction): void;
  focusPasswordBox(): void;
  setDarkPages(dark: boolean): void;
  openLink(url: string): void;
  copy(text: string): void;
  copyLink(page: number, box: Box | null): void;
  retry(): void;
  run(command: ViewerCommand): void;
  lead(lead: Lead): void;
}

/** What the host may ask of the viewer. */
export interface ViewerRequests {
  source(source: ViewerSource): void;
  settings(settings: ViewerSettings): void;
  reveal(target: Target): void;
  draft(draft: RegionDraft): void;
  /** Asks the user to click or drag on a page. Null if they decline. */
  point(prompt: string): { page: number; box: Box } | null;
  /** The progress of the survey, in pages read. */
  surveyed(page: number): void;
  act(action: ViewerAction): void;
  setLayout(layout: PageLayout): void;
  /** All the edits, after a change that this viewer did not make. */
  edits(edits: readonly Edit[]): void;
  /** Lights up what an operator or a tag paints, in place of what was lit. */
  light(areas: readonly LitArea[]): void;
  /** Shows a PDF of one page in place of a page. */
  drawUpTo(step: { page: number; line: number; bytes: Uint8Array }): void;
  comparison(state: ComparisonState): void;
  follow(lead: Lead): void;
  /** Hands a file to the browser, on the user's own machine. */
  download(name: string, bytes: Uint8Array): void;
}
