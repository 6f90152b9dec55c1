/** The head of a table: where it ends, and its tiers. Its cells wrap freely, so its lines are not its rows. */
import { concatenated, greatest, share } from '../../page/statistics';
import type { Placed } from './columns';
import { MAX_CELL_LEADING_EM, type Layout, type Rows } from './layout';
import { isBold, isDay, isYear, leading, middleOf, overlaps, startsLower, stretchOf, type Line } from './pieces';
import { isDrawnAt, midline, type RulingLine } from './ruling';

const MAX_HEAD_LINES = 12;
/** More lines that fill the first column are rows. */
const MAX_CORNER_LINES = 4;
/** Headings may be figures, such as ages or percentiles, but more lines of them are rows. */
const MAX_LINES_WITH_FIGURES = 3;
const MIN_YEARS = 2;
/** "2022 vs. 2021". */
const TWO_YEARS = /^(?:19|20)\d\d\D+(?:19|20)\d\d$/;
/** A figure that is no range, no unit and no number of a column, as `18-29`, `$000` and `(1)` are. */
const AMOUNT = /^[\p{Sc}−-]?(?!000)\d[\d,.]*%?$/u;
/** A heading is centred over columns if it misses their middle by less than this share of their width. */
const MAX_OFF_CENTRE = 0.12;

/** The lines of a heading over several columns are centred, or begin, this near to each other. */
const MAX_WRAP_OFFSET_EM = 2;
const MIN_OVERHANG_EM = 1;

/** The lines of one heading, and the columns beneath it. */
interface Heading {
  readonly pieces: Placed[];
  first: number;
  last: number;
  /** Whether rules show its columns. */
  isRuled: boolean;
}

/** How many of the lines belong to the head; 0 if neither rules nor figures show where it ends. */
export function countHeadLines(layout: Layout): number {
  const found = countByRulesAndFigures(layout);
  // The shading of the first group's label may look like the rule under the head.
  const last = layout.lines.at(found - 1);
  const endsInLabel = found > 1 && last?.length === 1 && last[0].last === 0 && last[0].text.endsWith(':');
  const count = endsInLabel ? found - 1 : found;
  const hasYears = (line: Line<Placed>): boolean =>
    layout.valuesOf(line).filter(isYear).length >= MIN_YEARS &&
    layout.valuesOf(line).every((value) => isYear(value) || TWO_YEARS.test(value.text));
  // Years right under the head name the columns, unless the next row has years too.
  const [first, second] = layout.lines.slice(count) as (Line<Placed> | undefined)[];
  return count > 0 && first && second && hasYears(first) && !layout.valuesOf(second).some(isYear) ? count + 1 : count;
}

function countByRulesAndFigures(layout: Layout): number {
  const { lines, columns } = layout;
  const firstData = lines.findIndex((line) => layout.isData(line));
  const isUnderFullRule = (i: number): boolean =>
    i > 0 &&
    layout
      .bordersBetween(lines[i - 1][0], lines[i][0])
      .some((border) => columns.every((_, column) => layout.isDrawnIn(border, column)));
  const ruled = lines.flatMap((_, i) => (isUnderFullRule(i) ? [i] : []));
  const mayBeHead = (count: number): boolean => {
    const head = lines.slice(0, count);
    // Columns may be headed by numbers.
    const allowedData = count === ruled[0] && ruled.length < lines.length / 3 ? 1 : 0;
    return (
      count <= MAX_HEAD_LINES &&
      head.filter((line) => layout.isData(line)).length <= allowedData &&
      head.filter((line) => !layout.valuesOf(line).every(isYear)).length <= MAX_LINES_WITH_FIGURES &&
      head.filter((line) => line[0].first === 0).length <= MAX_CORNER_LINES
    );
  };
  const namesColumns = (count: number): boolean => {
    const headings = stackHeadings(layout, count);
    const isNamed = (column: number): boolean =>
      headings.some(({ first, last }) => first === column && last === column);
    return share(columns.slice(1), (_, i) => isNamed(i + 1)) > 0.5;
  };
  const candidates = ruled.filter(mayBeHead);
  const byRule = candidates.find(namesColumns);
  // A first row of figures may stand over the first rule, as a total does over its groups.
  if (byRule !== undefined)
    return isRecord(layout, lines[byRule - 1]) && namesColumns(byRule - 1) ? byRule - 1 : byRule;

  let count = firstData;
  // The title of the first group of rows.
  while (count > 0 && lines[count - 1].every(({ first }) => first === 0)) count--;
  const head = lines.slice(0, Math.max(count, 0));
  const isOneRow = head.filter((line) => line[0].first === 0 && !startsLower(line[0])).length <= 1;
  const isSetOff = concatenated(head).every(isBold) && !lines[firstData]?.every(isBold);
  const hasFigures = head.some((line) => !layout.valuesOf(line).every(isYear)) && !isSetOff && head[0][0].first === 0;
  return concatenated(head).some(({ last }) => layout.holdsFigures(last)) &&
    mayBeHead(count) &&
    (isOneRow || isSetOff) &&
    !hasFigures
    ? count
    : (candidates.at(0) ?? 0);
}

/** Whether a line has a label, in whichever column before the figures, and then a figure in each of their columns. */
function isRecord(layout: Layout, line: Line<Placed>): boolean {
  const values = layout.valuesOf(line);
  const figureColumns = layout.columns.filter((_, column) => layout.holdsFigures(column));
  const isAmount = (value: Placed): boolean => AMOUNT.test(value.text) && !isYear(value) && !isDay(value);
  return (
    /\p{L}/u.test(line[0].text) &&
    values.length === line.length - 1 &&
    values.length === figureColumns.length &&
    values.length > 0 &&
    line[0].last < values[0].first &&
    values.every(isAmount)
  );
}

/** A heading goes in the tier below those above it, and fills the tiers that are free. */
export function readHead(layout: Layout, lineCount: number): Rows {
  const headings = stackHeadings(layout, lineCount);
  const shareColumns = (a: Heading, b: Heading): boolean => a.first <= b.last && b.first <= a.last;
  const tiers: number[] = [];
  headings.forEach((heading, i) => {
    const isAbove = (other: Heading): boolean =>
      shareColumns(other, heading) || isRuledOff(layout, other.pieces[other.pieces.length - 1], heading.pieces[0]);
    tiers[i] = 1 + Math.max(-1, ...headings.slice(0, i).map((other, j) => (isAbove(other) ? tiers[j] : -1)));
  });
  const count = Math.max(
    0,
    greatest(tiers, (tier) => tier + 1),
  );
  const cells = headings.map((heading, i) => {
    const below = headings.flatMap((other, j) => (j > i && shareColumns(other, heading) ? [tiers[j]] : []));
    const { pieces, first, last } = heading;
    return {
      row: tiers[i],
      rows: Math.min(count, ...below) - tiers[i],
      column: first,
      columns: last - first + 1,
      pieces,
    };
  });
  return { cells, count };
}

/** Whether a rule between two pieces is drawn under the one and over the other. */
function isRuledOff(layout: Layout, above: Placed, below: Placed): boolean {
  return layout
    .bordersBetween(above, below)
    .some((border) => isDrawnAt(border, middleOf(above)) && isDrawnAt(border, middleOf(below)));
}

/** From the top. */
function stackHeadings(layout: Layout, lineCount: number): Heading[] {
  const lines = layout.lines.slice(0, lineCount);
  const headings: Heading[] = [];
  for (const line of lines) {
    const earlier = [...headings];
    for (const piece of line) {
      const ruled = ruledColumns(layout, piece, line, lines);
      const [first, last] = ruled ?? [piece.first, piece.last];
      const beside = headings.find(
        (other) => other.first === first && line.includes(other.pieces[other.pieces.length - 1]),
      );
      const above = earlier.findLast((other) => other.first <= last && first <= other.last);
      const heading = beside ?? (above && continues(layout, above, piece, line) ? above : undefined);
      if (!heading) headings.push({ pieces: [piece], first, last, isRuled: ruled !== undefined });
      else {
        heading.pieces.push(piece);
        heading.isRuled ||= ruled !== undefined;
        [heading.first, heading.last] = [Math.min(heading.first, first), Math.max(heading.last, last)];
      }
    }
  }
  for (const heading of headings) if (!heading.isRuled) centre(layout, heading, headings);
  return headings;
}

function continues(layout: Layout, above: Heading, piece: Placed, line: Line<Placed>): boolean {
  const end = above.pieces[above.pieces.length - 1];
  const under = line.filter(({ first, last }) => first <= above.last && above.first <= last);
  const isAlone = under.every(({ first }) => first === piece.first);
  const isBoxed = layout.isRuledAt(piece.first - 1, midline(piece)) ?? layout.isRuledAt(piece.last, midline(piece));
  const isNear = leading(end, piece) <= MAX_CELL_LEADING_EM || isBoxed === true || piece.turned !== undefined;
  const isInside = overlaps(end, piece) || isBoxed === true || piece.turned !== undefined;
  const offset = Math.min(Math.abs(middleOf(end) - middleOf(piece)), Math.abs(end.start - piece.start));
  const isLowerTier = end.last - end.first > piece.last - piece.first + 1 && offset > MAX_WRAP_OFFSET_EM * piece.size;
  return (
    isAlone &&
    isNear &&
    isInside &&
    !isLowerTier &&
    !(isBoxed !== true && standsToOneSide(above, piece)) &&
    !isRuledOff(layout, end, piece)
  );
}

/** A short heading over two columns overhangs the text below it, and is neither centred on that nor flush with it. */
function standsToOneSide({ pieces }: Heading, below: Placed): boolean {
  const [above] = pieces;
  const overhangs = [below.start - above.start, above.end - below.end];
  const isShorter = above.end - above.start < below.end - below.start;
  return pieces.length === 1 && isShorter && Math.max(...overhangs) > MIN_OVERHANG_EM * below.size;
}

/** As the rules show them: those that are left out beside the piece, or the short one beneath it. */
function ruledColumns(
  layout: Layout,
  piece: Placed,
  line: Line<Placed>,
  head: readonly Line<Placed>[],
): [number, number] | undefined {
  const isOnlyOneIn = ([first, last]: readonly number[]): boolean =>
    line.every((other) => other === piece || other.last < first || other.first > last);
  const unruled = layout.unruledAround(piece);
  if (unruled[1] > unruled[0] && isOnlyOneIn(unruled) && unruled[1] - unruled[0] > piece.last - piece.first)
    return unruled;
  const band = centredBand(layout, piece, line);
  if (band && isOnlyOneIn(band)) return band;
  const isBeneath = (other: Placed): boolean => other.baseline < piece.baseline && overlaps(other, piece);
  const next = head.find((pieces) => pieces.some(isBeneath))?.find(isBeneath);
  const lastLine = head[head.length - 1];
  const floor = midline(next ?? (line === lastLine ? (layout.lines.at(head.length) ?? line) : lastLine)[0]);
  const border = layout.borders.find(
    (rule) => rule.at < midline(piece) && rule.at > floor && isDrawnAt(rule, middleOf(piece)),
  );
  const underlined = border && columnsAlong(layout, border, middleOf(piece));
  if (!underlined) return undefined;
  const isBoxed = layout.isRuledAt(piece.first - 1, midline(piece)) && layout.isRuledAt(piece.last, midline(piece));
  // The rule may be that of a heading in the next tier, which stands to one side.
  const isBetween = (other: Placed): boolean =>
    other.baseline < piece.baseline - piece.size / 2 &&
    midline(other) > border.at &&
    other.last >= underlined[0] &&
    other.first <= underlined[1];
  if (concatenated(head).some(isBetween)) return undefined;
  const takesLabels = !next && underlined[0] === 0;
  return !isBoxed &&
    !takesLabels &&
    isOnlyOneIn(underlined) &&
    underlined[1] - underlined[0] < layout.columns.length - 1
    ? underlined
    : undefined;
}

/**
 * The columns between two upright rules, for a heading that is centred on them and so short that it fits the middle one.
 * Another heading of its line must span columns, or it may be the first line of the middle column's own heading.
 */
function centredBand(layout: Layout, piece: Placed, line: Line<Placed>): [number, number] | undefined {
  if (piece.last > piece.first || line.every(({ first, last }) => first === last)) return undefined;
  const { columns } = layout;
  const isRuledAfter = (column: number): boolean => layout.isRuledAt(column, midline(piece)) === true;
  let first = piece.first;
  let last = piece.last;
  while (first > 0 && !isRuledAfter(first - 1)) first--;
  while (last < columns.length - 1 && !isRuledAfter(last)) last++;
  const whole = { start: columns[first].start, end: columns[last].end };
  const isCentred = Math.abs(middleOf(whole) - middleOf(piece)) <= MAX_OFF_CENTRE * (whole.end - whole.start);
  return first > 0 && first < piece.first && last > piece.last && isCentred ? [first, last] : undefined;
}

function columnsAlong({ columns }: Layout, { spans }: RulingLine, position: number): [number, number] | undefined {
  const [from, to] = spans.find(([start, end]) => position >= start && position <= end) ?? [];
  const inside = columns.flatMap((column, i) =>
    from !== undefined && to !== undefined && middleOf(column) >= from && middleOf(column) <= to ? [i] : [],
  );
  return inside.length > 0 ? [inside[0], inside[inside.length - 1]] : undefined;
}

/** Widens a heading that has others beneath it, over as many free columns as it is centred on. */
function centre(layout: Layout, heading: Heading, headings: readonly Heading[]): void {
  const { columns } = layout;
  const { pieces } = heading;
  const top = pieces[0];
  const bottom = pieces[pieces.length - 1];
  const isBelow = (other: Heading): boolean => other.pieces[0].baseline < bottom.baseline - bottom.size / 2;
  const isAbove = (other: Heading): boolean =>
    other.pieces[other.pieces.length - 1].baseline > top.baseline + top.size / 2;
  const over = (column: number): Heading[] =>
    headings.filter((other) => other !== heading && other.first <= column && column <= other.last);
  const isFree = (column: number): boolean =>
    column > 0 && over(column).some(isBelow) && over(column).every((other) => isBelow(other) || isAbove(other));
  const text = stretchOf(pieces);
  // The columns that are nearer to another heading of this line are left to that.
  const peers = headings.filter(
    (other) => other !== heading && !isBelow(other) && !isAbove(other) && isFreeBelow(other),
  );
  function isFreeBelow(other: Heading): boolean {
    return (
      other.first > 0 &&
      headings.some((lower) => isBelow(lower) && lower.first <= other.last && other.first <= lower.last)
    );
  }
  const distance = (column: number, from: Heading): number =>
    Math.abs(middleOf(columns[column]) - middleOf(stretchOf(from.pieces)));
  const mayTake = (column: number, edge: number): boolean =>
    column < columns.length &&
    isFree(column) &&
    !layout.isRuledAt(edge, midline(top)) &&
    peers.every((other) => distance(column, other) * 1.5 > distance(column, heading));
  if (!isFree(heading.first) && !isFree(heading.last)) return;
  let from = heading.first;
  let to = heading.last;
  while (mayTake(from - 1, from - 1)) from--;
  while (mayTake(to + 1, to)) to++;
  const { first: innerFirst, last: innerLast } = heading;
  const isContested = (column: number): boolean =>
    peers.some((other) => distance(column, other) < distance(column, heading));
  let offset = Infinity;
  for (let first = innerFirst; first >= from; first--) {
    for (let last = innerLast; last <= to; last++) {
      const whole = { start: columns[first].start, end: columns[last].end };
      const off = Math.abs(middleOf(whole) - middleOf(text));
      if (off > MAX_OFF_CENTRE * (whole.end - whole.start) || last - first <= heading.last - heading.first) continue;
      // A column that is nearer to another heading is taken only to be better centred.
      if (off > offset && (isContested(first) || isContested(last))) continue;
      [heading.first, heading.last, offset] = [first, last, off];
    }
  }
}
