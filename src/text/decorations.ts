import { rounded, touches, type Box } from '../page/geometry';
import type { Glyph, Page } from '../page/page';
import { boxInFrame, glyphsOf, type Frame, type Letter, type Segment } from '../page/text-model';
import { groupRows } from './words/segments';

/** In ems from the baseline: where the middle of each kind of line lies. */
const UNDERLINE = { from: -0.36, to: 0.06 };
const STRIKE = { from: 0.15, to: 0.52 };
/** In ems. A thicker bar is a background. */
const MAX_THICKNESS = 0.25;
/** In ems. A line that runs on further than this past its text, or across a wider gap in it, belongs to a table. */
const [MAX_OVERHANG, MAX_BRIDGE] = [1, 2];

export interface Decoration {
  readonly underline: string[];
  readonly strike: string[];
}

/** The glyphs that a rule underlines or strikes through, whenever it was painted. */
export function findDecorations(page: Page, frames: readonly Frame[]): Map<Glyph, Decoration> {
  const decorations = new Map<Glyph, Decoration>();
  for (const { angle, segments } of frames) {
    if (angle % 90 !== 0) continue;
    const boxes = page.rules.map(({ box }) => boxInFrame(box, angle));
    const uprights = boxes.filter((box) => box[3] - box[1] > box[2] - box[0]);
    const rows = groupRows(segments);
    for (const box of joinPieces(boxes.filter((level) => level[2] - level[0] > level[3] - level[1]))) {
      for (const row of rows) {
        const { baseline, size } = row.reduce((a, b) => (b.start < box[2] && b.end > box[0] ? b : a));
        const height = ((box[1] + box[3]) / 2 - baseline) / size;
        const within = ({ from, to }: typeof STRIKE): boolean => height >= from && height <= to;
        if (!(within(UNDERLINE) || within(STRIKE)) || box[3] - box[1] > MAX_THICKNESS * size) continue;
        const letters = lettersAlong(row, box);
        if (letters.length === 0 || isTableRule(box, letters, uprights)) continue;
        const evidence = `a line ${rounded(box[3] - box[1])} pt thick, ${rounded(Math.abs(height * size))} pt ${height > 0 ? 'above' : 'below'} the baseline`;
        const spaces = letters.slice(1).flatMap(({ space }) => space ?? []);
        for (const glyph of [...letters.flatMap(glyphsOf), ...spaces]) {
          const own = decorations.get(glyph) ?? { underline: [], strike: [] };
          decorations.set(glyph, own);
          own[within(STRIKE) ? 'strike' : 'underline'].push(evidence);
        }
      }
    }
  }
  return decorations;
}

/** Producers draw one line as several pieces, word by word or cell by cell. */
function joinPieces(boxes: Box[]): Box[] {
  const joined: Box[] = [];
  for (const box of boxes.sort((a, b) => Math.round(a[1] * 4) - Math.round(b[1] * 4) || a[0] - b[0])) {
    const last = joined.at(-1);
    const continues = last && Math.abs(last[1] - box[1]) < 0.25 && box[0] <= last[2] + 0.6 && box[2] >= last[0];
    if (continues) joined[joined.length - 1] = [Math.min(last[0], box[0]), last[1], Math.max(last[2], box[2]), last[3]];
    else joined.push(box);
  }
  return joined;
}

function lettersAlong(row: readonly Segment[], box: Box): Letter[] {
  const isAlong = ({ start, end }: Letter): boolean => (start + end) / 2 >= box[0] && (start + end) / 2 <= box[2];
  return row.flatMap(({ start, end, letters }) => (start < box[2] && end > box[0] ? letters.filter(isAlong) : []));
}

function isTableRule(box: Box, letters: readonly Letter[], uprights: readonly Box[]): boolean {
  const [first, last] = [letters[0], letters[letters.length - 1]];
  if (Math.max(first.start - box[0], box[2] - last.end) > MAX_OVERHANG * first.size) return true;
  if (letters.some((letter, i) => i > 0 && letter.start - letters[i - 1].end > MAX_BRIDGE * letter.size)) return true;
  const reach: Box = [box[0] - 0.5, box[1] - 0.5, box[2] + 0.5, box[3] + 0.5];
  return uprights.some((upright) => upright[3] - upright[1] > first.size / 2 && touches(upright, reach));
}
