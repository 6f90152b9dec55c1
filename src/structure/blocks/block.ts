import { roundedBox, transformBox, unite, type Box } from '../../page/geometry';
import { greatest, least } from '../../page/statistics';
import type { Role } from '../../page/structure-model';
import type { FoundTable } from '../../page/table-model';
import { frameAxes } from '../../page/text-model';
import type { Cell, LineSummary, PageSummary, TextRange } from './summary';

/** In ems: how far a line's letters reach above and below its baseline. */
export const ASCENT = 0.8;
export const DESCENT = 0.2;

const NOWHERE: Box = [Infinity, Infinity, -Infinity, -Infinity];

/** A role, or a finer kind of one. */
export type Kind = Role | 'title' | 'line-number' | 'ruby';

export interface Verdict {
  readonly kind: Kind;
  /** Why the block has this kind, as the inspector shows it. */
  readonly reason: string;
  /** The cells of a table whose grid was read. */
  readonly table?: FoundTable;
  /** The tables that stand beside `table`, and have their text in the same lines. */
  readonly beside?: readonly FoundTable[];
  /** Other text comes between a table's lines in reading order, and an earlier block stands for the whole table. */
  readonly isRestOfTable?: boolean;
}

/** The verdicts on single lines, which come before there are blocks. */
export type LineVerdicts = Map<LineSummary, Verdict>;

/** A heading, a paragraph or the like, as far as it stands in one column of one page. */
export class Block implements TextRange {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
  readonly first: LineSummary;
  readonly last: LineSummary;
  /** The block's text, with spaces for its line breaks. */
  readonly text: string;
  /** Undefined until a heuristic has classified the block. A block that none classifies is a paragraph. */
  verdict: Verdict | undefined;
  /** The level of a heading, from 1. */
  level: number | undefined;
  /** The parts of the same paragraph or footnote before and after it. */
  previous: Block | undefined;
  next: Block | undefined;

  constructor(
    readonly page: PageSummary,
    readonly lines: readonly LineSummary[],
  ) {
    this.first = lines[0];
    this.last = lines[lines.length - 1];
    this.from = this.first.from;
    this.to = this.last.to;
    this.start = least(lines, ({ start }) => start);
    this.end = greatest(lines, ({ end }) => end);
    this.text = textIn(page, this);
  }

  get kind(): Kind {
    return this.verdict?.kind ?? 'paragraph';
  }

  get role(): Role {
    const { kind } = this;
    return kind === 'title' ? 'heading' : kind === 'line-number' || kind === 'ruby' ? 'margin' : kind;
  }

  /** Whether the block is page furniture, such as a running head or a watermark, which `text --body` leaves out. */
  get isFurniture(): boolean {
    const { kind } = this;
    return kind === 'header' || kind === 'footer' || kind === 'watermark' || kind === 'line-number';
  }

  get box(): Box {
    return boxOf(this.lines);
  }
}

/** The box around some lines, in page space. */
export function boxOf(lines: readonly LineSummary[]): Box {
  let around = NOWHERE;
  for (const { start, end, baseline, size, angle } of lines) {
    const inFrame: Box = [start, baseline - DESCENT * size, end, baseline + ASCENT * size];
    const [cos, sin] = frameAxes(angle);
    around = unite(around, transformBox([cos, sin, -sin, cos, 0, 0], inFrame));
  }
  return roundedBox(around);
}

/** A range of a page's text, with spaces for its line breaks. */
export function textIn({ text }: PageSummary, { from, to }: TextRange): string {
  return text.slice(from, to).replace(/\n+/g, ' ');
}

export function cellsOf(line: LineSummary): readonly Cell[] {
  return line.cells ?? [line];
}

/** Whether two stretches along a baseline have a part in common. */
export function overlap(a: { start: number; end: number }, b: { start: number; end: number }): boolean {
  return a.start < b.end && b.start < a.end;
}
