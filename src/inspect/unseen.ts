/** The text of a page that a person cannot see. Instructions to a model are planted there, so no model is shown it. */
import type { HiddenText, HidingWay } from '../page/document/hidden-text';
import { touches } from '../page/geometry';
import { glyphBox, isClipped, isInvisible, isOnPage, type Glyph, type Page } from '../page/page';
import { groupBy, share, total } from '../page/statistics';
import { glyphsOf, type MappedText } from '../page/text-model';
import { fold } from '../search/analysis/fold';
import { MIN_LEGIBLE_SIZE_PT } from '../structure/blocks/hidden-text';
import { hiddenGlyphs, isUnderScan } from './covered';
import { doubtfulGlyphs, tracelessGlyphs, type GrayPicture } from './traceless';

/** Paint that is more transparent than this leaves no trace. */
const MIN_OPACITY = 0.05;
/** Letters that are narrower than this run into a line. */
const MIN_EM_WIDTH_PT = 0.5;
/** On a scan, at least this share of the glyphs is its invisible text layer. */
const MIN_LAYER_SHARE = 0.5;

/** Replacement text with more letters than this in words that its glyphs do not show says something else than they do. */
const MAX_UNSHOWN_LETTERS = 24;

/**
 * Each glyph that cannot be seen, with the way in which it is hidden. The text layer of a scan counts as seen. `draw` is
 * called only for a page that its geometry leaves in doubt.
 */
export async function unseenGlyphs(
  page: Page,
  draw: () => Promise<GrayPicture | undefined>,
): Promise<Map<Glyph, HidingWay>> {
  const inked = page.glyphs.filter(({ character: { kind } }) => kind !== 'space' && kind !== 'empty');
  const concealed = hiddenGlyphs(page);
  const coveredCount = [...concealed.values()].filter((how) => how === 'painted-over').length;
  const liesUnderScan = isUnderScan(page, coveredCount, inked.length);
  const hasLayer = share(inked, ({ run }) => isInvisible(run)) >= MIN_LAYER_SHARE;
  const isOnImage = (glyph: Glyph): boolean => page.images.some(({ box }) => touches(box, glyphBox(glyph)));
  const wayOf = (glyph: Glyph): HidingWay | undefined => {
    const { run, character } = glyph;
    if (character.source === 'OCR') return undefined;
    if (!isOnPage(page, glyph) || isClipped(glyph)) return 'off the page';
    const concealment = concealed.get(glyph);
    if (concealment === 'painted-over') return liesUnderScan && isOnImage(glyph) ? undefined : 'covered';
    if (run.size < MIN_LEGIBLE_SIZE_PT || run.emWidth < MIN_EM_WIDTH_PT) return 'tiny';
    if (isInvisible(run)) return hasLayer && isOnImage(glyph) ? undefined : 'invisible';
    if (run.state.renderMode % 4 === 0 && run.state.fillOpacity < MIN_OPACITY) return 'invisible';
    return concealment && 'in the colour of its ground';
  };
  const unseen = new Map<Glyph, HidingWay>();
  for (const glyph of inked) {
    const way = wayOf(glyph);
    if (way) unseen.set(glyph, way);
  }
  const doubtful = doubtfulGlyphs(
    page,
    inked.filter((glyph) => !unseen.has(glyph)),
  );
  const picture = doubtful.length > 0 ? await draw() : undefined;
  for (const glyph of picture ? tracelessGlyphs(page, doubtful, picture) : []) unseen.set(glyph, 'invisible');
  for (const glyph of falselyReplaced(inked)) if (!unseen.has(glyph)) unseen.set(glyph, 'a replacement for other text');
  return unseen;
}

/** The glyphs whose ActualText is not what they show. Where they have no Unicode mapping, it is all that is known. */
function falselyReplaced(glyphs: readonly Glyph[]): Glyph[] {
  const byReplacement = groupBy(
    glyphs.filter(({ run }) => run.marks?.actualText),
    ({ run }) => run.marks?.actualText,
  );
  return [...byReplacement].flatMap(([replacement, own]) => {
    if (own.every(({ character }) => character.kind === 'unmapped')) return [];
    return countUnshownLetters(replacement?.text ?? '', own) > MAX_UNSHOWN_LETTERS ? own : [];
  });
}

/** The letters of those words of a text that the glyphs do not spell. */
export function countUnshownLetters(text: string, glyphs: readonly Glyph[]): number {
  const shown = fold(glyphs.map(({ character }) => character.text).join(''));
  const unshown = (fold(text).match(/\p{L}+/gu) ?? []).filter((word) => !shown.includes(word));
  return total(unshown, ({ length }) => length);
}

/** Replacement text stands for its glyphs as a whole. It goes when any of them is hidden, and those that show speak for themselves. */
export function withoutUnseen(page: Page, unseen: ReadonlyMap<Glyph, HidingWay>): Page {
  if (unseen.size === 0) return page;
  const replacements = new Set([...unseen.keys()].flatMap(({ run }) => run.marks?.actualText ?? []));
  const shown = page.glyphs.filter(
    (glyph) => !unseen.has(glyph) || unseen.get(glyph) === 'a replacement for other text',
  );
  const glyphs = shown.map((glyph) => {
    const { run } = glyph;
    const isReplaced = run.marks?.actualText && replacements.has(run.marks.actualText);
    return isReplaced && run.marks ? { ...glyph, run: { ...run, marks: { ...run.marks, actualText: null } } } : glyph;
  });
  return { ...page, glyphs };
}

/** `text` is that of the whole page, as the index has it. */
export function describeUnseen({ sources }: MappedText, unseen: ReadonlyMap<Glyph, HidingWay>): HiddenText {
  const ranges: [number, number][] = [];
  let isInRange = false;
  sources.forEach((letter, at) => {
    if (!letter) return;
    const isReplaced = Boolean(letter.glyph.run.marks?.actualText);
    const isHidden = glyphsOf(letter)[isReplaced ? 'some' : 'every']((glyph) => unseen.has(glyph));
    if (isHidden && isInRange) ranges[ranges.length - 1][1] = at + 1;
    else if (isHidden) ranges.push([at, at + 1]);
    isInRange = isHidden;
  });
  return { ranges, characters: unseen.size, ways: [...new Set(unseen.values())] };
}
