import { contains } from '../page/geometry';
import type { PlacedImage } from '../page/shape';
import { MAX_PIECES_FOR_LAYOUT, MAX_RULES_PER_PAGE } from '../page/limits';
import { baseName, isInvisible, type Page, type TextRun } from '../page/page';
import { total } from '../page/statistics';
import type { Frame } from '../page/text-model';
import { garbledFont, isUnmapped, type UnreadPart } from '../page/unread';

/** A picture that covers this share of a page, with no visible text to speak of, is a scan. */
const MIN_SCAN_COVER_SHARE = 0.5;
/** A scan may have this many visible glyphs, since a stamp or a page number may have been added to it. */
const MAX_SCAN_GLYPHS = 60;
const MAX_GLYPHS_AROUND_PICTURE = 500;
/** A picture that covers this share of a page of text may hold text of its own. */
const MIN_FIGURE_COVER_SHARE = 0.2;
/** With this share of its glyphs unmapped, a search would miss words unnoticed. */
export const MAX_UNMAPPED_SHARE = 0.1;
/**
 * Text drawn as outlines has at least this many path segments, and this many for each real glyph on the page. A chart
 * with labels has fewer.
 */
const MIN_OUTLINE_SEGMENTS = 60;
const MIN_OUTLINE_SEGMENTS_PER_GLYPH = 10;

/** A see-through picture may be a line of text if it is this high, and so many times as long. */
const PICTURED_LINE = { minHeightPt: 8, maxHeightPt: 24, minLength: 12 };

export const rulesLimit = (): string =>
  `only its first ${MAX_RULES_PER_PAGE.toLocaleString('en')} lines were looked at for underlines and borders`;

/** What a page's text alone does not show. */
export interface PageFacts {
  readonly page: number;
  /** The number of glyphs, without spaces. */
  readonly glyphs: number;
  readonly unmapped: number;
  /** Whether most of the page's text is plainly in no language. */
  readonly garbled: boolean;
  /** Null if there is nothing for text recognition to read, or if it has been read. */
  readonly unread: UnreadPart | null;
  /** Set if a picture has the shape of a line of text. Word saves a heading with effects that way. */
  readonly hasPicturedLine?: true;
  /** Set if a picture fills the page but for a few lines, such as a running head and a caption. */
  readonly isMostlyPicture?: true;
  readonly images: number;
  readonly scanned: boolean;
  readonly recognized: boolean;
  readonly damage: string | null;
  readonly fonts: readonly string[];
  /** Descriptions of the limits that the page has reached. They are known only once its text has been laid out. */
  readonly limits?: readonly string[];
}

export function pageFacts(page: Page): PageFacts {
  let glyphs = 0;
  let unmapped = 0;
  let visible = 0;
  const fonts = new Set<string>();
  let run: TextRun | undefined;
  let isShown = true;
  for (const glyph of page.glyphs) {
    if (glyph.run !== run) {
      run = glyph.run;
      fonts.add(run.font.name);
      isShown = !isInvisible(run);
    }
    if (glyph.character.kind === 'space') continue;
    glyphs++;
    if (isUnmapped(glyph)) unmapped++;
    if (isShown) visible++;
  }
  const covered = page.images.reduce(
    (area, { box: [left, bottom, right, top] }) => area + (right - left) * (top - bottom),
    0,
  );
  const pictured = covered > 0 && covered >= MIN_SCAN_COVER_SHARE * page.width * page.height;
  const scanned = pictured && visible <= MAX_SCAN_GLYPHS;
  const garbled = garbledFont(page.glyphs) !== undefined;

  const isScan = scanned ? glyphs <= MAX_SCAN_GLYPHS : glyphs === 0 && page.images.length > 0;
  const hasOutlines =
    page.outlineSegmentCount >= Math.max(MIN_OUTLINE_SEGMENTS, MIN_OUTLINE_SEGMENTS_PER_GLYPH * glyphs);
  const isDrawn = garbled || (unmapped > 0 && unmapped >= MAX_UNMAPPED_SHARE * glyphs) || (hasOutlines && !scanned);
  const hasTextLayer = glyphs - visible > MAX_SCAN_GLYPHS;
  const hasFigure = covered > 0 && covered >= MIN_FIGURE_COVER_SHARE * page.width * page.height && !hasTextLayer;
  const unread = isScan && (scanned || !hasOutlines) ? 'scan' : isDrawn ? 'drawn' : hasFigure ? 'figure' : null;
  return {
    page: page.number,
    glyphs,
    unmapped,
    garbled,
    unread: page.recognized ? null : unread,
    ...(!page.recognized && page.images.some((image) => isPicturedLine(image, page)) && { hasPicturedLine: true }),
    ...(!page.recognized && pictured && glyphs <= MAX_GLYPHS_AROUND_PICTURE && { isMostlyPicture: true }),
    images: page.images.length,
    scanned,
    recognized: page.recognized === true,
    damage: page.damage,
    fonts: [...new Set([...fonts].map(baseName))],
  };
}

function isPicturedLine({ masked, box }: PlacedImage, { glyphs }: Page): boolean {
  const [left, bottom, right, top] = box;
  const height = top - bottom;
  const isLine =
    height >= PICTURED_LINE.minHeightPt &&
    height <= PICTURED_LINE.maxHeightPt &&
    right - left >= PICTURED_LINE.minLength * height;
  return (
    masked && isLine && !glyphs.some((glyph) => glyph.character.kind !== 'space' && contains(box, glyph.x, glyph.y))
  );
}

/** Describes the limits of layout analysis that a page has reached. Undefined if it has reached none. */
export function layoutLimits({ rules }: Page, frames: readonly Frame[]): string[] | undefined {
  const limits = [
    ...(total(frames, ({ segments }) => segments.length) > MAX_PIECES_FOR_LAYOUT
      ? [
          `it has over ${MAX_PIECES_FOR_LAYOUT.toLocaleString('en')} pieces of text, so its headings, lists and notes may not be told from the rest`,
        ]
      : []),
    ...(rules.length >= MAX_RULES_PER_PAGE ? [rulesLimit()] : []),
  ];
  return limits.length > 0 ? limits : undefined;
}

export function needsRecognition({ unread }: PageFacts): boolean {
  return unread !== null;
}

/** What someone who reads the page's text should know, a line for each problem. */
export function warningsOf({
  page,
  glyphs,
  unmapped,
  garbled,
  damage,
  hasPicturedLine,
  limits = [],
}: PageFacts): string[] {
  const percent = Math.round((100 * unmapped) / glyphs);
  const amount =
    percent > 0 ? `${percent}% of glyphs have` : `${unmapped} of ${glyphs} glyphs ${unmapped > 1 ? 'have' : 'has'}`;
  return [
    ...(damage === null ? [] : [`page ${page}: not read in full: ${damage}`]),
    ...(unmapped === 0 ? [] : [`page ${page}: ${amount} no Unicode mapping`]),
    ...(garbled ? [`page ${page}: its text is garbled, since its font maps glyphs to the wrong characters`] : []),
    ...(hasPicturedLine ? [`page ${page}: a picture has the shape of a line of text, and is not read`] : []),
    ...limits.map((limit) => `page ${page}: ${limit}`),
  ];
}
