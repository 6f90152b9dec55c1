/** What structure analysis knows of a page: its text, and the place and look of each line. It never sees glyphs. */
import { rounded, type Box } from '../../page/geometry';
import { baseName, isInvisible, isMonospaced, type Font, type Page, type Tag, type TextRun } from '../../page/page';
import type { FoundTable } from '../../page/table-model';
import { boxInFrame, type Aside, type Extent, type Letter, type Line } from '../../page/text-model';
import type { PageText } from '../../text/page-text';
import { hiddenRanges } from './hidden-text';

/** A wider gap inside a line parts two cells. */
const MIN_CELL_GAP_EM = 0.9;
/** A line has a style if this share of its letters do. */
const MIN_STYLED = 0.75;
/** A footnote mark is at most this share of its line's size, and is raised by at least this. */
const MAX_MARK_SIZE = 0.87;
const MIN_MARK_RISE_EM = 0.15;
const MARK = /^[\da-z*∗†‡§¶,–)-]+$/;
const RAISED_CHARACTER = /[¹²³⁰⁴-⁹†‡]/;
/** A drawn bullet is this near to its line, and reaches no higher than its small letters. */
const MAX_BULLET_GAP_EM = 1.5;
const MAX_BULLET_TOP_EM = 0.62;
/** A page with more horizontal rules is a table or a drawing. */
const MAX_RULES = 40;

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

export interface PageSummary {
  readonly page: number;
  readonly width: number;
  readonly height: number;
  readonly text: string;
  readonly hyphenGuesses?: PageText['hyphenGuesses'];
  readonly lines: readonly LineSummary[];
  /** Horizontal rules, such as the one above footnotes, in the frame of the first line. */
  readonly rules: readonly { readonly start: number; readonly end: number; readonly height: number }[];
  /** Whether its text is the layer of a scan, whose sizes are estimates and whose fonts mean nothing. */
  readonly estimated: boolean;
  /** The text that is invisible or too small to read. */
  readonly hidden?: readonly TextRange[];
  /** The tables whose grids were read. */
  readonly tables?: readonly FoundTable[];
}

/** How many of a line's letters one run shows. */
interface RunUse {
  readonly run: TextRun;
  count: number;
}

/** Summarizes a page for structure analysis. `text` must be in reading order. */
export function summarizePage(page: Page, text: PageText): PageSummary {
  const placed = text.blocks.flatMap(({ lines }) => lines.map((line, i) => ({ line, setOff: i === 0 })));
  const lines = placed.flatMap(({ line, setOff }, i) => {
    const from = text.lineStarts[i];
    let to = text.lineStarts[i + 1] ?? text.text.length;
    while (to > from && !text.sources[to - 1]) to--;
    return to > from ? summarizeLine(line, setOff, { from, to }, text.sources) : [];
  });
  for (const line of lines) if (page.dots.some((dot) => isBulletOf(dot, line))) line.bulleted = true;
  const angle = lines.at(0)?.angle ?? 0;
  const rules = page.rules.map(({ box }) => boxInFrame(box, angle)).filter((box) => box[2] - box[0] > box[3] - box[1]);
  const invisible = placed.filter(({ line }) => isInvisible(line.words[0].letters[0].glyph.run));
  const estimated = 2 * invisible.length > placed.length;
  return {
    page: page.number,
    width: page.width,
    height: page.height,
    text: text.text,
    hyphenGuesses: text.hyphenGuesses,
    lines,
    rules: rules.slice(0, MAX_RULES).map(([start, height, end]) => ({ start, end, height })),
    estimated,
    hidden: hiddenRanges(text.sources, estimated && page.images.length > 0),
  };
}

function isBulletOf([, bottom, right, top]: Box, { start, baseline, size, angle }: LineSummary): boolean {
  return (
    angle === 0 &&
    right < start &&
    start - right < MAX_BULLET_GAP_EM * size &&
    bottom >= baseline &&
    top < baseline + MAX_BULLET_TOP_EM * size
  );
}

function summarizeLine(line: Line, setOff: boolean, range: TextRange, sources: PageText['sources']): LineSummary {
  const runs: RunUse[] = [];
  const cells: { from: number; to: number; start: number; end: number }[] = [];
  const marks: { from: number; to: number }[] = [];
  const boldParts: { from: number; to: number }[] = [];
  let inBold = false;
  let first: Letter | undefined;
  for (let at = range.from; at < range.to; at++) {
    const letter = sources[at];
    if (!letter) continue;
    first ??= letter;
    const { run } = letter.glyph;
    if (runs.at(-1)?.run === run) runs[runs.length - 1].count++;
    else runs.push({ run, count: 1 });
    if (isBold(run) && inBold) boldParts[boldParts.length - 1].to = at + 1;
    else if (isBold(run)) boldParts.push({ from: at, to: at + 1 });
    inBold = isBold(run);
    const cell = cells.at(-1);
    if (!cell || Math.max(letter.start - cell.end, cell.start - letter.end) > MIN_CELL_GAP_EM * line.size) {
      cells.push({ from: at, to: at + 1, start: letter.start, end: letter.end });
    } else {
      cell.to = at + 1;
      cell.start = Math.min(cell.start, letter.start);
      cell.end = Math.max(cell.end, letter.end);
    }
    if (!isMark(letter, line)) continue;
    if (marks.at(-1)?.to === at) marks[marks.length - 1].to++;
    else marks.push({ from: at, to: at + 1 });
  }
  const { angle, aside } = line;
  const { font, color, bold, italic, monospaced, tag } = lookOf(runs);
  const [start, end, baseline, size] = [line.start, line.end, line.baseline, line.size].map(rounded);
  return {
    from: range.from,
    to: range.to,
    start,
    end,
    baseline,
    size,
    angle,
    setOff,
    aside,
    font,
    color,
    bold,
    italic,
    monospaced: monospaced && (isProseWithAddress(range, sources) ? undefined : true),
    tag,
    rightToLeft: line.rightToLeft || undefined,
    opensBold: (first && (isBold(first.glyph.run) || first.overprinted)) || undefined,
    boldUpTo: boldOpening(range, sources),
    boldParts: boldParts.length > 0 ? boldParts : undefined,
    cells: cells.length > 1 ? cells : undefined,
    marks: marks.length > 0 ? marks : undefined,
  };
}

/** Whether a line opens with a word in ordinary type, and owes its typewriter font to a long web address. */
function isProseWithAddress({ from, to }: TextRange, sources: PageText['sources']): boolean {
  const first = sources[from];
  if (first?.kind !== 'letter' || isMonospaced(first.glyph.run.font)) return false;
  const letters = sources.slice(from, to).map((letter) => letter?.text ?? ' ');
  return letters.join('').includes('://');
}

function boldOpening({ from, to }: TextRange, sources: PageText['sources']): number | undefined {
  let end: number | undefined;
  for (let at = from; at < to; at++) {
    const letter = sources[at];
    if (letter && isBold(letter.glyph.run)) end = at + 1;
    else if (letter && letter.kind !== 'symbol' && !(end && isMonospaced(letter.glyph.run.font))) break;
  }
  return end;
}

function isMark({ text, size, baseline }: Letter, line: Line): boolean {
  if (size > MAX_MARK_SIZE * line.size) return text > '~' && RAISED_CHARACTER.test(text);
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
