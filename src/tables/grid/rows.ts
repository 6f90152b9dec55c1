/** Groups the lines of a table's body into rows. */
import { concatenated, groupBy, median, share, splitWhere, total } from '../../page/statistics';
import { SENTENCE_END } from '../../structure/blocks/patterns';
import { centredRows } from './centred-rows';
import type { Placed } from './columns';
import { MAX_CELL_LEADING_EM, type Layout } from './layout';
import { countWords, isBold, isDay, leading, middleOf, overlaps, startsLower, type Line } from './pieces';
import { midline } from './ruling';

/** Lines closer than this overlap, as when a cell of one line is centred beside a cell of two. */
const MIN_LEADING_EM = 0.85;
/** A line that is closer to the one above than rows are, by more than this, continues its cells. */
const LEADING_TOLERANCE_EM = 0.15;
/** In a table with wide line spacing, the lines of a description may be this far apart. */
const MAX_LOOSE_LEADING_EM = 1.9;
/** A table is fully ruled if it has this many bands, and less than this share of them hold several rows. */
const MIN_RULED_BANDS = 3;
const MAX_CROWDED_SHARE = 0.3;
/** A band without figures holds several rows if it looks like this many. */
const MIN_WORDY_ROWS = 4;
/** The columns of a box have no rows in common if this share of its lines overlap the line before. */
const MIN_STAGGERED_SHARE = 0.5;
/** A table is dated if it has so many first cells, and this share of them are days. */
const MIN_DATED_ROWS = 3;
const MIN_DATED_SHARE = 0.7;
const MIN_LOWER_CASE_SHARE = 0.6;
const MIN_INDENT_EM = 0.3;
/** A label that wraps has so many words on its first line. */
const MIN_WRAPPED_WORDS = 3;
/** A column is justified if it has so many lines of so many words, and this share of them reach from edge to edge. */
const JUSTIFIED = { lines: 5, words: 4, share: 0.6 };
const MAX_RAGGED_EM = 0.2;
/** A line that ends so is not finished. */
const OPEN_END = /(?:[,&/]|\p{L}[-\u2010]| (?:and|or|of|for|the|to|in|by|with))$/u;

type Row = Line<Placed>[];

/** `lines` run from the top. A band is what lies between two horizontal rules. */
export function findRows(layout: Layout, lines: readonly Line<Placed>[], byLooks: boolean, hasHead: boolean): Row[] {
  const bands = splitWhere(lines, ([above], [below]) => layout.bordersBetween(above, below).length > 0);
  if (!byLooks) return bands;
  const tagged = taggedRows(lines);
  if (tagged) return tagged;
  const isRuled = bands
    .slice(1)
    .some(([[below]], i) => layout.bordersBetween(bands[i][0][0], below).some((border) => layout.isDrawnIn(border, 0)));
  const centred = isRuled || lines.some((line) => layout.isData(line)) ? undefined : centredRows(lines);
  if (centred) return centred;
  const looks = new Looks(layout, bands);
  const split = bands.map((band) => looks.split(band));
  const holdsRecords = (band: Row): boolean => {
    // The first cell of its rows may be one that spans them, which is not among the lines.
    const hasNames = band.some(([{ first }]) => first === 0);
    // Or it may stand beside the first of them, and the others begin with a label of their own.
    const hasLabel = (line: Line<Placed>): boolean =>
      /^\p{Lu}/u.test(line[0].text) &&
      !layout.holdsFigures(line[0].first) &&
      layout.valuesOf(line).every(({ text }) => !/\p{L}/u.test(text));
    const isRecord = (line: Line<Placed>): boolean =>
      layout.isData(line) || ((!hasNames || hasLabel(line)) && layout.valuesOf(line).length > 0);
    // A name in lower case may be the rest of the one above, but not beside several figures of its own.
    const hasOwnFigures = (line: Line<Placed>): boolean =>
      layout.valuesOf(line).filter(({ text }) => /^[^([].*\d/.test(text)).length > 1;
    const isOwnRow = (line: Line<Placed>, i: number): boolean =>
      looks.opensRecord(line) || hasOwnFigures(line) || (i > 0 && endsLabel(band[i - 1], line));
    return band.filter((line, i) => isRecord(line) && isOwnRow(line, i)).length > 1;
  };
  const isCrowded = (band: Row, i: number): boolean =>
    holdsRecords(band) || split[i].filter(([line]) => line[0].first === 0 && line.length > 1).length >= MIN_WORDY_ROWS;
  const isFullyRuled =
    bands.length + Number(hasHead) >= MIN_RULED_BANDS &&
    bands.filter(isCrowded).length / (bands.length + Number(hasHead)) < MAX_CROWDED_SHARE &&
    total(bands.filter(isCrowded), ({ length }) => length) <= lines.length / 2;
  const isBoxedRecord = (band: Row): boolean =>
    layout.isRuledAt(0, midline(band[0][0])) === true && band.filter(([{ first }]) => first === 0).length === 1;
  // Lists in boxes side by side each keep their own line spacing.
  const areBoxedLists = (band: Row): boolean =>
    layout.isRuledAt(0, midline(band[0][0])) === true &&
    band.every((line) => layout.valuesOf(line).length === 0) &&
    share(band.slice(1), ([piece], i) => leading(band[i][0], piece) < MIN_LEADING_EM) >= MIN_STAGGERED_SHARE &&
    band.slice(1).every(([piece], i) => leading(band[i][0], piece) <= MAX_CELL_LEADING_EM);
  return bands.flatMap((band, i) =>
    areBoxedLists(band) ||
    isBoxedParagraph(layout, band) ||
    (isFullyRuled && !holdsRecords(band)) ||
    (isBoxedRecord(band) && band.filter((line) => layout.valuesOf(line).length > 0).length === 1)
      ? [band]
      : split[i],
  );
}

/** Whether a boxed row has one name that wraps, or one paragraph from its top to its foot. The lines beside those are no rows. */
function isBoxedParagraph(layout: Layout, band: Row): boolean {
  if (!layout.isRuledAt(0, midline(band[0][0])) || band.slice(1).some((line) => layout.valuesOf(line).length > 0))
    return false;
  return [...groupBy(concatenated(band), ({ first }) => first).values()].some(([opening, ...rest]) => {
    const fillsBox = rest.length + 1 === band.length && countWords(opening) >= MIN_WRAPPED_WORDS;
    const isName = opening.first === 0 && rest.length > 0 && !opening.text.endsWith(':');
    return (fillsBox || isName) && !startsLower(opening) && rest.every(startsLower);
  });
}

/** A cell that spans rows has the number of its first, so only a greater number begins a row. */
function taggedRows(lines: readonly Line<Placed>[]): Row[] | undefined {
  const numbers = lines.map((line) =>
    Math.max(...line.map(({ letters }) => letters[0].glyph.run.marks?.tag?.row ?? NaN)),
  );
  if (numbers.some(Number.isNaN)) return undefined;
  let reached = numbers[0];
  return splitWhere(lines, (_above, _line, i) => numbers[i] > reached && Boolean((reached = numbers[i])));
}

function opensWithDay([piece]: Line<Placed>): boolean {
  return piece.first === 0 && isDay(piece);
}

/** Whether a line's name may be the end of a label that has the line above to itself. */
function endsLabel(above: Line<Placed>, [name]: Line<Placed>): boolean {
  const isLabel = above.every(({ first }) => first === 0);
  const endsSentence = startsLower(name) && !startsLower(above[0]) && countWords(above[0]) >= MIN_WRAPPED_WORDS;
  return isLabel && (endsSentence || name.start - above[0].start > MIN_INDENT_EM * name.size);
}

/** Tells rows apart where no rule does, by spacing and wording. */
class Looks {
  /** The usual distance from the last line of a row to the first of the next. */
  readonly #rowLeading: number;
  /** Whether lower case is how first cells begin, as in a list of options, and so no sign of a wrapped line. */
  readonly #namesAreLower: boolean;
  readonly #hasFigures: boolean;
  /** Whether each row begins with its day, as the entries of a bank statement do. */
  readonly #isDated: boolean;
  /** The columns of justified paragraphs. */
  readonly #justified: ReadonlySet<number>;

  constructor(
    private readonly layout: Layout,
    bands: readonly Row[],
  ) {
    const lines = concatenated(bands);
    this.#hasFigures = lines.some((line) => layout.valuesOf(line).length > 0);
    const wordy = concatenated(lines).filter((piece) => countWords(piece) >= JUSTIFIED.words && !piece.isNumber);
    const isJustified = (pieces: readonly Placed[]): boolean =>
      pieces.length >= JUSTIFIED.lines &&
      pieces.some(startsLower) &&
      share(pieces, (piece) => this.#isFull(piece) && piece.start - layout.columns[piece.first].start < piece.size) >=
        JUSTIFIED.share;
    this.#justified = new Set(
      [...groupBy(wordy, ({ first }) => first)].flatMap(([column, pieces]) => (isJustified(pieces) ? column : [])),
    );
    const named = lines.filter(([{ first }]) => first === 0);
    this.#isDated = named.length >= MIN_DATED_ROWS && share(named, opensWithDay) >= MIN_DATED_SHARE;
    const full = lines.filter(
      (line) => line[0].first === 0 && (this.#hasFigures ? this.#isKey(line) : line.length > 1),
    );
    const hanging = new Set(lines.filter((line, i) => i > 0 && endsLabel(lines[i - 1], line)));
    const names = full.filter((line) => !hanging.has(line)).map(([first]) => first);
    const areSingleWords = names.slice(1).every((name) => countWords(name) === 1);
    this.#namesAreLower = share(names, startsLower) > MIN_LOWER_CASE_SHARE && (startsLower(names[0]) || areSingleWords);
    const seams = bands.flatMap((band) => band.slice(1).map((line, i) => ({ above: band[i], line })));
    const sure = seams.filter(({ above, line }) => this.#collide(above, line));
    const likely = seams.filter(({ line }) => line[0].first === 0 && line.length > 1 && this.opensRecord(line));
    const leadings = (sure.length > 0 ? sure : likely.length > 0 ? likely : seams).map(({ above, line }) =>
      leading(above[0], line[0]),
    );
    this.#rowLeading = -median(leadings.map((value) => -value));
  }

  opensRecord(line: Line<Placed>): boolean {
    const isRemark = ({ text }: Placed): boolean => /^[([]/.test(text);
    const values = this.layout.valuesOf(line);
    // Under a name of its own, figures in brackets are negative, and no remarks on those above.
    const hasName = line[0].first === 0 && /^\p{Lu}/u.test(line[0].text);
    return (
      (this.#namesAreLower || !startsLower(line[0])) && (hasName || values.length === 0 || !values.every(isRemark))
    );
  }

  split(band: Row): Row[] {
    return splitWhere(band, (_above, _line, i) => !this.#continues(band, i)).flatMap((row) => this.#unfuse(row));
  }

  #isKey(line: Line<Placed>): boolean {
    return this.layout.valuesOf(line).length > 0;
  }

  /** Whether they cannot be one row: both have a name and a figure, or a figure in the same column. */
  #collide(a: Line<Placed>, b: Line<Placed>): boolean {
    if (this.layout.isData(a) && this.layout.isData(b)) return true;
    if (this.#isDated && opensWithDay(a) && opensWithDay(b)) return true;
    const values = this.layout.valuesOf(a);
    return this.layout.valuesOf(b).some(({ first }) => values.some((other) => other.first === first));
  }

  /** A line that leans on the rows above and below it goes to the nearer. */
  #unfuse(row: Row): Row[] {
    const second = row.findIndex((line, i) => row.slice(0, i).some((above) => this.#collide(above, line)));
    if (second < 0) return [row];
    const first = row.findLastIndex((line, i) => i < second && this.#collide(line, row[second]));
    let cut = second;
    const gapAt = (i: number): number => leading(row[i - 1][0], row[i][0]);
    const opens = (i: number): boolean => row[i][0].first === 0 && row[i].length > 1 && this.opensRecord(row[i]);
    for (let i = second - 1; i > first; i--) {
      const isWider = gapAt(i) > gapAt(cut) + LEADING_TOLERANCE_EM / 2;
      if (isWider || (opens(i) && !opens(cut))) cut = i;
    }
    return [row.slice(0, cut), ...this.#unfuse(row.slice(cut))];
  }

  #continues(band: Row, i: number): boolean {
    const above = band[i - 1];
    const line = band[i];
    const gap = leading(above[0], line[0]);
    if (gap < MIN_LEADING_EM) return true;
    if ((this.#isDated && opensWithDay(line)) || this.#opensWrappedName(band, i)) return false;
    const mayGoOn = gap <= MAX_CELL_LEADING_EM && !this.#isKey(line) && line[0].first >= above[0].first;
    if (mayGoOn && line.some((piece) => this.#followsFullLine(above, piece))) return true;
    if (this.#isDated && line[0].first > 0 && gap <= MAX_LOOSE_LEADING_EM) return !this.#collide(above, line);
    const isAsNearAsRows = gap <= this.#rowLeading + LEADING_TOLERANCE_EM;
    const isLater = line[0].first > 0;
    const isTitle = (other: Line<Placed>): boolean => other.length === 1 && other[0].last > other[0].first;
    const limit = isLater && isAsNearAsRows && this.#hasFigures ? MAX_LOOSE_LEADING_EM : MAX_CELL_LEADING_EM;
    if (gap > limit || this.#collide(above, line)) return false;
    if (isLater && (isTitle(line) || isTitle(above)) && !startsLower(line[0])) return false;
    const isOneCell = (other: Line<Placed>): boolean => other.every(({ first }) => first === 0);
    const changesWeight = line.some((piece) =>
      above.some((other) => overlaps(piece, other) && isBold(piece) !== isBold(other)),
    );
    const isOutdented =
      isOneCell(line) &&
      above[0].first === 0 &&
      above[0].start - line[0].start > MIN_INDENT_EM * line[0].size &&
      Math.abs(middleOf(above[0]) - middleOf(line[0])) > MIN_INDENT_EM * line[0].size;
    const opensGroup = !isLater && (changesWeight || (isOutdented && !startsLower(line[0])));
    if (gap < this.#rowLeading - LEADING_TOLERANCE_EM && !opensGroup) return true;
    // The figures of a statement's entry may stand on its last line.
    if (isLater) return !this.#isKey(line) || (!this.#isKey(above) && !isOneCell(above));
    // Whether a later cell belongs to the row above it or below it shows once both are known.
    if (above[0].first > 0 && this.#isKey(line))
      return !isTitle(above) && !this.#isKey(above) && this.layout.isData(line);
    const words = line.filter(({ isNumber, text }) => !isNumber && /\p{L}/u.test(text));
    const endsEveryText = words.length > 1 && words.every(startsLower) && !this.#namesAreLower;
    if (endsEveryText && this.#isKey(line) && !this.#isKey(above)) return true;
    if (!isOneCell(above) && !isOneCell(line))
      return !this.#isKey(line) && !this.#namesAreLower && line.every(startsLower) && line.length <= above.length + 1;
    return !changesWeight && this.#wraps(band, i);
  }

  /** In a justified column, a line that is full and ends no sentence goes on in the next. */
  #followsFullLine(above: Line<Placed>, piece: Placed): boolean {
    const before = above.findLast(({ first }) => first === piece.first);
    return (
      before !== undefined &&
      this.#justified.has(piece.first) &&
      this.#isFull(before) &&
      !SENTENCE_END.test(before.text)
    );
  }

  #isFull({ first, end, size }: Placed): boolean {
    return Math.abs(this.layout.columns[first].end - end) <= MAX_RAGGED_EM * size;
  }

  /** Whether a line after a whole row begins a name that ends on the next line, beside its figures. */
  #opensWrappedName(band: Row, i: number): boolean {
    const next = band.at(i + 1);
    if (!next || this.#namesAreLower || band[i].some(({ first }) => first > 0)) return false;
    const isLower = ([{ text }]: Line<Placed>): boolean => /^\p{Ll}/u.test(text);
    return this.#isKey(band[i - 1]) && !isLower(band[i]) && this.layout.isData(next) && isLower(next);
  }

  /** Whether the first cell of a line goes on from that of the line above. */
  #wraps(band: Row, i: number): boolean {
    const [above] = band[i - 1];
    const [cell] = band[i];
    if (above.first > 0 || above.text.endsWith(':')) return false;
    if (OPEN_END.test(above.text) || (startsLower(cell) && !this.#namesAreLower)) return true;
    const wordEnd = cell.letters.find((_, at) => cell.letters.at(at + 1)?.beginsWord ?? true)?.end ?? cell.end;
    const isFull = above.end + wordEnd - cell.start > this.layout.columns[0].end;
    const isIndentedFrom = (other: Placed): boolean => cell.start - other.start > MIN_INDENT_EM * cell.size;
    const next = band.at(i + 1)?.[0];
    return isFull && isIndentedFrom(above) && (next ? isIndentedFrom(next) : true);
  }
}
