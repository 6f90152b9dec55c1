/** Finds the numbers that count a page's lines, as in a bill, a transcript, a manuscript or a listing. */
import { greatest, least, median, share, splitWhere } from '../../page/statistics';
import { Segment, type Letter } from '../../page/text-model';

const MAX_DIGITS = 5;
/** Numbers in type up to this share of their line's are small. */
const SMALL_TYPE = 0.86;
/**
 * The fewest numbers that count as line numbers: if they are small or on every fifth line (`sparse`), if they stand
 * beside prose, and if they are evenly spaced down the page, beside blank lines too (`ladder`).
 */
const MIN_COUNT = { sparse: 2, besideProse: 4, ladder: 20 };
/** The share of the numbers that rise by the usual step, or that must pass any other test. */
const MOST = 0.7;
/** A line of prose has this many letters. */
const MIN_PROSE_LETTERS = 24;
/** At least this share of numbered lines begin in the middle of a sentence. The steps of a numbered list do not. */
const MIN_RUN_ON = 0.3;
/** A number that is raised further is a footnote's mark. */
const SAME_BASELINE_EM = 0.12;
/** How evenly the numbers of a ladder are spaced. */
const LADDER_TOLERANCE_EM = 0.2;
/** Line numbers may be printed only on every fifth line. The line pitch that they imply must then be in this range. */
const SPARSE_STEP = 5;
const LINE_PITCH_EM = { min: 0.8, max: 4 };

interface Candidate {
  readonly number: Segment;
  readonly value: number;
  /** The segment that the number was found in. `rest` is that segment without the number. */
  readonly found: Segment;
  readonly rest?: Segment;
}

/** Gives the line numbers, and the other segments without them. */
export function separateLineNumbers(segments: Segment[]): { numbers: Segment[]; others: Segment[] } {
  const candidates = segments.map(candidateIn).filter((candidate) => candidate !== undefined);
  const columns = splitWhere(
    candidates.sort((a, b) => a.number.start - b.number.start),
    (a, b) => b.number.start > a.number.end,
  );
  const accepted = columns.flatMap((column) => {
    column.sort((a, b) => b.number.baseline - a.number.baseline);
    // A page number may stand above or below them.
    const runs = splitWhere(column, (a, b) => b.value <= a.value || a.number.size !== b.number.size);
    return runs.filter((run) => run.length >= MIN_COUNT.sparse && countsLines(run, segments)).flat();
  });
  if (accepted.length === 0) return { numbers: [], others: segments };
  const rests = new Map(accepted.map(({ found, rest }) => [found, rest]));
  return {
    numbers: accepted.map(({ number }) => number),
    others: segments.flatMap((segment) => (rests.has(segment) ? (rests.get(segment) ?? []) : segment)),
  };
}

/** A number that stands alone, or in small type on the baseline at the start of a line. */
function candidateIn(found: Segment): Candidate | undefined {
  const { letters } = found;
  let count = 0;
  while (count < letters.length && isDigit(letters[count]) && (count === 0 || !letters[count].beginsWord)) count++;
  if (count === 0 || count > MAX_DIGITS) return undefined;
  const digits = letters.slice(0, count);
  const value = Number(digits.map(({ text }) => text).join(''));
  if (count === letters.length) return { number: found, value, found };
  const { size, baseline } = digits[0];
  const next = letters[count];
  if (!next.beginsWord || size > SMALL_TYPE * next.size || baseline - next.baseline > SAME_BASELINE_EM * next.size)
    return undefined;
  const number = new Segment(found, digits, found.paintOrder);
  number.end = digits[count - 1].end;
  number.size = size;
  const rest = new Segment(found, letters.slice(count), found.paintOrder);
  rest.start = next.start;
  return { number, value, found, rest };
}

function isDigit({ text }: Letter): boolean {
  return text.length === 1 && text >= '0' && text <= '9';
}

/** Whether a run of rising numbers, one below the other, counts the lines beside it. */
function countsLines(run: readonly Candidate[], segments: readonly Segment[]): boolean {
  const steps = run.slice(1).map(({ value }, i) => value - run[i].value);
  const step = median(steps);
  const risesEvenly = share(steps, (other) => other === step) >= MOST;
  const hasUsualStep = step === 1 || run.every(({ value }) => value % SPARSE_STEP === 0);
  if (!risesEvenly || !hasUsualStep) return false;

  const numbers = run.map(({ number }) => number);
  const { size, baseline: top } = numbers[0];
  const bottom = numbers[numbers.length - 1].baseline;
  const start = least(numbers, (number) => number.start);
  const end = greatest(numbers, (number) => number.end);
  const rests = new Map(run.map(({ found, rest }) => [found, rest]));
  const alongside = segments
    .filter(({ baseline }) => baseline <= top + size / 2 && baseline >= bottom - size / 2)
    .flatMap((segment) => (rests.has(segment) ? (rests.get(segment) ?? []) : segment));
  if (alongside.length === 0 || alongside.some((segment) => segment.start < end && segment.end > start)) return false;

  const rows = numbers.map(({ baseline }) =>
    alongside.filter((segment) => Math.abs(segment.baseline - baseline) < SAME_BASELINE_EM * segment.size),
  );
  const numberedLines = rows.flatMap((row) =>
    row.toSorted((a, b) => distance(a, start, end) - distance(b, start, end)).slice(0, 1),
  );
  const isSmall =
    numberedLines.length >= MOST * run.length && share(numberedLines, (line) => size <= SMALL_TYPE * line.size) >= MOST;
  const isProse = share(numberedLines, ({ letters }) => letters.length >= MIN_PROSE_LETTERS) >= 0.5;
  if (step > 1) {
    const pitch = (top - bottom) / (run[run.length - 1].value - run[0].value) / size;
    return (
      numberedLines.length >= MOST * run.length &&
      pitch > LINE_PITCH_EM.min &&
      pitch < LINE_PITCH_EM.max &&
      (isSmall || isProse)
    );
  }
  const runsOn = share(numberedLines, ({ letters }) => /\p{Ll}/u.test(letters[0].text)) >= MIN_RUN_ON;
  const drops = numbers.slice(1).map(({ baseline }, i) => numbers[i].baseline - baseline);
  const usualDrop = median(drops);
  const isEven = drops.every((drop) => Math.abs(drop - usualDrop) < LADDER_TOLERANCE_EM * size);
  const isLadder = run.length >= MIN_COUNT.ladder && isEven && numberedLines.length < run.length;
  return isSmall || isLadder || (run.length >= MIN_COUNT.besideProse && isProse && runsOn && !isTable(rows));
}

function distance(segment: Segment, start: number, end: number): number {
  return Math.max(segment.start - end, start - segment.end);
}

function isTable(rows: readonly Segment[][]): boolean {
  return (
    share(rows, (row) => row.some(({ letters }) => letters.length < MIN_PROSE_LETTERS / 2) && row.length > 1) >= MOST
  );
}
