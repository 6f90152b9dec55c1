import type { Box } from '../../page/geometry';
import { greatest } from '../../page/statistics';
import { CAPTION, SECTION_NUMBER } from '../../structure/blocks/patterns';
import { leading, overlaps, stretchOf, type Line, type Piece } from '../grid/pieces';

export const OF_A_FIGURE = /^(?:fig|abb|chart|diagram|plate|listing|algorithm|scheme|рис|図|图)/i;
const NOTE = /^(?:Sources?|Notes?|NOTES?|SOURCES?|Quelle|Fuente|Key|KEY|Legend)\s?[:.]/;
/** A caption ends at most this far from its table, and has at most this many lines. */
const MAX_CAPTION_GAP_EM = 4;
const MAX_CAPTION_LINES = 6;
const MAX_CAPTION_LEADING_EM = 1.5;
/** A numbered line in type that is this much larger than a caption's is a heading. */
const HEADING_RATIO = 1.1;
/** A table between two captions has the lower one if the gap to it is less than this share of the gap to the upper. */
const MAX_GAP_BELOW_SHARE = 0.75;
const MAX_CAPTION_WORD_LENGTH = 12;

export interface Caption {
  readonly lines: readonly Line[];
  readonly isOfFigure: boolean;
}

/** "Table 2 shows" opens a paragraph. */
export function isCaption(line: Line): boolean {
  const after = CAPTION.exec(line.map(({ text }) => text).join(' '))?.[1];
  return after !== undefined && !/^(?:,| \p{Ll})/u.test(after);
}

/** Whether a piece opens with a caption's word. Its number may be the next piece. */
export function mayOpenCaption({ text }: Piece): boolean {
  return CAPTION.test(text) || (text.length <= MAX_CAPTION_WORD_LENGTH && CAPTION.test(`${text} 1`));
}

export function isNote([{ text }]: Line): boolean {
  return NOTE.test(text);
}

/** What ends before both a caption and its table begin belongs to another column of the page. */
function withoutColumnBefore(lines: readonly Line[], [start, bottom, end, top]: Box): readonly Line[] {
  const isNear = ({ baseline, size }: Piece): boolean =>
    Math.max(baseline - top, bottom - baseline) <= (MAX_CAPTION_GAP_EM + MAX_CAPTION_LINES) * size;
  const openings = lines
    .flatMap((line) =>
      line.filter((piece, i) => (i === 0 || line[i - 1].end < start) && isNear(piece) && isCaption(line.slice(i))),
    )
    .filter((piece) => piece.start < end);
  if (openings.length === 0) return lines;
  // A caption further to the left may be that of the other column.
  const margin = Math.min(
    greatest(openings, (piece) => piece.start),
    start,
  );
  return lines.map((line) => line.filter((piece) => piece.end > margin)).filter(({ length }) => length > 0);
}

function isHeadingAfter([above]: Line, line: Line): boolean {
  const isSetOff = leading(above, line[0]) > MAX_CAPTION_LEADING_EM;
  return (
    isSetOff &&
    line[0].size >= HEADING_RATIO * above.size &&
    SECTION_NUMBER.test(line.map(({ text }) => text).join(' '))
  );
}

/** The numbered title above a table, or else below it. `lines` are those of the page that no table holds. */
export function findCaption(lines: readonly Line[], [start, bottom, end, top]: Box): Caption | undefined {
  const near = withoutColumnBefore(lines, [start, bottom, end, top]).filter((line) =>
    overlaps(stretchOf(line), { start, end }),
  );
  const above = near.filter(([{ baseline }]) => baseline > top).slice(-MAX_CAPTION_LINES);
  const below = near.filter(([{ baseline }]) => baseline < bottom).slice(0, MAX_CAPTION_LINES);
  const isNear = (line: Line | undefined, edge: number): boolean =>
    line !== undefined && Math.abs(line[0].baseline - edge) <= MAX_CAPTION_GAP_EM * line[0].size;
  const paragraph = (from: readonly Line[]): Line[] => {
    const gap = from.findIndex(
      (line, i) => i > 0 && (isNote(line) || leading(from[i - 1][0], line[0]) > MAX_CAPTION_LEADING_EM),
    );
    return from.slice(0, gap < 0 ? undefined : gap);
  };
  const opening = above.findLastIndex(isCaption);
  // A heading in larger type opens another section, so the caption is of something above it.
  const leadsToTable = above
    .slice(opening)
    .every(
      (line, i, from) =>
        isNear(line, from.at(i + 1)?.[0].baseline ?? top) && (i < 1 || !isHeadingAfter(from[i - 1], line)),
    );
  const captions = [
    opening >= 0 && leadsToTable ? paragraph(above.slice(opening)) : [],
    isNear(below.at(0), bottom) && isCaption(below[0]) ? paragraph(below) : [],
  ].flatMap((found) => (found.length > 0 ? [{ lines: found, isOfFigure: OF_A_FIGURE.test(found[0][0].text) }] : []));
  const ofTables = captions.filter(({ isOfFigure }) => !isOfFigure);
  if (ofTables.length < 2) return ofTables.at(0) ?? captions.at(0);
  const [upper, lower] = ofTables;
  const gapAbove = upper.lines[upper.lines.length - 1][0].baseline - top;
  const gapBelow = bottom - lower.lines[0][0].baseline - lower.lines[0][0].size;
  return gapBelow < MAX_GAP_BELOW_SHARE * gapAbove ? lower : upper;
}
