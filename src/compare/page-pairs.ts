/** Which pages of two documents go together, by the words that they share. */
import { groupBy } from '../page/statistics';
import { boxOf } from '../structure/blocks/block';
import type { DocumentStructure } from '../structure/document';
import type { Alignment, ComparedDocument, Drawing, Side } from './model/comparison';
import type { DrawnPage } from './drawing-changes';
import { longestAscending } from './sequence-diff';
import { placeOf, type Word } from './model/words';

/** Baselines within this many points of each other are level. */
const BASELINE_TOLERANCE = 0.3;

/** The same word in the old document and the new. */
export type WordPair = Readonly<Record<Side, Word>>;

/**
 * Aligns two documents by their equal words. Places must ascend on both sides, so of two columns only one is kept
 * level.
 */
export function align(pairs: readonly WordPair[]): Alignment {
  const places = pairs
    .map((pair) => [placeOf(pair.old), placeOf(pair.new)] as const)
    .sort((a, b) => a[1] - b[1] || b[0] - a[0]);
  const round = (place: number): number => Math.round(place * 1e4) / 1e4;
  return longestAscending(places).map(([old, now]) => [round(old), round(now)]);
}

export function drawnPages(
  side: Side,
  document: ComparedDocument,
  structures: Readonly<Record<Side, DocumentStructure>>,
  pairs: readonly WordPair[],
  changed: readonly Word[],
): DrawnPage[] {
  const other = side === 'old' ? 'new' : 'old';
  const pairsByPage = groupBy(pairs, (pair) => pair[side].page);
  const changedByPage = groupBy(changed, ({ page }) => page);
  const baselinesOf = (of: Side, page: number): number[] =>
    structures[of].pages[page - 1].blocks.flatMap(({ isFurniture, lines }) =>
      isFurniture ? [] : lines.map(({ baseline }) => baseline),
    );
  const areLevel = (a: number, b: number): boolean => Math.abs(a - b) <= BASELINE_TOLERANCE;
  let partner = 0;
  return structures[side].pages.map(({ page, blocks }) => {
    const shared = pairsByPage.get(page) ?? [];
    const [most] = [...groupBy(shared, (pair) => pair[other].page)].sort(([, a], [, b]) => b.length - a.length);
    const wanted = shared.length > 0 ? most[0] : partner + 1;
    partner = Math.min(wanted, structures[other].pages.length);
    const baselines = baselinesOf(side, page);
    const partnerBaselines = baselinesOf(other, partner);
    const hasSameLines =
      baselines.length === partnerBaselines.length &&
      baselines.every((baseline, i) => areLevel(baseline, partnerBaselines[i]));
    const staysPut = (pair: WordPair): boolean =>
      pair[other].page === partner && areLevel(pair.old.line.baseline, pair.new.line.baseline);
    const changedLines = new Set(changedByPage.get(page)?.map(({ line }) => line));
    return {
      drawings: JSON.parse(document.pages[page - 1].drawings) as Drawing[],
      partner,
      isStill: wanted === partner && hasSameLines && shared.every(staysPut),
      lineBoxes: blocks.flatMap(({ lines }) => lines.map((line) => boxOf([line]))),
      captions: blocks
        .filter(({ kind }) => kind === 'caption')
        .map(({ box, text }) => ({ box, words: text.replace(/\P{L}/gu, '') })),
      changedLineBoxes: [...changedLines].map((line) => boxOf([line])),
    };
  });
}
