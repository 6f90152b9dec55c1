/** The differences that are not in the words of the text or in the drawings, as far as they show without rendering. */
import { groupBy } from '../page/statistics';
import type { AppearanceChange, AppearanceKind, ComparedDocument, PagePair, Side } from './model/comparison';
import { linkChanges } from './link-changes';
import { stylesIn, type Look } from './model/look';
import { matchPages } from './page-matching';
import type { WordPair } from './page-pairs';
import { diffSequences } from './sequence-diff';
import type { WordPlaces } from './model/word-places';
import { textOfWords, type Flows, type Word } from './model/words';

/** A line that has moved by less, in points, has stayed in its place. */
const MAX_DRIFT = 0.5;

export interface AppearanceSide {
  readonly document: ComparedDocument;
  readonly flows: Flows;
  readonly places: WordPlaces;
}

interface PageWords {
  readonly look: Look;
  readonly text: readonly Word[];
  readonly furniture: readonly Word[];
}

/**
 * `equal` are the words of the text that both documents have. With `hasSameText`, words that have moved are a change
 * too; otherwise they have only made room.
 */
export function compareAppearance(
  sides: Readonly<Record<Side, AppearanceSide>>,
  equal: readonly WordPair[],
  hasSameText: boolean,
): { appearance: AppearanceChange[]; pages: PagePair[] } {
  const read = { old: pagesOf(sides.old), new: pagesOf(sides.new) };
  const textsOf = (words: readonly Word[]): string[] => words.map(({ text }) => text);
  // Pages without words, such as scans, can be told apart only by what they draw.
  const contentsOf = (side: Side): string[][] =>
    read[side].map(({ text }, i) => (text.length > 0 ? textsOf(text) : [sides[side].document.pages[i].drawings]));
  const pages = matchPages({ old: contentsOf('old'), new: contentsOf('new') });
  const appearance: AppearanceChange[] = [];
  const boxesOf = (side: Side, words: readonly Word[]): AppearanceChange['boxes'] =>
    words.length > 0 ? sides[side].places.sideOf(words).boxes : [];
  const note = (
    kind: AppearanceKind,
    pair: PagePair,
    [old, now]: string[],
    words: Record<Side, readonly Word[]>,
  ): void => {
    const oldBoxes = boxesOf('old', words.old);
    const newBoxes = boxesOf('new', words.new);
    appearance.push({
      kind,
      ...pair,
      boxes: newBoxes.length > 0 ? newBoxes : oldBoxes,
      oldBoxes,
      newBoxes,
      old,
      new: now,
    });
  };

  const noWords = { old: [], new: [] };
  const same = [...equal];
  const reshaped = new Set<number>();
  for (const pair of pages) {
    if (pair.oldPage === null || pair.newPage === null) {
      note(pair.oldPage === null ? 'page-added' : 'page-removed', pair, [], noWords);
      continue;
    }
    const old = read.old[pair.oldPage - 1];
    const now = read.new[pair.newPage - 1];
    const count = appearance.length;
    if (old.look.rotation !== now.look.rotation)
      note('rotation', pair, [`${old.look.rotation}°`, `${now.look.rotation}°`], noWords);
    if (old.look.size !== now.look.size) note('page-size', pair, [old.look.size, now.look.size], noWords);
    if (appearance.length > count) reshaped.add(pair.newPage);

    const hunks = diffSequences(textsOf(old.furniture), textsOf(now.furniture));
    const changed = {
      old: hunks.flatMap(({ oldFrom, oldTo }) => old.furniture.slice(oldFrom, oldTo)),
      new: hunks.flatMap(({ newFrom, newTo }) => now.furniture.slice(newFrom, newTo)),
    };
    const kept = without(now.furniture, changed.new);
    without(old.furniture, changed.old).forEach((word, i) => same.push({ old: word, new: kept[i] }));
    // A line may be taken for a running head in one file and for text in the other.
    const [oldWords, newWords] = [old, now].map((page) =>
      textsOf([...page.text, ...page.furniture])
        .sort()
        .join(' '),
    );
    if (hunks.length > 0 && oldWords !== newWords)
      note('running-head', pair, [textOfWords(changed.old), textOfWords(changed.new)], changed);
  }

  const noteWords = (kind: AppearanceKind, valuesOf: (pair: WordPair) => string[] | undefined): void => {
    const differing = same.flatMap((pair) => {
      const values = valuesOf(pair);
      return values ? { ...pair, values } : [];
    });
    for (const group of groupBy(differing, (pair) =>
      [pair.old.page, pair.new.page, ...pair.values].join('\n'),
    ).values()) {
      const [first] = group;
      const words = { old: group.map((pair) => pair.old), new: group.map((pair) => pair.new) };
      note(kind, { oldPage: first.old.page, newPage: first.new.page }, first.values, words);
    }
  };
  for (const trait of ['font', 'color', 'strike'] as const) {
    const styleOf = (side: Side, { page, from, to }: Word): string =>
      stylesIn(read[side][page - 1].look, from, to, trait);
    noteWords(trait, (pair) => {
      const styles = [styleOf('old', pair.old), styleOf('new', pair.new)];
      return styles[0] === styles[1] ? undefined : styles;
    });
  }
  const explained = new Set([
    ...reshaped,
    ...appearance.flatMap(({ kind, newPage }) => (kind === 'font' ? newPage : [])),
  ]);
  if (hasSameText) noteWords('layout', (pair) => (hasMoved(pair) && !explained.has(pair.new.page) ? [] : undefined));
  const links = linkChanges({ old: sides.old.document.links, new: sides.new.document.links }, pages);
  return { appearance: inPageOrder([...appearance, ...links]), pages };
}

export function inPageOrder(changes: readonly AppearanceChange[]): AppearanceChange[] {
  const pageOf = ({ oldPage, newPage }: PagePair): number => newPage ?? oldPage ?? 0;
  return changes.toSorted((a, b) => pageOf(a) - pageOf(b));
}

function pagesOf({ document, flows: { furniture, ...others } }: AppearanceSide): PageWords[] {
  const texts = groupBy(Object.values(others).flat(), ({ page }) => page);
  const furnitures = groupBy(furniture, ({ page }) => page);
  return document.pages.map(({ look }, i) => ({
    look: JSON.parse(look) as Look,
    text: texts.get(i + 1) ?? [],
    furniture: furnitures.get(i + 1) ?? [],
  }));
}

function without(words: readonly Word[], others: readonly Word[]): Word[] {
  const dropped = new Set(others);
  return words.filter((word) => !dropped.has(word));
}

function hasMoved({ old, new: now }: WordPair): boolean {
  return Math.hypot(old.line.start - now.line.start, old.line.baseline - now.line.baseline) > MAX_DRIFT;
}
