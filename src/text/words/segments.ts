import type { Glyph, TextRun } from '../../page/page';
import { isRightToLeft } from './bidi';
import { Segment, type Extent, type Letter } from '../../page/text-model';
import { isDropCapOf, withDropCapsFirst } from './drop-caps';
import { resolveOverlap } from './overlap';
import { withoutTwins } from './twins';
import { concatenated, median, share, splitFromFirst, splitWhere } from '../../page/statistics';

/** A wider gap may be the edge of a column or a cell. */
const SEGMENT_GAP_EM = 0.7;
/** A column of prose is at least this wide. A script or a note in the margin is narrower. */
const MIN_COLUMN_EM = 14;
/** A superscript or subscript is at most this far from its line's baseline. */
const MAX_SCRIPT_SHIFT_EM = 0.55;
/** Baselines this close are the same. */
const SAME_BASELINE_EM = 0.25;
/** Text this many times the size of its neighbour is not part of its line, unless painted as such. */
const MAX_SIZE_RATIO = 2;
/** A segment of this many letters is a line of text; one of at most `MAX_FRAGMENT_LETTERS` may be an icon beside it. */
const MIN_LINE_LETTERS = 12;
const MAX_FRAGMENT_LETTERS = 2;
/** Letters this many times the usual size do not set their line's size, unless they are more than this share of it. */
const OVERSIZE_RATIO = 1.15;
const MAX_OVERSIZE_SHARE = 0.15;
/**
 * Text that is this many times larger than a segment gives the segment its size and baseline, unless it is a lone
 * oversize glyph.
 */
const LARGER_RATIO = 1.1;
/** The next letter begins at most this far behind the last one. The same letter within twice this is a copy. */
const MIN_STEP_EM = 0.12;
/** Wider character spacing steps from one cell of a table to the next. */
const MAX_TRACKING_EM = 1.2;
/** Texts painted over each other stay apart, so a piece may continue any of this many segments before it. */
const MAX_OVERLAID_TEXTS = 3;
/** A script's line is looked for within this many rows, and this distance in the script's ems. */
const SCRIPT_SEARCH_ROWS = 6;
const SCRIPT_SEARCH_EM = 1.5;
/** A script's size in ems of its line. Above `small`, it may have only `MAX_FULL_SIZE_SCRIPT_LETTERS`. */
const SCRIPT_SIZE_EM = { min: 1 / 2.4, small: 0.9, max: 1.05 };
const MAX_FULL_SIZE_SCRIPT_LETTERS = 3;
/** How far below its line a subscript may lie, and how far beside its line any script. */
const MAX_SUBSCRIPT_DROP_EM = 0.4;
const MAX_SCRIPT_GAP_EM = 0.3;
/** Small ideographs raised this far are ruby: a reading aid over the text, which is not part of its line. */
const MIN_RUBY_RISE_EM = 0.4;

/** Builds a frame's segments, whatever the order in which their letters were painted. */
export function buildSegments(letters: readonly Letter[]): Segment[] {
  return mergeChains(chainLetters(withDropCapsFirst(letters)));
}

/** Builds segments that keep to the paint order: only pieces that are painted in turn, on one line, are merged. */
export function buildPaintedSegments(letters: readonly Letter[]): Segment[] {
  const level = (a: Segment, b: Segment): boolean => Math.abs(a.baseline - b.baseline) <= a.size / 2;
  const overlap = (a: Segment, b: Segment): boolean => b.end > a.start + MIN_STEP_EM * a.size;
  const joins = (a: Segment, b: Segment): boolean =>
    level(a, b) && (overlap(a, b) || isRightToLeft(b.letters[0]) || isRightToLeft(a.letters[0]));
  return splitWhere(chainLetters(letters), (a, b) => !joins(a, b)).flatMap(mergeChains);
}

function mergeChains(chains: Segment[]): Segment[] {
  return attachScripts(withoutTwins(groupRows(chains)).map(mergeRow));
}

/** Joins letters that follow each other both in the paint order and on the page. */
function chainLetters(letters: readonly Letter[]): Segment[] {
  const chains: Segment[] = [];
  let chain: Segment | undefined;
  let space: Glyph | null = null;
  /** The last operation that has shown a letter of an alphabet. */
  let alphabeticOperation = -1;
  for (const letter of letters) {
    if (letter.kind === 'space') {
      if (letter.end > letter.start) space = letter.glyph;
      continue;
    }
    if (chain && chain.letters.length === 1) raiseDropCap(chain, letter);
    const spacingCount = letter.glyph.operation === alphabeticOperation ? (space ? 2 : 1) : 0;
    if (chain && continues(chain, letter, spacingCount)) {
      letter.space = space;
      chain.letters.push(letter);
      chain.end = Math.max(chain.end, letter.end);
      if (letter.size > chain.size * LARGER_RATIO) {
        chain.size = letter.size;
        chain.baseline = letter.baseline;
      }
    } else {
      chain = new Segment(letter, [letter], letter.glyph.index);
      chains.push(chain);
    }
    space = null;
    if (letter.kind === 'letter') alphabeticOperation = letter.glyph.operation;
  }
  chains.forEach(useBodySize);
  return chains;
}

/** One large glyph, such as an icon or a bracket, does not set the size and baseline of its line. */
function useBodySize(chain: Segment): void {
  const { letters } = chain;
  if (letters.length < MIN_LINE_LETTERS) return;
  if (share(letters, ({ size }) => size * OVERSIZE_RATIO > chain.size) > MAX_OVERSIZE_SHARE) return;
  const size = median(letters.map((letter) => letter.size));
  chain.baseline = median(letters.filter((letter) => letter.size === size).map(({ baseline }) => baseline));
  chain.size = size;
}

/**
 * Whether a letter continues a chain. `spacings` is how many times the run's character spacing has been added since the
 * chain's last letter.
 */
function continues(chain: Segment, letter: Letter, spacings: number): boolean {
  const last = chain.letters[chain.letters.length - 1];
  const size = Math.max(chain.size, letter.size);
  if (Math.abs(letter.baseline - chain.baseline) > MAX_SCRIPT_SHIFT_EM * size) return false;
  const step = letter.start - last.start;
  const width = last.end - last.start;
  const minStep = letter.text === last.text ? Math.min(width / 2, 2 * MIN_STEP_EM * size) : -MIN_STEP_EM * size;
  if (step < minStep) return false;
  const gap = letter.start - chain.end;
  return gap <= SEGMENT_GAP_EM * size + spacings * tracking(letter.glyph.run);
}

/** A run's character spacing in points; 0 if it is too wide to be letter spacing. */
function tracking({ state, nominalSize, emWidth, size }: TextRun): number {
  const points = (state.charSpacing / nominalSize) * emWidth;
  return points <= MAX_TRACKING_EM * size ? points : 0;
}

function raiseDropCap(chain: Segment, next: Letter): void {
  const [cap] = chain.letters;
  if (!isDropCapOf(cap, next)) return;
  chain.size = cap.size = next.size;
  chain.baseline = cap.baseline = next.baseline;
  chain.end = cap.end = next.start;
}

/** Groups by baseline, from the top; each row runs left to right. */
export function groupRows<T extends Extent>(extents: readonly T[]): T[][] {
  const fromTop = extents.toSorted((a, b) => b.baseline - a.baseline);
  return splitFromFirst(fromTop, isRowBelow).map((row) => row.sort((a, b) => a.start - b.start));
}

function isRowBelow(first: Extent, next: Extent): boolean {
  return first.baseline - next.baseline > SAME_BASELINE_EM * Math.min(first.size, next.size);
}

function mergeRow(row: Segment[]): Segment[] {
  if (row.length < 2) return row;
  const merged: Segment[] = [];
  for (const piece of row) {
    const candidates = merged.slice(-MAX_OVERLAID_TEXTS);
    if (!candidates.some((segment) => isBeside(segment, piece) && merge(segment, piece))) merged.push(piece);
  }
  return merged;
}

/**
 * Whether two segments are near enough to merge. The gap is measured in ems of the smaller text if that is as wide as a
 * column: in a heading's ems, a gutter is no wider than a space.
 */
function isBeside(a: Segment, b: Segment): boolean {
  const smaller = a.size < b.size ? a : b;
  const larger = smaller === a ? b : a;
  const { size } = smaller.end - smaller.start >= MIN_COLUMN_EM * smaller.size ? smaller : larger;
  const gap = Math.max(b.start - a.end, a.start - b.end);
  return gap <= SEGMENT_GAP_EM * size && larger.size <= MAX_SIZE_RATIO * smaller.size;
}

function merge(segment: Segment, piece: Segment): boolean {
  const dwarfs = (a: Segment, b: Segment): boolean =>
    a.letters.length >= MIN_LINE_LETTERS && b.letters.length <= MAX_FRAGMENT_LETTERS;
  const setsSize = piece.size > segment.size * LARGER_RATIO ? !dwarfs(segment, piece) : dwarfs(piece, segment);
  if (!resolveOverlap(segment, piece)) return false;
  if (setsSize) {
    segment.size = piece.size;
    segment.baseline = piece.baseline;
  }
  segment.start = Math.min(segment.start, piece.start);
  segment.end = Math.max(segment.end, piece.end);
  segment.paintOrder = Math.min(segment.paintOrder, piece.paintOrder);
  return true;
}

/** Moves superscripts and subscripts that were painted apart from their line into it. */
function attachScripts(rows: Segment[][]): Segment[] {
  const attached = new Set<Segment>();
  const attach = (script: Segment, row: number, step: number): boolean => {
    for (let i = row + step; i >= 0 && i < rows.length && Math.abs(i - row) <= SCRIPT_SEARCH_ROWS; i += step) {
      if (Math.abs(rows[i][0].baseline - script.baseline) > SCRIPT_SEARCH_EM * script.size) return false;
      if (rows[i].some((line) => !attached.has(line) && isScriptOf(line, script) && merge(line, script))) return true;
    }
    return false;
  };
  rows.forEach((row, i) => {
    for (const script of row) if (attach(script, i, 1) || attach(script, i, -1)) attached.add(script);
  });
  // A script may have filled the gap between two parts of its line.
  return concatenated(rows.map((row) => mergeRow(row.filter((segment) => !attached.has(segment)))));
}

function isScriptOf(line: Segment, script: Segment): boolean {
  const shift = (script.baseline - line.baseline) / line.size;
  const gap = Math.max(script.start - line.end, line.start - script.end) / line.size;
  const size = script.size / line.size;
  const short = script.letters.length <= MAX_FULL_SIZE_SCRIPT_LETTERS && script.letters.length < line.letters.length;
  const hasScriptSize =
    size >= SCRIPT_SIZE_EM.min && (short ? size <= SCRIPT_SIZE_EM.max : size < SCRIPT_SIZE_EM.small);
  const isNear = shift <= MAX_SCRIPT_SHIFT_EM && shift >= -MAX_SUBSCRIPT_DROP_EM && gap <= MAX_SCRIPT_GAP_EM;
  const isRuby = script.letters[0].kind === 'ideograph' && shift > MIN_RUBY_RISE_EM;
  return hasScriptSize && isNear && !isRuby;
}
