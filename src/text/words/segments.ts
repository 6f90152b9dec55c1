import type { Glyph, TextRun } from '../../page/page';
import { isRightToLeft } from './bidi';
import type { Extent, Letter, Segment } from '../../page/text-model';
import { resolveOverlap } from './overlap';
import { median, share, splitFromFirst, splitWhere } from '../../page/statistics';

/** In ems. A wider gap may be the edge of a column or a cell. */
export const SEGMENT_GAP = 0.7;
/** In ems: a superscript or subscript is at most this far from its line's baseline. */
const MAX_SCRIPT_SHIFT = 0.55;
/** In ems: baselines this close are the same. */
const SAME_BASELINE = 0.25;
/** Text this many times the size of its neighbour is not part of its line, unless painted as such. */
const MAX_SIZE_RATIO = 2;
/** In a segment of this many letters, the usual size is the line's if a few are this many times larger. */
const [MIN_LINE_LETTERS, MAX_BODY_RATIO] = [12, 1.15];
/** In ems. A letter painted again within this distance is a copy, not the next letter. */
const MIN_STEP = 0.12;

/** Builds a frame's segments, whatever the order in which their letters were painted. */
export function buildSegments(letters: readonly Letter[]): Segment[] {
  return mergeChains(chainLetters(letters));
}

/** Builds segments that keep to the paint order: only pieces that are painted in turn, and touch, are merged. */
export function buildPaintedSegments(letters: readonly Letter[]): Segment[] {
  const touch = (a: Segment, b: Segment): boolean => Math.abs(a.baseline - b.baseline) <= a.size / 2 && isBeside(a, b);
  const overlap = (a: Segment, b: Segment): boolean => b.end > a.start + MIN_STEP * a.size;
  const joins = (a: Segment, b: Segment): boolean =>
    touch(a, b) && (overlap(a, b) || isRightToLeft(b.letters[0]) || isRightToLeft(a.letters[0]));
  return splitWhere(chainLetters(letters), (a, b) => !joins(a, b)).flatMap(mergeChains);
}

function mergeChains(chains: Segment[]): Segment[] {
  return attachScripts(groupRows(chains).map(mergeRow));
}

/** Joins letters that follow each other both in the paint order and on the page. */
function chainLetters(letters: readonly Letter[]): Segment[] {
  const chains: Segment[] = [];
  let chain: Segment | undefined;
  let space: Glyph | null = null;
  /** The last run that has shown a letter of an alphabet. */
  let lettered: TextRun | undefined;
  for (const letter of letters) {
    if (letter.kind === 'space') {
      if (letter.end > letter.start) space = letter.glyph;
      continue;
    }
    if (chain && chain.letters.length === 1) lowerDropCap(chain, letter);
    if (chain && continues(chain, letter, letter.glyph.run === lettered ? (space ? 2 : 1) : 0)) {
      letter.space = space;
      chain.letters.push(letter);
      chain.end = Math.max(chain.end, letter.end);
      if (letter.size > chain.size * 1.1) {
        chain.size = letter.size;
        chain.baseline = letter.baseline;
      }
    } else {
      const { start, end, baseline, size } = letter;
      chains.push((chain = { start, end, baseline, size, letters: [letter], rank: letter.glyph.index }));
    }
    space = null;
    if (letter.kind === 'letter') lettered = letter.glyph.run;
  }
  for (const own of chains) settleSize(own);
  return chains;
}

/** One large glyph, such as an icon or a bracket, does not set the size and baseline of its line. */
function settleSize(chain: Segment): void {
  const { letters } = chain;
  const middle = letters[letters.length >> 1];
  if (letters.length < MIN_LINE_LETTERS || middle.size * MAX_BODY_RATIO > chain.size) return;
  if (share(letters, ({ size }) => size * MAX_BODY_RATIO > chain.size) > 0.15) return;
  const size = median(letters.map((letter) => letter.size));
  chain.baseline = median(letters.filter((letter) => letter.size === size).map(({ baseline }) => baseline));
  chain.size = size;
}

/** `spacings` is how many times the run's character spacing has been added since the chain's last letter. */
function continues(chain: Segment, letter: Letter, spacings: number): boolean {
  const last = chain.letters[chain.letters.length - 1];
  const size = Math.max(chain.size, letter.size);
  if (Math.abs(letter.baseline - chain.baseline) > MAX_SCRIPT_SHIFT * size) return false;
  const step = letter.start - last.start;
  const width = last.end - last.start;
  if (letter.text === last.text ? step < Math.min(width / 2, 2 * MIN_STEP * size) : step < -MIN_STEP * size) {
    return false;
  }
  const gap = letter.start - chain.end;
  return gap <= SEGMENT_GAP * size + spacings * tracking(letter.glyph.run);
}

/** A run's character spacing in points, unless it is so wide that it steps from one cell of a table to the next. */
function tracking({ state, nominalSize, emWidth, size }: TextRun): number {
  const points = (state.charSpacing / nominalSize) * emWidth;
  return points > 0 && points <= 1.2 * size ? points : 0;
}

/** A drop cap stands on a later baseline, but belongs to the first line beside it. */
function lowerDropCap(chain: Segment, next: Letter): void {
  const [cap] = chain.letters;
  if (cap.size < 1.8 * next.size || cap.kind !== 'letter' || next.kind !== 'letter') return;
  const rise = next.baseline - cap.baseline;
  const gap = next.start - cap.end;
  if (rise < 0.8 * next.size || rise > 0.8 * cap.size || gap < -0.2 * cap.size || gap > next.size) return;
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
  return first.baseline - next.baseline > SAME_BASELINE * Math.min(first.size, next.size);
}

function mergeRow(row: Segment[]): Segment[] {
  const merged: Segment[] = [];
  for (const piece of row) {
    // Different texts painted over each other stay apart, so the neighbour may be one of the last few.
    if (!merged.slice(-3).some((segment) => isBeside(segment, piece) && merge(segment, piece))) merged.push(piece);
  }
  return merged;
}

function isBeside(a: Extent, b: Extent): boolean {
  const size = Math.max(a.size, b.size);
  const gap = Math.max(b.start - a.end, a.start - b.end);
  return gap <= SEGMENT_GAP * size && size <= MAX_SIZE_RATIO * Math.min(a.size, b.size);
}

function merge(segment: Segment, piece: Segment): boolean {
  const outnumbered = segment.letters.length >= MIN_LINE_LETTERS && piece.letters.length < 3;
  const leads =
    piece.size > segment.size * 1.1
      ? !outnumbered
      : piece.letters.length >= MIN_LINE_LETTERS && segment.letters.length < 3;
  if (!resolveOverlap(segment, piece)) return false;
  if (leads) [segment.size, segment.baseline] = [piece.size, piece.baseline];
  segment.start = Math.min(segment.start, piece.start);
  segment.end = Math.max(segment.end, piece.end);
  segment.rank = Math.min(segment.rank, piece.rank);
  return true;
}

/** Moves superscripts and subscripts that were painted apart from their line into it. */
function attachScripts(rows: Segment[][]): Segment[] {
  const attached = new Set<Segment>();
  const hostFor = (script: Segment, row: number, step: number): boolean => {
    for (let i = row + step; i >= 0 && i < rows.length && Math.abs(i - row) <= 6; i += step) {
      if (Math.abs(rows[i][0].baseline - script.baseline) > 1.5 * script.size) return false;
      if (rows[i].some((host) => !attached.has(host) && isScriptOf(host, script) && merge(host, script))) return true;
    }
    return false;
  };
  rows.forEach((row, i) => {
    for (const script of row) if (hostFor(script, i, 1) || hostFor(script, i, -1)) attached.add(script);
  });
  if (attached.size === 0) return rows.flat();
  // A script may have filled the gap between two parts of its line.
  return rows.flatMap((row) => mergeRow(row.filter((segment) => !attached.has(segment))));
}

function isScriptOf(host: Segment, script: Segment): boolean {
  const shift = (script.baseline - host.baseline) / host.size;
  const gap = Math.max(script.start - host.end, host.start - script.end) / host.size;
  const smaller = script.size < 0.9 * host.size || script.letters.length <= Math.min(3, host.letters.length - 1);
  const fits = script.size <= host.size * 1.05 && script.size * MAX_SIZE_RATIO * 1.2 >= host.size;
  // Ruby is set over its base text, and is not part of that line.
  const ruby = script.letters[0].kind === 'ideograph' && shift > 0.4;
  return smaller && fits && !ruby && shift <= MAX_SCRIPT_SHIFT && shift >= -0.4 && gap <= 0.3;
}
