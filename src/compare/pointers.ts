/** The page numbers in contents and indexes. A list of prices can look the same, so a change must be explained by reflow. */
import { groupBy } from '../page/statistics';
import type { DocumentStructure } from '../structure/document';
import { follow } from './alignment';
import type { Alignment, Side } from './model/comparison';
import type { Word } from './model/words';

/** Tells whether two lists of page numbers point to the same text. */
export function pointerTest(
  structures: Readonly<Record<Side, DocumentStructure>>,
  alignment: Alignment,
): (old: readonly Word[], now: readonly Word[]) => boolean {
  const [oldPages, newPages] = [structures.old, structures.new].map(({ pages }) =>
    groupBy(pages, ({ label }) => label),
  );
  const labelsOf = (words: readonly Word[]): string[] => words.flatMap(({ text }) => text.match(/\d+|[ivxl]+/g) ?? []);
  // The text of a page in columns is not in the order of its heights, so a heading is the better guide where there is one.
  const oldSections = groupBy(structures.old.sections, ({ label }) => label);
  const newSections = new Set(structures.new.sections.map(({ label, title }) => `${label} ${title}`));
  const hasGoneTo = (oldLabel: string, newLabel: string): boolean =>
    oldLabel === newLabel ||
    (oldSections.get(oldLabel) ?? []).some(({ title }) => newSections.has(`${newLabel} ${title}`)) ||
    (oldPages.get(oldLabel) ?? []).some(({ page }) => {
      const [top, foot] = [page, page + 0.999].map((place) => Math.floor(follow(alignment, 'old', place)));
      return (newPages.get(newLabel) ?? []).some((other) => other.page >= top && other.page <= foot);
    });
  return (old, now) => {
    const olds = labelsOf(old);
    const news = labelsOf(now);
    return olds.every((a) => news.some((b) => hasGoneTo(a, b))) && news.every((b) => olds.some((a) => hasGoneTo(a, b)));
  };
}
