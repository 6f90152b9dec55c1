/** How a page looks apart from its words: its size, its rotation, and the font and colour of its text. */
import { baseName, isInvisible, type Page, type TextRun } from '../page/page';
import type { MappedText } from '../page/text-model';

export interface Look {
  /** The size before rotation, in whole points. */
  readonly size: string;
  readonly rotation: number;
  /** Each holds from its offset in the page's text up to the next one's. */
  readonly styles: readonly Style[];
}

export interface Style {
  readonly from: number;
  readonly font: string;
  readonly color: string;
}

export function lookOf({ width, height, userToPage: [a, b] }: Page, { sources }: MappedText): Look {
  const rotation = (360 - Math.round((Math.atan2(b, a) * 180) / Math.PI)) % 360;
  const styles: Style[] = [];
  let run: TextRun | undefined;
  sources.forEach((letter, from) => {
    if (!letter || letter.kind === 'space' || letter.glyph.run === run) return;
    run = letter.glyph.run;
    // A subset's prefix is drawn anew by each build.
    const style = { from, font: `${baseName(run.font.name)} ${Number(run.size.toFixed(1))} pt`, color: colorOf(run) };
    const last = styles.at(-1);
    if (style.font !== last?.font || style.color !== last.color) styles.push(style);
  });
  const sides = (rotation % 180 === 0 ? [width, height] : [height, width]).map(Math.round);
  return { size: `${sides.join(' × ')} pt`, rotation, styles };
}

/** The fonts or the colours of a stretch of a page's text. */
export function stylesIn({ styles }: Look, from: number, to: number, trait: 'font' | 'color'): string {
  let first = 0;
  for (let end = styles.length; end - first > 1;) {
    const middle = (first + end) >> 1;
    if (styles[middle].from <= from) first = middle;
    else end = middle;
  }
  const found = new Set<string>();
  for (let i = first; i < styles.length && (i === first || styles[i].from < to); i++) found.add(styles[i][trait]);
  return [...found].join(', ');
}

function colorOf(run: TextRun): string {
  if (isInvisible(run)) return 'invisible';
  const { renderMode, fill, stroke, fillOpacity } = run.state;
  const paint = [fill, `${stroke} outlined`, `${fill} outlined in ${stroke}`][renderMode % 4];
  return fillOpacity < 1 ? `${paint} at ${Math.round(100 * fillOpacity)}%` : paint;
}
