import { concatenated, share } from '../../page/statistics';
import type { Span, Stretch } from '../../page/table-model';
import { columnStretches, placeLine, type Placed } from './columns';
import { isYear, middleOf, type Line } from './pieces';
import { numbersBits } from './registers';
import { isDrawnAt, midline, type Ruling, type RulingLine } from './ruling';

/** The lines of one cell are no further apart. */
export const MAX_CELL_LEADING_EM = 1.45;
/** A column holds figures if this share of its pieces are numbers, those of its head included. */
const MIN_NUMBER_SHARE = 0.4;
/** An underline reaches at most this far past its text, as when it takes in a space. */
const UNDERLINE_OVERHANG_EM = 0.35;

export interface Cell extends Span {
  readonly pieces: readonly Placed[];
}

/** Some rows of a table. */
export interface Rows {
  readonly cells: readonly Cell[];
  readonly count: number;
}

/** What is known of a table once its columns are, and before its rows are. */
export class Layout {
  /** From the top. */
  readonly lines: readonly Line<Placed>[];
  readonly columns: readonly Stretch[];
  /** The horizontal rules between its lines, from the top, but for underlines. */
  readonly borders: readonly RulingLine[];
  /** Whether its columns are the bits of a register. */
  readonly isRegister: boolean;
  readonly #holdsFigures: readonly boolean[];

  constructor(
    lines: readonly Line[],
    readonly edges: readonly number[],
    private readonly ruling: Ruling,
  ) {
    this.lines = lines.map((line) => placeLine(line, edges));
    this.isRegister = this.lines.slice(0, 1).some(numbersBits);
    const pieces = concatenated(this.lines);
    this.columns = columnStretches(pieces, edges);
    this.#holdsFigures = this.columns.map((_, column) => {
      const inside = pieces.filter(({ first }) => first === column);
      return column > 0 && share(inside, ({ isNumber }) => isNumber) >= MIN_NUMBER_SHARE;
    });
    this.borders = ruling.horizontal.filter((rule) => this.#isBorder(rule)).reverse();
  }

  holdsFigures(column: number): boolean {
    return this.#holdsFigures[column];
  }

  /** The numbers of a line that stand in columns of figures. */
  valuesOf(line: Line<Placed>): Placed[] {
    return line.filter(({ first, isNumber }) => isNumber && this.#holdsFigures[first]);
  }

  /** Whether a line has a first cell and a figure, and so is surely a row of its columns. */
  isData(line: Line<Placed>): boolean {
    const values = this.valuesOf(line);
    const words = line.filter(({ first, isNumber }) => !isNumber && this.#holdsFigures[first]);
    return line[0].first === 0 && values.length > 0 && values.length >= words.length && !values.every(isYear);
  }

  bordersBetween(above: Placed, below: Placed): RulingLine[] {
    return this.borders.filter(({ at }) => at < midline(above) && at > midline(below));
  }

  isDrawnIn(border: RulingLine, column: number): boolean {
    return isDrawnAt(border, middleOf(this.columns[column]));
  }

  /** Whether a rule stands between a column and the next at a height. Undefined if none does at any height. */
  isRuledAt(column: number, height: number): boolean | undefined {
    const rule = this.ruling.vertical.find(({ at }) => at === this.edges[column]);
    return rule && isDrawnAt(rule, height);
  }

  /** The columns around a piece that no rule parts from it, though one does in other rows. */
  unruledAround(piece: Placed): [first: number, last: number] {
    const height = midline(piece);
    const reach = (from: number, step: 1 | -1): number => {
      let reached = from;
      let column = from;
      for (; column + step >= 0 && column + step < this.columns.length; column += step) {
        const isRuled = this.isRuledAt(step > 0 ? column : column - 1, height);
        if (isRuled) break;
        // Bits that no rule ever parts are of one field, whereas such columns as MIN and MAX each have their own values.
        if (isRuled === false || this.isRegister || reached !== from) reached = column + step;
      }
      return reached;
    };
    // Rules that stop altogether, as under a boxed head, say nothing about the text beyond them.
    const isBoxed = this.ruling.vertical.some(
      ({ spans }) => spans[0][0] <= height && height <= spans[spans.length - 1][1],
    );
    return isBoxed ? [reach(piece.first, -1), reach(piece.last, 1)] : [piece.first, piece.last];
  }

  #isBorder(rule: RulingLine): boolean {
    const below = this.lines.findIndex((line) => midline(line[0]) < rule.at);
    if (below <= 0) return false;
    const underlines = rule.spans.every(([from, to]) =>
      this.lines[below - 1].some(
        ({ start, end, size }) =>
          from > start - UNDERLINE_OVERHANG_EM * size && to < end + UNDERLINE_OVERHANG_EM * size,
      ),
    );
    return !underlines && this.columns.some((_, column) => this.isDrawnIn(rule, column));
  }
}

/** A table whose cells have no text yet: the finder looks at many that it turns down. */
export interface Grid {
  readonly layout: Layout;
  readonly cells: readonly Cell[];
  readonly rowCount: number;
  readonly headerRows: number;
  /** The heights at which one row ends and the next begins. */
  readonly borders: readonly number[];
}
