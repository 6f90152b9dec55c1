/** Dot leaders and typed rules are drawing, though they are made of letters. */
import { splitWhere, total } from '../../page/statistics';
import type { Letter, Segment } from '../../page/text-model';
import { groupRows } from '../../text/words/segments';
import { pieceOf, withSignsApart, Piece } from './pieces';

/** So many dots in a row lead the eye to the next cell. Three are an ellipsis. */
const MIN_LEADER_DOTS = 4;
/** Dots that are further apart stand for missing values. */
const MAX_DOT_GAP_EM = 1.2;
/** ActualText may give a whole leader as one letter. */
const DOT = /^ ?(?:[.·…_] ?)+$/;
const DOT_CHARACTERS = new Set('.·…_');
const TYPED_RULE = /^[-=─━═+|]{6,}$/;

/** The text of segments, without leaders. */
export function piecesOf(segments: readonly Segment[]): Piece[] {
  const pieces: Piece[] = [];
  for (const line of groupRows(segments)) {
    pieces.push(
      ...withSignsApart(mayHaveLeader(line) ? withoutLeaders(line) : line.map((segment) => pieceOf(segment))),
    );
  }
  return pieces.filter(({ text }) => !TYPED_RULE.test(text));
}

/** Whether a line has two dots in a row. */
export function mayHaveLeader(line: readonly Segment[]): boolean {
  let followsDot = false;
  for (const { letters } of line) {
    for (const letter of letters) {
      const isDotted = isDot(letter);
      if (isDotted && (followsDot || letter.text.trim().length > 1)) return true;
      followsDot = isDotted;
    }
  }
  return false;
}

function isDot({ text, kind }: Letter): boolean {
  return kind === 'symbol' && (text.length === 1 ? DOT_CHARACTERS.has(text) : DOT.test(text));
}

function withoutLeaders(line: readonly Segment[]): Piece[] {
  const leaders = leaderDots(line);
  return line.flatMap((segment) => {
    if (leaders.size === 0) return pieceOf(segment);
    const runs = splitWhere(segment.letters, (a, b) => leaders.has(a) !== leaders.has(b));
    const hasLeader = segment === line[0] || leaders.has(runs[runs.length - 1][0]);
    return runs.flatMap((run) => (leaders.has(run[0]) ? [] : new Piece({ ...pieceOf(segment, run), hasLeader })));
  });
}

function leaderDots(line: readonly Segment[]): Set<Letter> {
  const isWide = (a: Letter, b: Letter): boolean => b.start - a.end > MAX_DOT_GAP_EM * a.size;
  const runs = splitWhere(
    ([] as Letter[]).concat(...line.map(({ letters }) => letters)),
    (a, b) => isDot(a) !== isDot(b) || isWide(a, b),
  );
  const isLeader = (run: Letter[], i: number): boolean => {
    if (!isDot(run[0])) return false;
    // After a long name there is room for only a few, which are spaced.
    const endsCell =
      i > 0 &&
      line.some(({ letters }) => letters.at(-1) === run.at(-1) && letters.includes(run[0]) && letters[0] !== run[0]);
    return (
      total(run, ({ text }) => text.replaceAll(' ', '').length) >= MIN_LEADER_DOTS ||
      (endsCell && run.length > 1 && (run[1].beginsWord || run[1].text !== '.'))
    );
  };
  return new Set(runs.filter(isLeader).flat());
}
