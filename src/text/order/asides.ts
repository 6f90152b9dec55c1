/** Keeps what stands beside the lines of a page out of them: line numbers, notes in the margin and ruby. */
import { MAX_PIECES_FOR_LAYOUT } from '../../page/limits';
import { greatest, least, median, share, splitWhere, total } from '../../page/statistics';
import type { Aside, Block, Line, Segment } from '../../page/text-model';
import { groupRows } from '../words/segments';
import { separateLineNumbers } from './line-numbers';
import { buildBlocks, buildLine, type LineContext } from './lines';

/** Ruby (a reading aid in small kana) is at most this share of the size of its base text, and this far above it. */
const MAX_RUBY_SIZE = 0.65;
const RUBY_RISE_EM = { min: 0.6, max: 1.4 };
const PHONETIC = /^[\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Bopomofo}]/u;
/** Lines of prose are this wide, and it takes this many to show where the margins are. */
const MIN_PROSE_EM = 16;
const MIN_PROSE_LINES = 3;
/**
 * Margin notes take up at most this share of the body's width. With more than this share of the body's lines, they are
 * a column.
 */
const MAX_NOTE_WIDTH = 0.45;
const MAX_NOTE_LINES = 0.7;
/**
 * A margin note in type up to this share of the body's size is small. Larger notes must stand beside the middle of a
 * paragraph.
 */
const SMALL_TYPE = 0.93;
/** A full line ends within this share of the text's width from its margin. */
const MAX_RAG = 0.125;
/** A note is this near to a line of prose, and its own lines are this near to each other. */
const NOTE_REACH_EM = 1.6;

/**
 * Groups segments into blocks, with line numbers, ruby and margin notes in blocks of their own. `read` puts the other
 * segments in reading order. A note follows the block that it stands beside.
 */
export function blocksWithAsides(
  segments: Segment[],
  context: LineContext,
  read: (segments: Segment[]) => Line[],
): Block[] {
  if (segments.length > MAX_PIECES_FOR_LAYOUT) return buildBlocks(read(segments));
  const linesOf = (aside: Aside, rows: readonly Segment[][]): Line[] =>
    rows.map((row) => buildLine(row, context, aside));
  const { numbers, others } = separateLineNumbers(segments);
  const ruby = findRuby(others);
  const text = without(others, ruby);
  const notes = findMarginNotes(text);
  const blocks = buildBlocks(read(without(text, notes.flat(2))));
  for (const note of notes.toReversed())
    blocks.splice(blockBeside(note[0][0], blocks) + 1, 0, { lines: linesOf('note', note) });
  if (ruby.length > 0) blocks.push({ lines: linesOf('ruby', groupRows(ruby)) });
  if (numbers.length > 0)
    blocks.push({
      lines: linesOf(
        'line-number',
        numbers.map((number) => [number]),
      ),
    });
  return blocks;
}

function without(segments: Segment[], taken: readonly Segment[]): Segment[] {
  const set = new Set(taken);
  return segments.filter((segment) => !set.has(segment));
}

function findRuby(segments: readonly Segment[]): Segment[] {
  const isOver = (small: Segment, base: Segment): boolean => {
    const rise = (small.baseline - base.baseline) / base.size;
    const isPlaced = rise >= RUBY_RISE_EM.min && rise <= RUBY_RISE_EM.max && small.size <= MAX_RUBY_SIZE * base.size;
    return (
      isPlaced &&
      base.letters.some(({ kind, start, end }) => kind === 'ideograph' && start < small.end && end > small.start)
    );
  };
  return segments.filter(
    (small) => small.letters.every(({ text }) => PHONETIC.test(text)) && segments.some((base) => isOver(small, base)),
  );
}

/** Finds the notes to the left and right of the prose. Each note is a list of rows. */
function findMarginNotes(segments: readonly Segment[]): Segment[][][] {
  const prose = segments.filter(({ start, end, size }) => end - start >= MIN_PROSE_EM * size);
  if (prose.length < MIN_PROSE_LINES) return [];
  const left = least(prose, ({ start }) => start);
  const right = greatest(prose, ({ end }) => end);
  const size = median(prose.map((line) => line.size));
  const nearestLine = (note: Segment): Segment =>
    prose.reduce((best, line) =>
      Math.abs(line.baseline - note.baseline) < Math.abs(best.baseline - note.baseline) ? line : best,
    );
  const isNote = ([[first], ...rest]: Segment[][]): boolean =>
    Math.abs(nearestLine(first).baseline - first.baseline) <= NOTE_REACH_EM * size &&
    [first, ...rest.flat()].some(
      ({ letters }) => share(letters, ({ kind }) => kind === 'symbol') < 0.5 && letters.length > 2,
    );
  const isBesideMidParagraph = ([[first]]: Segment[][]): boolean => {
    const line = nearestLine(first);
    const isAbove = ({ baseline }: Segment): boolean =>
      baseline > line.baseline && baseline - line.baseline < 2 * NOTE_REACH_EM * size;
    return (
      /\p{Ll}/u.test(line.letters[0].text) &&
      prose.some(
        (above) =>
          isAbove(above) && Math.abs(above.start - line.start) < size && right - above.end < MAX_RAG * (right - left),
      )
    );
  };

  return [segments.filter(({ end }) => end < left), segments.filter(({ start }) => start > right)].flatMap((margin) => {
    const notes = splitWhere(
      groupRows(margin),
      ([above], [row]) => above.baseline - row.baseline > NOTE_REACH_EM * size,
    ).filter(isNote);
    const inNotes = notes.flat(2);
    const width = greatest(inNotes, ({ end }) => end) - least(inNotes, ({ start }) => start);
    if (width > MAX_NOTE_WIDTH * (right - left) || total(notes, (rows) => rows.length) > MAX_NOTE_LINES * prose.length)
      return [];
    const fullSizeNotes = notes.filter(([[first]]) => first.size > SMALL_TYPE * size);
    return share(fullSizeNotes, isBesideMidParagraph) > 0.5
      ? notes
      : notes.filter((note) => !fullSizeNotes.includes(note));
  });
}

function blockBeside(note: Segment, blocks: readonly Block[]): number {
  const distances = blocks.map(({ lines }) =>
    least(
      lines,
      (line) =>
        Math.abs(line.baseline - note.baseline) + Math.max(line.start - note.end, note.start - line.end) / line.size,
    ),
  );
  return distances.indexOf(least(distances, Number));
}
