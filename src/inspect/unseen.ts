/** The text of a page that a person cannot see. Instructions to a model are planted there, so no model is shown it. */
import type { HiddenText, HidingWay } from '../page/document/hidden-text';
import { touches } from '../page/geometry';
import { glyphBox, isClipped, isInvisible, isOnPage, type Glyph, type Page } from '../page/page';
import { share } from '../page/statistics';
import { glyphsOf, type MappedText } from '../page/text-model';
import { MIN_LEGIBLE_SIZE_PT } from '../structure/blocks/hidden-text';
import { hiddenGlyphs, isUnderScan } from './covered';

/** Paint that is more transparent than this leaves no trace. */
const MIN_OPACITY = 0.05;
/** Letters that are narrower than this run into a line. */
const MIN_EM_WIDTH_PT = 0.5;
/** On a scan, at least this share of the glyphs is its invisible text layer. */
const MIN_LAYER_SHARE = 0.5;

/** Each glyph that cannot be seen, with the way in which it is hidden. The text layer of a scan counts as seen. */
export function unseenGlyphs(page: Page): Map<Glyph, HidingWay> {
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
  return unseen;
}

/** Replacement text stands for its glyphs as a whole, so it goes when any of them is hidden. */
export function withoutUnseen(page: Page, unseen: ReadonlyMap<Glyph, HidingWay>): Page {
  if (unseen.size === 0) return page;
  const replacements = new Set([...unseen.keys()].flatMap(({ run }) => run.marks?.actualText ?? []));
  const isReplaced = ({ run: { marks } }: Glyph): boolean =>
    marks?.actualText != null && replacements.has(marks.actualText);
  return { ...page, glyphs: page.glyphs.filter((glyph) => !unseen.has(glyph) && !isReplaced(glyph)) };
}

/** `text` is that of the whole page, as the index has it. */
export function describeUnseen({ sources }: MappedText, unseen: ReadonlyMap<Glyph, HidingWay>): HiddenText {
  const ranges: [number, number][] = [];
  let isInRange = false;
  sources.forEach((letter, at) => {
    if (!letter) return;
    const isHidden = glyphsOf(letter).every((glyph) => unseen.has(glyph));
    if (isHidden && isInRange) ranges[ranges.length - 1][1] = at + 1;
    else if (isHidden) ranges.push([at, at + 1]);
    isInRange = isHidden;
  });
  return { ranges, characters: unseen.size, ways: [...new Set(unseen.values())] };
}
