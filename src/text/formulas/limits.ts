/** Scripts that stand over each other: the limits of a sum or of "lim", and a superscript with a subscript under it. */
import { greatest } from '../../page/statistics';
import type { Letter } from '../../page/text-model';
import { isScriptSized, middleOf } from './rows';
import type { StandIns } from './stand-ins';
import { CLOSING_BRACKET, lineSizeAt } from './tall-signs';

const LARGE_OPERATOR = /^[∑∏∐∫∬∭∮⋀⋁⋂⋃⨀⨁⨂⨄⨆⊔∩∪∧∨⊕⊗]$/;
const INTEGRAL = /^[∫∬∭∮]$/;
/** These may have a remark over them, as in "def" over "=". */
const RELATION = /^[=≈∼≤≥→←⇒⇔]$/;
const NAMED_OPERATOR = /(?:arg)?(?:max|min)$|lim(?:inf|sup)?$|(?:sup|inf)$/;
const LONGEST_NAME = 6;
/** The letters of one script are at most this far apart, sideways and up or down. */
const MAX_STEP_EM = { sideways: 0.35, upright: 0.42 };
/** A letter that begins this far before the end of the last one has gone back under it. */
const MIN_STEP_BACK_EM = 0.2;
/** A script begins this near to its sign. The limits of an integral are shifted as far, for its slant. */
const MAX_SIDE_GAP_EM = 0.5;
/** A limit is centred on its sign to within this, and this far over or under its origin at most. */
const MAX_OFF_CENTRE_EM = 0.2;
const MAX_DISTANCE_EM = 3.6;
/** A limit over a sign that does not hang is raised this far, and one under it is lowered this far. */
const MIN_LIMIT_SHIFT_EM = 0.45;
/** An upper script lies at most this far under the top of a hanging sign. */
const MAX_UPPER_DROP_EM = 0.65;
/** A script that is raised further would be taken for another line. */
const MAX_PLAIN_RISE_EM = 0.55;
/** The lines beside a drop cap or a large figure are smaller than a script is, or longer. */
const PLAIN_SCRIPT = { minSize: 0.55, maxLetters: 16 };

/** A sign or a name such as "lim", and the scripts that are painted around it. */
interface Scripted {
  readonly signs: readonly Letter[];
  readonly hangs: boolean;
  /** The size of its line. */
  readonly size: number;
  /** The upper limit that is painted before it. */
  readonly over: readonly Letter[];
  /** The scripts that are painted after it. The lower one may have several rows. */
  readonly upper: readonly Letter[];
  readonly lower: readonly (readonly Letter[])[];
}

export function withLimits(letters: readonly Letter[], standIns: StandIns): Letter[] {
  const folded: Letter[] = [];
  for (let index = 0; index < letters.length; index++) {
    const sign = letters[index];
    const isBesideScript =
      isScriptSized(letters[index + 1] ?? sign, sign.size) || isScriptSized(folded.at(-1) ?? sign, sign.size);
    folded.push(sign);
    if (!isBesideScript) continue;
    const scripted = scriptedAt(letters, index, folded, standIns);
    if (!isStacked(scripted)) continue;
    const { signs, hangs, over, upper, lower } = scripted;
    const standIn = standIns.for(writtenWith(scripted, standIns), { baseline: sign.baseline, size: sign.size });
    if (hangs) standIns.hanging.add(standIn);
    folded.splice(-(signs.length + over.length), Infinity, standIn);
    index += upper.length + lower.flat().length;
  }
  return folded;
}

/** `folded` are the letters up to the one at `index`, with it. */
function scriptedAt(
  letters: readonly Letter[],
  index: number,
  folded: readonly Letter[],
  standIns: StandIns,
): Scripted {
  const sign = letters[index];
  const hangs = standIns.hanging.has(sign);
  const size = hangs ? lineSizeAt(letters, index, standIns) : sign.size;
  const signs = folded.slice(-nameLengthIn(folded));
  const over = LARGE_OPERATOR.test(sign.text) || RELATION.test(sign.text) ? limitOver(folded, size, hangs) : [];
  const rows = scriptsAfter(letters, index, signs, size);
  const isUpper = ([{ baseline }]: readonly Letter[]): boolean =>
    baseline > sign.baseline - (hangs ? MAX_UPPER_DROP_EM * size : 0);
  const upper = over.length === 0 && rows.length > 0 && isUpper(rows[0]) ? rows[0] : [];
  const later = rows.slice(upper.length > 0 ? 1 : 0);
  return { signs, hangs, size, over, upper, lower: later.some(isUpper) ? [] : later };
}

/** Whether the scripts would not stay with their sign, or not in order, if they were read by their places. */
function isStacked({ signs, hangs, size, over, upper, lower }: Scripted): boolean {
  const [{ text, baseline }] = signs;
  if (over.length > 0) return true;
  if (hangs) return upper.length + lower.length > 0 && (LARGE_OPERATOR.test(text) || CLOSING_BRACKET.test(text));
  const isOperator = signs.length > 1 || LARGE_OPERATOR.test(text);
  if (isOperator && lower.length > 0 && baseline - lower[0][0].baseline > MIN_LIMIT_SHIFT_EM * size) return true;
  const isPlainScript = (row: readonly Letter[]): boolean =>
    row.length > 0 && row.length <= PLAIN_SCRIPT.maxLetters && row[0].size >= PLAIN_SCRIPT.minSize * size;
  const isHigh = upper.some((letter) => letter.baseline - baseline > MAX_PLAIN_RISE_EM * size);
  return [upper, ...lower].every(isPlainScript) && (lower.length > 0 || isHigh);
}

/** The number of letters of the operator with which some letters end. */
function nameLengthIn(letters: readonly Letter[]): number {
  const last = letters.slice(-LONGEST_NAME).map(({ text }) => (text.length === 1 ? text : ' '));
  return NAMED_OPERATOR.exec(last.join(''))?.[0].length ?? 1;
}

function continuesScript(before: Letter, letter: Letter, size: number): boolean {
  const gap = (letter.start - before.end) / size;
  const isLevel = Math.abs(letter.baseline - before.baseline) <= MAX_STEP_EM.upright * size;
  return isLevel && gap > -MIN_STEP_BACK_EM && gap <= MAX_STEP_EM.sideways && isScriptSized(letter, size);
}

function isCentredOn(limit: readonly Letter[], signs: readonly Letter[], size: number): boolean {
  const tolerance = INTEGRAL.test(signs[0].text) ? MAX_SIDE_GAP_EM : MAX_OFF_CENTRE_EM;
  return Math.abs(middleOf(limit) - middleOf(signs)) <= tolerance * size;
}

/** The limit that is painted right before the last of some letters, and centred over it. */
function limitOver(letters: readonly Letter[], size: number, hangs: boolean): Letter[] {
  const last = letters.length - 1;
  const isOver = (letter: Letter): boolean => {
    const rise = (letter.baseline - letters[last].baseline) / size;
    return isScriptSized(letter, size) && rise > (hangs ? 0 : MIN_LIMIT_SHIFT_EM) && rise < MAX_DISTANCE_EM;
  };
  let from = last;
  while (
    from > 0 &&
    isOver(letters[from - 1]) &&
    (from === last || continuesScript(letters[from - 1], letters[from], size))
  )
    from--;
  const limit = letters.slice(from, last);
  return limit.length > 0 && isCentredOn(limit, [letters[last]], size) ? limit : [];
}

/** The rows of small letters that are painted right after a sign, each under the last. They are beside it, or centred on it. */
function scriptsAfter(letters: readonly Letter[], index: number, signs: readonly Letter[], size: number): Letter[][] {
  const sign = letters[index];
  const rows: Letter[][] = [];
  for (let from = index + 1; from < letters.length && isScriptSized(letters[from], size);) {
    let to = from + 1;
    while (to < letters.length && continuesScript(letters[to - 1], letters[to], size)) to++;
    const row = letters.slice(from, to);
    const [{ start, baseline }] = row;
    const above = rows.at(-1);
    const isBeside = start > sign.start && start - sign.end < MAX_SIDE_GAP_EM * size;
    const isUnderLast = !above || (baseline < above[0].baseline && start < greatest(above, ({ end }) => end));
    const isNear = Math.abs(baseline - sign.baseline) < MAX_DISTANCE_EM * size;
    if (!isNear || !isUnderLast || !(isBeside || isCentredOn(row, signs, size))) break;
    rows.push(row);
    from = to;
  }
  return rows;
}

function writtenWith({ signs, over, upper, lower }: Scripted, standIns: StandIns): Letter[] {
  const above = [...over, ...upper];
  const rows = lower.map((row) => standIns.writtenAs('sub', row));
  // In plain text, "lim" would run into its limit, and a row into the next.
  for (const [first] of rows.slice(signs.length > 1 ? 0 : 1)) first.beginsWord = true;
  return [...standIns.written(signs), ...(above.length > 0 ? standIns.writtenAs('super', above) : []), ...rows.flat()];
}
