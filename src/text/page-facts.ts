import { baseName, isInvisible, type Page } from '../page/page';

/** A picture that covers this share of a page, with no visible text to speak of, is a scan. */
const MIN_SCAN_COVER_SHARE = 0.5;
/** A stamp or a page number may be added to a scan. */
const MAX_SCAN_GLYPHS = 60;

/** What a page's text alone does not show. */
export interface PageFacts {
  readonly page: number;
  /** Spaces are not counted. */
  readonly glyphs: number;
  readonly unmapped: number;
  readonly images: number;
  readonly scanned: boolean;
  readonly recognized: boolean;
  readonly damage: string | null;
  readonly fonts: readonly string[];
}

export function pageFacts(page: Page): PageFacts {
  let glyphs = 0;
  let unmapped = 0;
  let visible = 0;
  const fonts = new Set<string>();
  for (const { character, run } of page.glyphs) {
    fonts.add(run.font.name);
    if (character.kind === 'space') continue;
    glyphs++;
    if (character.kind === 'unmapped' && !run.marks?.actualText) unmapped++;
    if (!isInvisible(run)) visible++;
  }
  const covered = page.images.reduce(
    (area, { box: [left, bottom, right, top] }) => area + (right - left) * (top - bottom),
    0,
  );
  const pictured = covered > 0 && covered >= MIN_SCAN_COVER_SHARE * page.width * page.height;
  const scanned = pictured && visible <= MAX_SCAN_GLYPHS;
  return {
    page: page.number,
    glyphs,
    unmapped,
    images: page.images.length,
    scanned,
    recognized: page.recognized === true,
    damage: page.damage,
    fonts: [...new Set([...fonts].map(baseName))],
  };
}

/** Whether it is a picture that has not been given a layer of text. */
export function needsRecognition({ recognized, scanned, glyphs, images }: PageFacts): boolean {
  return !recognized && (scanned ? glyphs <= MAX_SCAN_GLYPHS : glyphs === 0 && images > 0);
}

/** What someone who reads the page's text should know, a line for each problem. */
export function warningsOf({ page, glyphs, unmapped, damage }: PageFacts): string[] {
  const percent = Math.round((100 * unmapped) / glyphs);
  const amount =
    percent > 0 ? `${percent}% of glyphs have` : `${unmapped} of ${glyphs} glyphs ${unmapped > 1 ? 'have' : 'has'}`;
  return [
    ...(damage === null ? [] : [`page ${page}: not read in full: ${damage}`]),
    ...(unmapped === 0 ? [] : [`page ${page}: ${amount} no Unicode mapping`]),
  ];
}
