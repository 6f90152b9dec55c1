import type { Box } from '../../page/geometry';
import { splitColumns } from './gutters';
import type { Segment } from '../../page/text-model';
import { groupRows } from '../words/segments';
import { greatest, least, median, share, total } from '../../page/statistics';

/** A column of prose has at least this many words to its usual line. */
const MIN_PROSE_WORDS = 3;
/** The median line of a column of prose fills at least this share of the column's width. */
const MIN_PROSE_FILL = 0.6;
/** The baselines of a column of prose are at most this far apart. */
const MAX_PROSE_LEADING_EM = 2.6;
/** Less than this share of the segments in a column of prose are numbers. */
const MAX_PROSE_NUMBER_SHARE = 0.3;
const WORDS_PER_IDEOGRAPH = 0.5;
/** A segment is a number if more than this share of its letters are digits and signs. */
const MIN_DIGIT_SHARE = 0.6;
/** In a table, this share of the shorter side's segments have a partner on their baseline. */
const MIN_PAIRED_SHARE = 0.8;
/** A column holds labels, or numbers, if at least this share of its segments do. */
const MIN_UNIFORM_SHARE = 0.7;
const MIN_SECTION_NUMBER_SHARE = 0.5;

/**
 * Whether text side by side is columns of prose, judged by its looks alone. Otherwise it is a table, to be read
 * across. `rules` are the horizontal rules of the frame.
 */
export function looksLikeProse(segments: readonly Segment[], rules: readonly Box[]): boolean {
  const columns = splitColumns(segments);
  return columns.length > 1 && columns.every(isProse) && !isRuled(columns, rules);
}

function isProse(column: readonly Segment[]): boolean {
  const rows = groupRows(column);
  if (rows.length < 2) return false;
  const words = median(rows.map((row) => total(row, countWords)));
  const width = greatest(column, ({ end }) => end) - column[0].start;
  const fill = median(rows.map((row) => total(row, ({ start, end }) => end - start))) / width;
  const leading = median(rows.slice(1).map((row, i) => (rows[i][0].baseline - row[0].baseline) / row[0].size));
  const wordy =
    words >= MIN_PROSE_WORDS + (rows.length === 2 ? 1 : 0) && share(column, isNumeric) < MAX_PROSE_NUMBER_SHARE;
  return wordy && fill >= MIN_PROSE_FILL && leading <= MAX_PROSE_LEADING_EM;
}

function countWords({ letters }: Segment): number {
  return total(letters, ({ kind, beginsWord }) => (kind === 'ideograph' ? WORDS_PER_IDEOGRAPH : Number(beginsWord)));
}

function isNumeric({ letters }: Segment): boolean {
  return share(letters, ({ kind }) => kind === 'symbol') > MIN_DIGIT_SHARE;
}

function isSectionNumber({ letters }: Segment): boolean {
  return letters[0].kind === 'symbol' && /^\d+(?:\.\d+)+$/.test(letters.map(({ text }) => text).join(''));
}

/** Whether rules cross from the first column to the second between their lines, more than once. */
function isRuled([left, right]: readonly Segment[][], rules: readonly Box[]): boolean {
  const top = greatest(left, ({ baseline }) => baseline);
  const bottom = least(left, ({ baseline }) => baseline);
  const edge = greatest(left, ({ end }) => end);
  const crossing = rules.filter(
    (rule) => rule[1] > bottom && rule[3] < top && rule[0] < right[0].start && rule[2] > edge,
  );
  return new Set(crossing.map((rule) => Math.round(rule[1]))).size >= 2;
}

/**
 * Whether two sides of a gutter are a table or a form although each was painted on its own: their lines pair up, and
 * one side holds only labels or only numbers.
 */
export function looksLikeRows(left: readonly Segment[], right: readonly Segment[], rules: readonly Box[]): boolean {
  const [fewer, more] = left.length < right.length ? [left, right] : [right, left];
  const baselines = new Set(more.map(({ baseline }) => Math.round(baseline)));
  const paired = ({ baseline }: Segment): boolean => [-1, 0, 1].some((by) => baselines.has(Math.round(baseline) + by));
  if (share(fewer, paired) < MIN_PAIRED_SHARE) return false;
  const isLabel = ({ letters }: Segment): boolean => /[:：]/.test(letters[letters.length - 1].text);
  const uniform = Math.max(share(left, isLabel), share(left, isNumeric), share(right, isNumeric));
  if (uniform >= MIN_UNIFORM_SHARE) return true;
  // Numbers that hang before their headings may share the margin with a part of the running head.
  if (share(left, isSectionNumber) >= MIN_SECTION_NUMBER_SHARE) return true;
  const sides = [left, right].map((side) => [...side].sort((a, b) => a.start - b.start));
  return !sides.every(isProse) && isRuled(sides, rules);
}
