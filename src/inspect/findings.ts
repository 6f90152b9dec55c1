import { roundedBox, unite } from '../page/geometry';
import { MAX_SHAPES_PER_PAGE } from '../page/limits';
import { glyphBox, isClipped, isInvisible, isOnPage, type Glyph, type Page } from '../page/page';
import { NO_CLIP } from '../page/shape';
import { glyphsOf } from '../page/text-model';
import { pageFacts } from '../text/page-facts';
import { extractText, framesOf } from '../text/page-text';
import { groupBy, splitWhere } from '../page/statistics';
import { blackBoxTest, glyphsUnderPattern, hiddenGlyphs } from './covered';
import type { Finding } from './finding-kinds';

/**
 * The most places with hidden text that a page lists one by one. Other kinds of finding list only their first place.
 */
const MAX_HIDDEN_PLACES = 50;
const MAX_EXCERPT_LENGTH = 80;
const MAX_TEXT_GLYPHS = 2000;
/** Glyphs further apart than this are reported as two places. */
const MAX_PLACE_GAP_EM = 2.5;

/** What is worth knowing about one page. Fonts that are not embedded are found for the document as a whole. */
export function findingsOf(page: Page, wordGap: number | null | undefined): Finding[] {
  const inked = page.glyphs.filter(({ character }) => character.kind !== 'space' && character.kind !== 'empty');
  const overprinted = framesOf(page, { wordGap })
    .flatMap(({ segments }) => segments.flatMap(({ letters }) => letters.filter((letter) => letter.overprinted)))
    .map((letter) => glyphsOf(letter)[0]);
  const limits = new Set<string>();
  if (Math.max(page.shapes.length, page.overlays.length) >= MAX_SHAPES_PER_PAGE)
    limits.add(`only the first ${MAX_SHAPES_PER_PAGE} paths were looked at for covering text`);
  const firstPlace = (kind: Finding['kind'], glyphs: readonly Glyph[]): Finding[] =>
    placesOf(glyphs)
      .slice(0, 1)
      .map((place) => ({ ...describe(kind, page, place), glyphs: glyphs.length }));
  const everyPlace = (kind: Finding['kind'], glyphs: readonly Glyph[]): Finding[] => {
    const places = placesOf(glyphs);
    const rest = places.splice(MAX_HIDDEN_PLACES).flat();
    if (rest.length > 0)
      limits.add(`only the first ${MAX_HIDDEN_PLACES} places with hidden text are listed one by one`);
    if (places.some(({ length }) => length > MAX_TEXT_GLYPHS))
      limits.add(`only the first ${MAX_TEXT_GLYPHS} glyphs of a hidden text are quoted`);
    const isBlack = kind === 'covered' ? blackBoxTest(page, hidden) : undefined;
    const describePlace = (place: readonly Glyph[]): Finding => ({
      ...describe(kind, page, place),
      ...(isBlack?.(place) && { blackBox: true }),
    });
    return [...places.map(describePlace), ...firstPlace(kind, rest)];
  };
  const hidden = hiddenGlyphs(page);
  for (const glyph of glyphsUnderPattern(page)) if (!hidden.has(glyph)) hidden.set(glyph, 'under-pattern');
  const covered = [...groupBy([...hidden.keys()], (glyph) => hidden.get(glyph))].flatMap(([cause, glyphs]) =>
    everyPlace('covered', glyphs).map((finding) => ({ ...finding, cause })),
  );
  const whole = (kind: Finding['kind'], detail: string): Finding => ({
    kind,
    page: page.number,
    box: null,
    detail,
    glyphs: 0,
  });
  const invisible = inked.filter(({ run }) => isInvisible(run));
  const { glyphs, images } = pageFacts(page);
  return [
    ...covered,
    ...everyPlace(
      'clipped',
      inked.filter((glyph) => isClipped(glyph) && isOnPage(page, glyph)),
    ),
    ...(page.damage === null ? [] : [whole('damaged', page.damage)]),
    ...firstPlace(
      'unmapped',
      inked.filter(({ character, run }) => character.kind === 'unmapped' && !run.marks?.actualText),
    ),
    ...(glyphs === 0 && images > 0 ? [whole('image-only', '')] : []),
    // One finding for all of it, since the text layer of a scan has a place for each line.
    ...(invisible.length > 0 ? [describe('invisible', page, invisible)] : []),
    ...everyPlace(
      'off-page',
      inked.filter((glyph) => !isOnPage(page, glyph)),
    ),
    ...firstPlace('overprinted', overprinted),
    ...[...limits].map((limit) => whole('limit', limit)),
  ];
}

/** Groups glyphs that follow each other on the page. */
function placesOf(glyphs: readonly Glyph[]): Glyph[][] {
  return splitWhere(glyphs, (a, b) => Math.hypot(b.x - a.x, b.y - a.y) > MAX_PLACE_GAP_EM * a.run.size);
}

function describe(kind: Finding['kind'], page: Page, glyphs: readonly Glyph[]): Finding {
  const box = glyphs.map(glyphBox).reduce(unite);
  // Moved onto a page of their own, since text outside a page or a clip is left out.
  const moved = glyphs
    .slice(0, MAX_TEXT_GLYPHS)
    .map((glyph) => ({ ...glyph, x: glyph.x - box[0], y: glyph.y - box[1], run: { ...glyph.run, clip: NO_CLIP } }));
  const text = extractText({ ...page, glyphs: moved, width: Infinity, height: Infinity }, { mode: 'stream' })
    .text.replace(/\s+/g, ' ')
    .trim();
  const detail =
    kind === 'unmapped'
      ? glyphs[0].run.font.name
      : text.length > MAX_EXCERPT_LENGTH
        ? `${text.slice(0, MAX_EXCERPT_LENGTH).toWellFormed()}…`
        : text;
  const isCut = ['covered', 'clipped', 'off-page'].includes(kind) && detail !== text;
  return { kind, page: page.number, box: roundedBox(box), detail, glyphs: glyphs.length, ...(isCut && { text }) };
}
