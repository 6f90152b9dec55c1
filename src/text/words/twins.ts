/** A label that was painted over and set anew, as on a chart, is there twice: too far apart for a bold look or a shadow. */
import { isInvisible } from '../../page/page';
import { glyphsOf, type Segment } from '../../page/text-model';
import { isCopy } from './overlap';

/** How far a twin lies from its label, along the line and across it. */
const MAX_SHIFT_EM = { along: 1, across: 0.25 };
const MIN_LETTERS = 3;

/** The rows without the earlier of each pair of twins, whose glyphs go to the later one. Rows run from the top, each from the left. */
export function withoutTwins(rows: Segment[][]): Segment[][] {
  const covered = new Set<Segment>();
  const compare = (a: Segment, b: Segment): void => {
    if (!areTwins(a, b) || covered.has(a) || covered.has(b)) return;
    const [earlier, later] = a.paintOrder < b.paintOrder ? [a, b] : [b, a];
    later.letters.forEach((letter, i) => (letter.others ??= []).push(...glyphsOf(earlier.letters[i])));
    covered.add(earlier);
  };
  rows.forEach((row, r) => {
    const below = rows.at(r + 1) ?? [];
    let next = 0;
    row.forEach((segment, i) => {
      if (i > 0) compare(row[i - 1], segment);
      while (next < below.length && below[next].start < segment.start - MAX_SHIFT_EM.along * segment.size) next++;
      if (next < below.length) compare(segment, below[next]);
    });
  });
  if (covered.size === 0) return rows;
  return rows.map((row) => row.filter((segment) => !covered.has(segment))).filter(({ length }) => length > 0);
}

function areTwins(a: Segment, b: Segment): boolean {
  const { letters, size } = a;
  return (
    letters.length === b.letters.length &&
    letters.length >= MIN_LETTERS &&
    Math.abs(a.baseline - b.baseline) <= MAX_SHIFT_EM.across * size &&
    Math.abs(a.start - b.start) <= Math.min(MAX_SHIFT_EM.along * size, (a.end - a.start) / 2) &&
    letters.every(({ text }, i) => text === b.letters[i].text) &&
    isInvisible(letters[0].glyph.run) === isInvisible(b.letters[0].glyph.run) &&
    !letters.every((letter, i) => isCopy(letter, b.letters[i]))
  );
}
