/** From the text in a rectangle to its grid: columns first, then the head, then the rows. */
import type { Box } from '../../page/geometry';
import type { Page } from '../../page/page';
import { concatenated, total } from '../../page/statistics';
import type { DrawnTable } from '../../page/table-model';
import { boxInFrame, type Direction, type Frame } from '../../page/text-model';
import { groupRows } from '../../text/words/segments';
import { readBody } from './body';
import { alignedEdges, edgesBetweenFigures, ruledEdges, withoutFalseEdges } from './columns';
import { groupNameEdges } from './group-names';
import { countHeadLines, readHead } from './head';
import { headedEdges, withEdgesBetweenHeadings } from './headed-columns';
import { Layout, type Cell, type Grid } from './layout';
import { hasStrayMarks, strayDashColumn, withPercentsJoined } from './lone-signs';
import { piecesOf } from './leaders';
import { turnedPiece, type Line, type Piece } from './pieces';
import { midline, Ruling, rulesOf } from './ruling';
import { staggeredEdges } from './staggered-columns';
import { splitAtStrings } from './strings';
import {
  cutAtEdges,
  findTightGutters,
  splitAsNeighbours,
  splitAtEdges,
  splitAtRules,
  splitNumbers,
} from './tight-cells';
import { writeTable } from './write-table';

export const TABLE_METHODS = ['auto', 'lines', 'alignment'] as const;
export type TableMethod = (typeof TABLE_METHODS)[number];

export interface GridOptions {
  readonly method?: TableMethod;
  /** The edges between the columns, ascending along the table's lines. Without them, they are found. */
  readonly edges?: readonly number[];
  readonly direction?: Direction;
}

interface Columns {
  readonly layout: Layout;
  /** The lines of its head, if finding the columns has counted them. */
  readonly knownHeadLines?: number;
}

const NO_TABLE: DrawnTable = { rows: [], spans: [], headerRows: 0, columns: [], angle: 0, edges: [], grid: [] };

/** Reads the text that a rectangle of page space has captured. Here `edges` are in page space: x, or y for turned text. */
export function readTable(page: Page, frames: readonly Frame[], box: Box, options: GridOptions): DrawnTable {
  const size = ({ segments }: Frame): number => total(segments, ({ letters }) => letters.length);
  const main = frames
    .filter(({ angle }) => angle % 90 === 0)
    .sort((a, b) => size(b) - size(a))
    .at(0);
  if (!main) return NO_TABLE;
  const { angle } = main;
  const pieces = frames.flatMap((frame) =>
    frame === main
      ? piecesOf(frame.segments)
      : frame.segments.map((segment) => turnedPiece(segment, frame.angle, angle)),
  );
  if (pieces.length === 0) return NO_TABLE;
  const area = boxInFrame(box, angle);
  const ruling = new Ruling(options.method === 'alignment' ? [] : rulesOf(page, angle), area);
  const edges = options.edges?.map((edge) => (angle < 180 ? edge : -edge)).sort((a, b) => a - b);
  return writeTable(page, findGrid(pieces, ruling, { ...options, edges }), area, angle, options);
}

export function findGrid(pieces: readonly Piece[], ruling: Ruling, { method, edges }: GridOptions = {}): Grid {
  const byLooks = method !== 'lines';
  const parted = groupRows(pieces.flatMap((piece) => splitAtRules(piece, ruling)));
  const { layout, knownHeadLines }: Columns = edges
    ? {
        layout: new Layout(
          parted.map((line) => line.flatMap((piece) => cutAtEdges(piece, edges))),
          edges,
          ruling,
        ),
      }
    : findColumns(parted, ruling, byLooks);
  const headLines = byLooks ? (knownHeadLines ?? countHeadLines(layout)) : 0;
  const head = readHead(layout, headLines);
  const body = readBody(layout, headLines, byLooks);
  const cells = withoutOverlaps([
    ...head.cells,
    ...body.cells.map((cell) => ({ ...cell, row: cell.row + head.count })),
  ]);
  const tierEnds = Array.from({ length: head.count }, (_, tier) => {
    const next = cells.filter(({ row }) => row === tier + 1).flatMap((cell) => cell.pieces);
    return Math.max(...next.map((piece) => midline(piece) + piece.size * 0.6));
  });
  const opensWithWords = body.count > 1 && !layout.isData(layout.lines[0]) && layout.lines[0].length > 1;
  return {
    layout,
    cells,
    rowCount: head.count + body.count,
    headerRows: head.count || Number(opensWithWords),
    borders: [...tierEnds.filter(Number.isFinite), ...body.borders],
  };
}

/** On odd pages the rules for merged cells contradict each other. A cell that would cover another is not merged. */
function withoutOverlaps(cells: readonly Cell[]): Cell[] {
  const taken = new Set(cells.map(({ row, column }) => `${row} ${column}`));
  const spanned = new Set<string>();
  return cells.map((cell) => {
    const { row, column, rows, columns } = cell;
    const [origin, ...covered] = Array.from(
      { length: rows * columns },
      (_, i) => `${row + Math.floor(i / columns)} ${column + (i % columns)}`,
    );
    if (covered.length === 0) return cell;
    if (spanned.has(origin) || covered.some((place) => taken.has(place))) return { ...cell, rows: 1, columns: 1 };
    spanned.add(origin);
    for (const place of covered) taken.add(place);
    return cell;
  });
}

function findColumns(parted: readonly Line[], ruling: Ruling, byLooks: boolean): Columns {
  const each = (lines: readonly Line[], split: (piece: Piece) => Piece[]): Line[] =>
    lines.map((line) => line.flatMap(split));
  const ascending = (edges: number[]): number[] => edges.sort((a, b) => a - b);
  const ruled = ruledEdges(concatenated(parted), ruling);
  if (!byLooks)
    return {
      layout: new Layout(
        each(parted, (piece) => splitAtEdges(piece, ruled)),
        ruled,
        ruling,
      ),
    };
  const isRuled = ruled.length > 1;
  const tight = isRuled ? [] : findTightGutters(parted);
  const apart = each(isRuled ? parted : splitAtStrings(withPercentsJoined(parted)), (piece) =>
    cutAtEdges(piece, tight).flatMap(splitNumbers),
  );
  // Between rules, words may well run over several cells of another row, so only figures show where to part them.
  const lines = splitAsNeighbours(apart, ({ isNumber }) => isNumber || !isRuled);
  const certain = ascending([...ruled, ...tight]);
  const plain = ascending([...certain, ...alignedEdges(lines, certain, isRuled)]);
  const aligned = isRuled ? plain : ascending([...plain, ...edgesBetweenFigures(lines, plain)]);
  const headed = isRuled ? headedEdges(lines, aligned) : [];
  const grouping = groupNameEdges(lines, aligned.at(0));
  const special = [...headed, ...grouping, ...(isRuled ? [] : staggeredEdges(lines, aligned))];
  const known = [...certain, ...special];
  const edges = withEdgesBetweenHeadings(lines, ascending([...aligned, ...special]), known);
  const split = each(lines, (piece) => splitAtEdges(piece, edges));
  const draft = new Layout(split, edges, ruling);
  const headLines = countHeadLines(draft);
  const kept = withoutFalseEdges(split, headLines, edges, known);
  const layout = kept.length === edges.length ? draft : new Layout(split, kept, ruling);
  if (hasStrayMarks(layout)) return { layout: new Layout(split, kept.slice(1), ruling) };
  const stray = isRuled ? undefined : strayDashColumn(layout);
  if (stray === undefined) return { layout, knownHeadLines: layout === draft ? headLines : undefined };
  const rest = layout.lines.map((line) => line.filter(({ first, last }) => first !== stray || last !== stray));
  return {
    layout: new Layout(
      rest.filter(({ length }) => length > 0),
      kept.toSpliced(stray - 1, 1),
      ruling,
    ),
  };
}
