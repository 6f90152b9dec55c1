import { grow, rounded, touches, type Box } from '../page/geometry';
import type { Glyph, Page } from '../page/page';
import { boxInFrame, glyphsOf, type Frame, type Letter, type Segment } from '../page/text-model';
import { groupRows } from './words/segments';

/** The heights above the baseline between which the middle of an underline or a strike-through lies. */
const UNDERLINE_EM = { from: -0.36, to: 0.06 };
const STRIKE_EM = { from: 0.15, to: 0.52 };
/** A thicker bar is a background. */
const MAX_THICKNESS_EM = 0.25;
/** A line that runs on further than this past its text, or across a wider gap in it, belongs to a table. */
const MAX_OVERHANG_EM = 1;
const MAX_BRIDGE_EM = 2;
/** The pieces of one line differ in height by less than this, and have gaps of at most this. */
const SAME_HEIGHT_PT = 0.25;
const MAX_PIECE_GAP_PT = 0.6;
/** A line that comes this close to a vertical rule is a cell's border. */
const CORNER_REACH_PT = 0.5;

export interface Decoration {
  readonly underline: string[];
  readonly strike: string[];
}

/** Finds the glyphs that a rule underlines or strikes through, wherever the rule comes in the paint order. */
export function findDecorations(page: Page, frames: readonly Frame[]): Map<Glyph, Decoration> {
  const decorations = new Map<Glyph, Decoration>();
  for (const { angle, segments } of frames) {
    if (angle % 90 !== 0) continue; // Rules are level or upright, so none runs along slanted text.
    const boxes = page.rules.map(({ box }) => boxInFrame(box, angle));
    const verticals = boxes.filter((box) => box[3] - box[1] > box[2] - box[0]);
    const rows = groupRows(segments);
    for (const box of joinPieces(boxes.filter((rule) => rule[2] - rule[0] > rule[3] - rule[1]))) {
      for (const row of rows) {
        const { baseline, size } = row.reduce((a, b) => (b.start < box[2] ? b : a));
        const height = ((box[1] + box[3]) / 2 - baseline) / size;
        const within = ({ from, to }: typeof STRIKE_EM): boolean => height >= from && height <= to;
        if (!(within(UNDERLINE_EM) || within(STRIKE_EM)) || box[3] - box[1] > MAX_THICKNESS_EM * size) continue;
        const letters = lettersAlong(row, box);
        if (letters.length === 0 || isTableRule(box, letters, verticals)) continue;
        const isFractionBar = letters.every(({ formulaRole }) => formulaRole !== null);
        if (isFractionBar) continue;
        // The underline of a raised mark is as high as a line through the text beside it.
        const isStrike =
          within(STRIKE_EM) && letters.some((letter) => box[1] - letter.baseline > UNDERLINE_EM.to * letter.size);
        const evidence = `a line ${rounded(box[3] - box[1])} pt thick, ${rounded(Math.abs(height * size))} pt ${height > 0 ? 'above' : 'below'} the baseline`;
        const spaces = letters.slice(1).flatMap(({ space }) => space ?? []);
        for (const glyph of [...letters.flatMap(glyphsOf), ...spaces]) {
          const decoration = decorations.get(glyph) ?? { underline: [], strike: [] };
          decorations.set(glyph, decoration);
          decoration[isStrike ? 'strike' : 'underline'].push(evidence);
        }
      }
    }
  }
  return decorations;
}

/** Joins rules that continue each other: producers draw one line in pieces, word by word or cell by cell. */
function joinPieces(boxes: Box[]): Box[] {
  const heightOf = (box: Box): number => Math.round(box[1] / SAME_HEIGHT_PT);
  const joined: Box[] = [];
  for (const box of boxes.sort((a, b) => heightOf(a) - heightOf(b) || a[0] - b[0])) {
    const last = joined.at(-1);
    const continues =
      last && Math.abs(last[1] - box[1]) < SAME_HEIGHT_PT && box[0] <= last[2] + MAX_PIECE_GAP_PT && box[2] >= last[0];
    if (continues) joined[joined.length - 1] = [Math.min(last[0], box[0]), last[1], Math.max(last[2], box[2]), last[3]];
    else joined.push(box);
  }
  return joined;
}

function lettersAlong(row: readonly Segment[], box: Box): Letter[] {
  const isAlong = ({ start, end }: Letter): boolean => (start + end) / 2 >= box[0] && (start + end) / 2 <= box[2];
  return row.flatMap(({ letters }) => letters.filter(isAlong));
}

function isTableRule(box: Box, letters: readonly Letter[], verticals: readonly Box[]): boolean {
  const first = letters[0];
  const last = letters[letters.length - 1];
  if (Math.max(first.start - box[0], box[2] - last.end) > MAX_OVERHANG_EM * first.size) return true;
  if (letters.some((letter, i) => i > 0 && letter.start - letters[i - 1].end > MAX_BRIDGE_EM * letter.size))
    return true;
  const reach = grow(box, CORNER_REACH_PT);
  return verticals.some((vertical) => vertical[3] - vertical[1] > first.size / 2 && touches(vertical, reach));
}
