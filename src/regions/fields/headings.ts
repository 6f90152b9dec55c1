/** The heading that a label stands under. An invoice has "Name" twice, once under "Seller" and once under "Buyer". */
import { isBold } from '../../tables/grid/pieces';
import type { Anchor } from '../region';
import { LabelPattern } from './find-label';
import { SAME_PLACE_PT, type Sighting } from './sighting';
import { endsInColon, hasDigit, looksAlike, type Cell, type PageWords, type Word } from './words';

/** A heading is at most so many rows above its label, and begins this near to it. */
const MAX_ROWS_ABOVE = 15;
const MAX_INDENT_EM = 4;
const LARGER_TYPE = 1.05;

/** The nearest text above a label, in its column, that is bolder or larger than the label. */
export function headingAbove(label: Word, from = label.cell.row.above, position = label.start): Cell | undefined {
  const standsOut = ({ words, size }: Cell): boolean =>
    (isBold(words[0]) && !isBold(label)) || size >= LARGER_TYPE * label.cell.size;
  let row = from;
  for (let count = 0; row && count < MAX_ROWS_ABOVE; count++, row = row.above) {
    const found = row.cells.find((cell) => isInColumnOf(cell, position) && standsOut(cell));
    // A bold label with its value is no heading.
    if (found && !found.words.some(hasDigit) && !found.words.slice(0, -1).some(endsInColon)) return found;
  }
  return undefined;
}

/**
 * Of the places where a label stands, those under its heading. Undefined if the page does not have the heading where the sample did,
 * and so is of another layout.
 */
export function underHeading(sightings: readonly Sighting[], heading: Anchor, page: PageWords): Sighting[] | undefined {
  const openings = new LabelPattern(heading.text)
    .find(page)
    .map(({ words: [first] }) => first)
    .filter(({ index, letters: [{ glyph }] }) => index === 0 && Math.abs(glyph.x - heading.x) <= SAME_PLACE_PT);
  if (openings.length === 0) return undefined;
  return sightings.filter(({ words: [label] }) => openings.some((opening) => isInSection(label, opening)));
}

/** Whether a label has moved out of the part of the page where it was drawn, to under another heading of the same kind. */
export function hasChangedSection({ words: [label], label: drawn, isInColumn }: Sighting, page: PageWords): boolean {
  const aboveDrawn = page.rows.findLast(
    ({ angle, cells }) => angle === 0 && cells[0].baseline > drawn.y + SAME_PLACE_PT,
  );
  const before = aboveDrawn && headingAbove(label, aboveDrawn, drawn.x);
  const now = headingAbove(label);
  if (!before || !now || before === now) return false;
  // Two parties stand one below the other, or side by side.
  return looksAlike(before.words[0], now.words[0]) && (isInColumn || before.row === now.row);
}

/** A section ends at the next text in its column that looks like its heading. */
function isInSection(label: Word, heading: Word): boolean {
  if (!isInColumnOf(heading.cell, label.start)) return false;
  for (let row = heading.cell.row.below; row; row = row.below) {
    if (row === label.cell.row) return true;
    if (
      row.cells.some(
        ({ start, words }) => Math.abs(start - heading.start) <= SAME_PLACE_PT && looksAlike(words[0], heading),
      )
    )
      break;
  }
  return false;
}

function isInColumnOf({ start, size }: Cell, position: number): boolean {
  return Math.abs(position - start) <= MAX_INDENT_EM * size;
}
