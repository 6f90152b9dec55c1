import { concatenated, median, share } from '../../page/statistics';
import type { LineSummary, PageSummary } from './summary';

/** Two font sizes within this share of each other count as the same. A scan's sizes are only estimates. */
const SIZE_TOLERANCE = 0.04;
const SCAN_SIZE_TOLERANCE = 0.22;
/** Listings may outweigh the prose of a manual, so their letters count only for this much. */
const CODE_WEIGHT = 0.1;
/** The weight of the letters in table rows, which may outweigh the prose too. */
const TABLE_WEIGHT = 0.25;

/** With this share of its lines in a typewriter font, a document is typewritten, and not full of code. */
const TYPEWRITTEN_SHARE = 0.85;

/** A printed program has this share of lines with a call, an index, an assignment, a brace or a comment. */
const PROGRAM_SHARE = 0.4;
const CODE_LINE =
  /\w[([](?!s\))|[\w\])] ?(?:[-+*/:<>!=]?=|<-) ?[^\s=]|[{}]|\);$|^(?:def|class|if|for|while)\b.*:$|^(?:#|\/\/|\/\*)|<\/\w+>/;

/** The look of a document's ordinary text. */
export interface BodyStyle {
  readonly size: number;
  /** The distance between its baselines, in points. */
  readonly leading: number;
  readonly font: string;
  readonly color: string;
  readonly bold: boolean;
  readonly monospaced: boolean;
}

export function findBodyStyle(pages: readonly PageSummary[]): BodyStyle {
  const lines = concatenated(pages.map((page) => page.lines));
  const scanned = pages.filter(({ estimated }) => estimated).length * 2 > pages.length;
  const size =
    (scanned ? median(lines.map((line) => line.size)) : commonest(lines, (line) => Math.round(2 * line.size) / 2)) || 1;
  const ordinary = lines.filter((line) => Math.abs(line.size - size) <= SCAN_SIZE_TOLERANCE * size);
  return {
    size,
    leading: median(dropsIn(lines)) || size,
    font: commonest(ordinary, ({ font }) => font) ?? '',
    color: commonest(ordinary, ({ color }) => color) ?? '',
    bold: commonest(ordinary, ({ bold }) => bold) ?? false,
    monospaced: share(lines, ({ monospaced }) => monospaced === true) >= TYPEWRITTEN_SHARE && !isProgram(pages),
  };
}

/** Whether a document in a typewriter font is a printed program, and not a typed letter or script. */
function isProgram(pages: readonly PageSummary[]): boolean {
  const texts = pages.flatMap(({ text, lines }) => lines.map(({ from, to }) => text.slice(from, to)));
  return share(texts, (text) => CODE_LINE.test(text)) >= PROGRAM_SHARE;
}

function dropsIn(lines: readonly LineSummary[]): number[] {
  const drops: number[] = [];
  for (let i = 1; i < lines.length; i++)
    if (!lines[i].setOff && !lines[i].aside) drops.push(lines[i - 1].baseline - lines[i].baseline);
  return drops;
}

function commonest<T>(lines: readonly LineSummary[], valueOf: (line: LineSummary) => T): T | undefined {
  const letters = new Map<T, number>();
  for (const line of lines) {
    const weight = line.monospaced ? CODE_WEIGHT : line.cells ? TABLE_WEIGHT : 1;
    const value = valueOf(line);
    letters.set(value, (letters.get(value) ?? 0) + weight * (line.to - line.from));
  }
  return [...letters].sort(([, a], [, b]) => b - a).at(0)?.[0];
}

/** -1 if the first size is smaller than the second to the eye, 1 if it is larger, else 0. */
export function compareSizes({ estimated }: PageSummary, a: number, b: number): number {
  const tolerance = (estimated ? SCAN_SIZE_TOLERANCE : SIZE_TOLERANCE) * Math.min(a, b);
  return Math.abs(a - b) <= tolerance ? 0 : Math.sign(a - b);
}
