/** The names of groups of rows, which stand before their rows' labels and on no row's line: between two, or turned. */
import { greatest, least } from '../../page/statistics';
import { leading, type Line, type Piece } from './pieces';

/** A line that is nearer than this to the lines above and below it stands between two rows. */
const MAX_BETWEEN_LEADING_EM = 0.85;
/** So many names make a column. */
const MIN_NAMES = 2;

/** The edge after the column of such names. It has none if the table has no such column before its first edge. */
export function groupNameEdges(lines: readonly Line[], firstEdge = Infinity): number[] {
  const standsBetweenRows = (name: Piece, i: number): boolean =>
    i > 0 &&
    i < lines.length - 1 &&
    leading(lines[i - 1][0], name) < MAX_BETWEEN_LEADING_EM &&
    leading(name, lines[i + 1][0]) < MAX_BETWEEN_LEADING_EM;
  const names = lines.flatMap(([name], i) => {
    if (name.end > firstEdge || (!name.turned && !standsBetweenRows(name, i))) return [];
    const labels = [...lines.slice(Math.max(i - 1, 0), i), ...lines.slice(i + 1, i + 2)].map(([label]) => label);
    const areBeside = labels.every(({ start, end }) => start > name.end && end < firstEdge);
    return areBeside ? [{ end: name.end, labelStart: least(labels, ({ start }) => start) }] : [];
  });
  const from = greatest(names, ({ end }) => end);
  const to = least(names, ({ labelStart }) => labelStart);
  return names.length >= MIN_NAMES && from < to ? [(from + to) / 2] : [];
}
