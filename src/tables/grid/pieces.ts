/** A piece is text on one line that belongs to one cell. */
import { boxAround } from '../../page/geometry';
import { glyphQuad } from '../../page/page';
import { greatest, least, splitWhere, total } from '../../page/statistics';
import type { Stretch } from '../../page/table-model';
import { boxInFrame, type Frame, type Letter, type Segment } from '../../page/text-model';

/** A piece is a number if more than this share of its letters are digits and signs. */
const MIN_DIGIT_SHARE = 0.7;
const IDEOGRAPHS_PER_WORD = 2;
/** Currency signs and bullets stand apart from the text that they belong to. */
const PREFIX = /^[\p{Sc}•·▪■◦●○➢\ufffd\uf000-\uf0ff]$/u;

/** A sign this near to the piece before it leaves no gutter. */
const TIGHT_SIGN_EM = 0.4;
/** Percentage points and basis points, in which reports give changes. */
const POINTS = /^[(−+-]?\d[\d.]*\)? ?(?:p?pts?|bps?)$/;

export const LEADING_SIGN = /^\p{Sc}/u;
const TRAILING_SIGN = /[\d)%—–-] ?\p{Sc}$/u;
const SIGN_AFTER_LABEL = /\p{Ll}\)? \p{Sc}$/u;
const MONTH = '(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\\p{L}*\\.?';
const DAY = new RegExp(
  `^(?:\\d\\d?[./-]\\d\\d?(?:[./-]\\d{2,4})|\\d\\d/\\d\\d|\\d{4}-\\d\\d-\\d\\d|\\d\\d?\\.?[ -]?${MONTH}(?:[ -]\\d{2,4})?|${MONTH} \\d\\d?(?:,? \\d{4})?)$`,
  'iu',
);

export class Piece implements Segment {
  start: number;
  end: number;
  baseline: number;
  size: number;
  paintOrder: number;
  letters: Letter[];
  /** From left to right, without superscripts. It serves to judge the piece, and is never shown. */
  readonly text: string;
  readonly isNumber: boolean;
  /** Whether dots lead on from it. */
  readonly hasLeader: boolean;
  /** What a piece stands for that runs at another angle than its table, such as a turned heading. */
  readonly turned: Frame | undefined;

  constructor(piece: Piece) {
    this.start = piece.start;
    this.end = piece.end;
    this.baseline = piece.baseline;
    this.size = piece.size;
    this.paintOrder = piece.paintOrder;
    this.letters = piece.letters;
    this.text = piece.text;
    this.isNumber = piece.isNumber;
    this.hasLeader = piece.hasLeader;
    this.turned = piece.turned;
  }
}

/** Pieces on one baseline, from the left. */
export type Line<T extends Piece = Piece> = readonly T[];

export function pieceOf(segment: Segment, letters: Letter[] = segment.letters): Piece {
  let text = '';
  let levelCount = 0;
  let symbolCount = 0;
  for (const letter of letters) {
    if (letter.raised !== null && levelCount > 0) continue;
    text += letter.beginsWord && levelCount > 0 ? ` ${letter.text}` : letter.text;
    levelCount++;
    if (letter.kind === 'symbol') symbolCount++;
  }
  const { baseline, size, paintOrder } = segment;
  return new Piece({
    start: letters[0].start,
    end: greatest(letters, ({ end }) => end),
    baseline,
    size,
    paintOrder,
    letters,
    text,
    isNumber:
      symbolCount / levelCount > MIN_DIGIT_SHARE
        ? !PREFIX.test(text)
        : letters[0].kind === 'symbol' && POINTS.test(text),
    hasLeader: false,
    turned: undefined,
  });
}

/** Text at another angle counts as a piece that lies across its middle. */
export function turnedPiece(segment: Segment, ownAngle: number, tableAngle: number): Piece {
  const corners = segment.letters.flatMap(({ glyph }) => glyphQuad(glyph));
  const [start, bottom, end, top] = boxInFrame(boxAround(corners), tableAngle);
  const turned = { angle: ownAngle, segments: [segment] };
  return new Piece({ ...pieceOf(segment), start, end, baseline: (bottom + top - segment.size) / 2, turned });
}

export function splitPiece(piece: Piece, splits: (before: Letter, after: Letter, index: number) => boolean): Piece[] {
  if (piece.turned) return [piece];
  const groups = splitWhere(piece.letters, splits);
  return groups.length === 1 ? [piece] : groups.map((letters) => pieceOf(piece, letters));
}

/** The line with each currency sign or bullet made one with the piece after it, as far as their extent goes. */
export function joinPrefixes(line: Line): Piece[] {
  if (!line.some(({ text }) => PREFIX.test(text))) return [...line];
  return splitWhere(line, (before) => !PREFIX.test(before.text)).map((group, i, groups) => {
    if (group.length === 1) return group[0];
    const [prefix] = group;
    // A sign that touches the figure before it gives up its own width, which leaves a gutter.
    const isTight = i > 0 && prefix.start - groups[i - 1][groups[i - 1].length - 1].end < TIGHT_SIGN_EM * prefix.size;
    return new Piece({ ...group[group.length - 1], start: isTight ? prefix.end : prefix.start });
  });
}

/** In a statement, each column's currency sign stands at its left edge, right after the figure or the label before it. */
export function withSignsApart(line: readonly Piece[]): readonly Piece[] {
  const signed = line.findIndex(({ text }) => LEADING_SIGN.test(text));
  const first = signed < 0 && hasOnlyLateDollars(line) ? line.findIndex(({ isNumber }) => isNumber) : signed;
  if (first < 0) return line;
  return line.flatMap((piece, i) =>
    (i >= first ? TRAILING_SIGN : SIGN_AFTER_LABEL).test(piece.text) && line.at(i + 1)?.isNumber
      ? splitPiece(piece, (_before, _after, at) => at === piece.letters.length - 1)
      : piece,
  );
}

/**
 * Whether a line's dollar signs follow figures and still belong to the next ones, as after a column of counts. Where a sign
 * follows its own figure, that has a decimal comma, or the line ends in a sign too.
 */
export function hasOnlyLateDollars(line: readonly Piece[]): boolean {
  const last = line.at(-1);
  if (!last?.isNumber || last.text.endsWith('$')) return false;
  return line.some(({ text }) => text.endsWith('$')) && !line.some(({ text }) => /,\d\d(?!\d)|\d \d{3}/.test(text));
}

export function middleOf({ start, end }: Stretch): number {
  return (start + end) / 2;
}

export function overlaps(a: Stretch, b: Stretch): boolean {
  return a.start < b.end && b.start < a.end;
}

export function stretchOf(parts: readonly Stretch[]): Stretch {
  return { start: least(parts, ({ start }) => start), end: greatest(parts, ({ end }) => end) };
}

/** The distance between two baselines, in ems of the lower line. */
export function leading(above: Piece, below: Piece): number {
  return (above.baseline - below.baseline) / below.size;
}

export function isBold({ letters }: { readonly letters: readonly Letter[] }): boolean {
  return letters[0].glyph.run.font.boldEvidence.length > 0;
}

export function startsLower({ text }: Piece): boolean {
  return /^[\p{Ll}(&]/u.test(text);
}

export function isCurrencySign({ text }: Piece): boolean {
  return /^\p{Sc}$/u.test(text);
}

export function isYear({ text }: Piece): boolean {
  return /^(19|20)\d\d([-–/]\d{2,4})?\W?$/.test(text);
}

/** Whether a piece is a day, as the first cell of a bank statement's entry is. */
export function isDay({ text }: Piece): boolean {
  return DAY.test(text);
}

export function countWords({ text, letters }: Piece): number {
  const ideographs = total(letters, ({ kind }) => Number(kind === 'ideograph'));
  return text.split(' ').length + Math.floor(ideographs / IDEOGRAPHS_PER_WORD);
}
