/** The place and look of one line, as structure analysis knows it. */
import { rounded } from '../../page/geometry';
import { baseName, isMonospaced, type Font, type Tag, type TextRun } from '../../page/page';
import { share } from '../../page/statistics';
import type { Aside, Extent, Letter, Line, MappedText } from '../../page/text-model';
import { isMathFont } from '../../text/formulas/fonts';

/** A wider gap inside a line parts two cells. */
const MIN_CELL_GAP_EM = 0.9;
/** A line has a style if this share of its letters do. */
const MIN_STYLED = 0.75;
/** A footnote mark is at most this share of its line's size, and is raised by at least this. */
const MAX_MARK_SIZE = 0.87;
const MIN_MARK_RISE_EM = 0.15;
const MARK = /^[\da-z*∗†‡§¶,–)-]+$/;
const RELATION = /^[=≤≥<>≈≡∼∝↦]$/;
/** At most this share of a formula's letters are in words, such as "sin" and "if". */
const MAX_WORD_SHARE_OF_FORMULA = 0.45;
const LAST_ASCII = 0x7e;
const RAISED_CHARACTER = /[¹²³⁰⁴-⁹†‡]/;

export interface TextRange {
  readonly from: number;
  readonly to: number;
}

/** A part of a line between wide gaps. `start` and `end` lie along the baseline. */
export interface Cell extends TextRange {
  readonly start: number;
  readonly end: number;
}

export interface LineSummary extends Readonly<Extent>, TextRange {
  readonly angle: number;
  /** Whether white space or a change of size sets the line off from the one before. */
  readonly setOff: boolean;
  /** The font and the colour of most of the line's letters. */
  readonly font: string;
  readonly color: string;
  readonly bold?: true;
  readonly italic?: true;
  readonly monospaced?: true;
  readonly rightToLeft?: true;
  /** Whether it is mostly a formula, and has no words to speak of. */
  readonly formula?: true;
  /** Whether its first letter is bold. */
  readonly opensBold?: true;
  /** The offset at which the line's opening bold words end. They may follow a number. */
  readonly boldUpTo?: number;
  /** Its stretches of bold letters, if it has any. */
  readonly boldParts?: readonly TextRange[];
  /** The line's parts between wide gaps. Absent if it has no such gap. */
  readonly cells?: readonly Cell[];
  /** Raised digits and signs. */
  readonly marks?: readonly TextRange[];
  readonly tag?: Tag;
  readonly aside?: Aside;
  /** Whether a bullet is drawn before it, as browsers do, and not set as a letter. */
  bulleted?: true;
}

type Sources = MappedText['sources'];

/** How many of a line's letters one run shows. */
interface RunUse {
  readonly run: TextRun;
  count: number;
}

export function summarizeLine(line: Line, setOff: boolean, range: TextRange, sources: Sources): LineSummary {
  const runs = runsIn(range, sources);
  const cells = cellsIn(line, range, sources);
  const marks = marksIn(line, range, sources);
  const boldParts = runs.some(({ run }) => isBold(run)) ? boldPartsIn(range, sources) : [];
  const first = sources[firstLetterIn(range, sources)];
  const { angle, aside } = line;
  const { font, color, bold, italic, monospaced, tag } = lookOf(runs);
  return {
    from: range.from,
    to: range.to,
    start: rounded(line.start),
    end: rounded(line.end),
    baseline: rounded(line.baseline),
    size: rounded(line.size),
    angle,
    setOff,
    aside,
    font,
    color,
    bold,
    italic,
    monospaced: (monospaced ? !isProseWithAddress(range, sources) : isNumberedCode(range, sources)) || undefined,
    tag,
    rightToLeft: line.rightToLeft || undefined,
    formula: (runs.some(({ run }) => isMathFont(run.font)) && isFormula(line)) || undefined,
    opensBold: (first && (isBold(first.glyph.run) || first.overprinted)) || undefined,
    boldUpTo: boldOpening(range, sources),
    boldParts: boldParts.length > 0 ? boldParts : undefined,
    cells: cells.length > 1 ? cells : undefined,
    marks: marks.length > 0 ? marks : undefined,
  };
}

function isFormula({ words }: Line): boolean {
  const letters = words.flatMap((word) => word.letters);
  const isOfText = (letter: Letter | undefined): boolean =>
    letter?.kind === 'letter' && letter.formulaRole === null && !isMathFont(letter.glyph.run.font);
  const isInWord = (letter: Letter, i: number): boolean =>
    isOfText(letter) && (isOfText(letters[i - 1]) || isOfText(letters[i + 1]));
  return letters.some(({ text }) => RELATION.test(text)) && share(letters, isInWord) <= MAX_WORD_SHARE_OF_FORMULA;
}

function firstLetterIn({ from, to }: TextRange, sources: Sources): number {
  let at = from;
  while (at < to - 1 && !sources[at]) at++;
  return at;
}

function runsIn({ from, to }: TextRange, sources: Sources): RunUse[] {
  const runs: RunUse[] = [];
  let use: RunUse | undefined;
  for (let at = from; at < to; at++) {
    const run = sources[at]?.glyph.run;
    if (!run) continue;
    if (use?.run !== run) runs.push((use = { run, count: 0 }));
    use.count++;
  }
  return runs;
}

function cellsIn(line: Line, { from, to }: TextRange, sources: Sources): Cell[] {
  const cells: Cell[] = [];
  let cell: { from: number; to: number; start: number; end: number } | undefined;
  for (let at = from; at < to; at++) {
    const letter = sources[at];
    if (!letter) continue;
    const isWithinFormula = cell && letter.formulaRole !== null && sources[cell.to - 1]?.formulaRole !== null;
    const gap = cell && !isWithinFormula ? Math.max(letter.start - cell.end, cell.start - letter.end) : 0;
    if (!cell || gap > MIN_CELL_GAP_EM * line.size)
      cells.push((cell = { from: at, to: at, start: letter.start, end: letter.end }));
    cell.to = at + 1;
    cell.start = Math.min(cell.start, letter.start);
    cell.end = Math.max(cell.end, letter.end);
  }
  return cells;
}

function marksIn(line: Line, { from, to }: TextRange, sources: Sources): TextRange[] {
  const marks: { from: number; to: number }[] = [];
  for (let at = from; at < to; at++) {
    const letter = sources[at];
    if (!letter || !isMark(letter, line)) continue;
    if (marks.at(-1)?.to === at) marks[marks.length - 1].to++;
    else marks.push({ from: at, to: at + 1 });
  }
  return marks;
}

/** White space between two bold letters is part of their stretch. */
function boldPartsIn({ from, to }: TextRange, sources: Sources): TextRange[] {
  const parts: { from: number; to: number }[] = [];
  let part: { from: number; to: number } | undefined;
  for (let at = from; at < to; at++) {
    const letter = sources[at];
    if (!letter) continue;
    if (!isBold(letter.glyph.run)) part = undefined;
    else if (part) part.to = at + 1;
    else parts.push((part = { from: at, to: at + 1 }));
  }
  return parts;
}

/** Whether a line opens with a word in ordinary type, and owes its typewriter font to a long web address. */
function isProseWithAddress({ from, to }: TextRange, sources: Sources): boolean {
  const first = sources[from];
  if (first?.kind !== 'letter' || isMonospaced(first.glyph.run.font)) return false;
  const letters = sources.slice(from, to).map((letter) => letter?.text ?? ' ');
  return letters.join('').includes('://');
}

/** Whether a line is a small number and then code, which may be shorter than the number, as a closing brace is. */
function isNumberedCode({ from, to }: TextRange, sources: Sources): boolean {
  const first = sources[from];
  const last = sources[to - 1];
  if (!first || !last || first.size > MAX_MARK_SIZE * last.size || first.baseline !== last.baseline) return false;
  const others = sources.slice(from, to).filter((letter) => letter && !isMonospaced(letter.glyph.run.font));
  return (
    isMonospaced(last.glyph.run.font) &&
    others.every((letter) => letter?.size === first.size && /^\d$/.test(letter.text))
  );
}

function boldOpening({ from, to }: TextRange, sources: Sources): number | undefined {
  let end: number | undefined;
  for (let at = from; at < to; at++) {
    const letter = sources[at];
    if (letter && isBold(letter.glyph.run)) end = at + 1;
    else if (letter && letter.kind !== 'symbol' && !(end && isMonospaced(letter.glyph.run.font))) break;
  }
  return end;
}

function isMark({ text, size, baseline, formulaRole }: Letter, line: Line): boolean {
  if (formulaRole !== null) return false;
  if (size > MAX_MARK_SIZE * line.size) return text.charCodeAt(0) > LAST_ASCII && RAISED_CHARACTER.test(text);
  return baseline - line.baseline > MIN_MARK_RISE_EM * line.size && MARK.test(text);
}

function lookOf(
  runs: readonly RunUse[],
): Pick<LineSummary, 'font' | 'color' | 'bold' | 'italic' | 'monospaced' | 'tag'> {
  let letters = 0;
  let bold = 0;
  let italic = 0;
  let monospaced = 0;
  const byFont = new Map<Font, RunUse>();
  for (const { run, count } of runs) {
    letters += count;
    if (isBold(run)) bold += count;
    if (run.font.italicEvidence.length > 0) italic += count;
    if (isMonospaced(run.font)) monospaced += count;
    const use = byFont.get(run.font) ?? { run, count: 0 };
    use.count += count;
    byFont.set(run.font, use);
  }
  const { run } = [...byFont.values()].reduce((most, use) => (use.count > most.count ? use : most));
  // A name from a program keeps its plain typewriter font in a bold heading.
  const mayBeBold = bold > 0 ? bold + monospaced : 0;
  return {
    font: baseName(run.font.name),
    color: run.state.fill,
    bold: mayBeBold >= MIN_STYLED * letters || undefined,
    italic: italic >= MIN_STYLED * letters || undefined,
    monospaced: monospaced >= MIN_STYLED * letters || undefined,
    tag: run.marks?.tag ?? undefined,
  };
}

function isBold({ font, state }: TextRun): boolean {
  const filledAndStroked = state.renderMode % 4 === 2;
  return font.boldEvidence.length > 0 || filledAndStroked;
}
