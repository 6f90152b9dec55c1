import type { Highlight } from '../page/document/changes';
import { invert, transformPoint, type Quad } from '../page/geometry';
import { glyphQuad, type Page } from '../page/page';
import { glyphsOf, type Letter, type Line } from '../page/text-model';
import type { PageText } from './page-text';
import { enclose, piecesOf, placeText } from './placement';
import { groupBy } from '../page/statistics';

type Mark = { readonly hit: number; readonly start: number; readonly end: number };

/** A highlight for each hit on a page, or with `wholeLines` for each printed line that has any. */
export function highlightsOf(page: Page, text: PageText, marks: readonly Mark[], wholeLines: boolean): Highlight[] {
  const toUser = invert(page.userToPage);
  const groups = wholeLines ? lineQuads(text, marks) : hitQuads(text, marks);
  const inUserSpace = (quad: Quad): Quad => quad.map(([x, y]) => transformPoint(toUser, x, y)) as unknown as Quad;
  return groups
    .filter((quads) => quads.length > 0)
    .map((quads) => ({ page: page.number, quads: quads.map(inUserSpace) }));
}

function hitQuads(text: PageText, marks: readonly Mark[]): Quad[][] {
  const placed = placeText(text);
  return [...groupBy(marks, ({ hit }) => hit).values()].map((hitMarks) =>
    hitMarks.flatMap(({ start, end }) => piecesOf(placed, start, end).map(({ quad }) => quad)),
  );
}

function lineQuads({ sources, blocks }: PageText, marks: readonly Mark[]): Quad[][] {
  const marked = new Set(marks.flatMap(({ start, end }) => sources.slice(start, end)));
  const lettersOf = ({ words }: Line): Letter[] => words.flatMap(({ letters }) => letters);
  return blocks
    .flatMap(({ lines }) => lines.map(lettersOf))
    .filter((letters) => letters.some((letter) => marked.has(letter)))
    .map((letters) => [
      enclose(Float32Array.from(letters.flatMap(glyphsOf).flatMap((glyph) => glyphQuad(glyph).flat()))),
    ]);
}
