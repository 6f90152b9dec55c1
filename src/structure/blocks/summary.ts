/** What structure analysis knows of a page: its text, and the place and look of each line. It never sees glyphs. */
import type { Box } from '../../page/geometry';
import { isInvisible, type Page } from '../../page/page';
import { concatenated } from '../../page/statistics';
import type { FoundTable } from '../../page/table-model';
import { boxInFrame } from '../../page/text-model';
import type { PageText } from '../../text/page-text';
import { hiddenRanges } from './hidden-text';
import { summarizeLine, type Cell, type LineSummary, type TextRange } from './line-summary';

/** A drawn bullet is this near to its line, and reaches no higher than its small letters. */
const MAX_BULLET_GAP_EM = 1.5;
const MAX_BULLET_TOP_EM = 0.62;
/** A page with more horizontal rules is a table or a drawing. */
const MAX_RULES = 40;

export type { Cell, LineSummary, TextRange };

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

/** Summarizes a page for structure analysis. `text` must be in reading order. */
export function summarizePage(page: Page, text: PageText): PageSummary {
  const placed = concatenated(text.blocks.map(({ lines }) => lines.map((line, i) => ({ line, setOff: i === 0 }))));
  const lines: LineSummary[] = [];
  placed.forEach(({ line, setOff }, i) => {
    const from = text.lineStarts[i];
    let to = text.lineStarts[i + 1] ?? text.text.length;
    while (to > from && !text.sources[to - 1]) to--;
    if (to > from) lines.push(summarizeLine(line, setOff, { from, to }, text.sources));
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
