/** How a page looks apart from its words: its size, its rotation, and the font, colour and striking of its text. */
import { baseName, isInvisible, type Font, type Glyph, type Page, type TextRun } from '../../page/page';
import type { MappedText } from '../../page/text-model';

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
  readonly strike: 'struck through' | 'not struck';
}

export function lookOf(
  { width, height, userToPage: [a, b] }: Page,
  { sources }: MappedText,
  isStruck: (glyph: Glyph) => boolean,
): Look {
  const rotation = (360 - Math.round((Math.atan2(b, a) * 180) / Math.PI)) % 360;
  const styles: Style[] = [];
  let run: TextRun | undefined;
  sources.forEach((letter, from) => {
    if (!letter || letter.kind === 'space') return;
    const strike = isStruck(letter.glyph) ? 'struck through' : 'not struck';
    const last = styles.at(-1);
    if (letter.glyph.run === run && strike === last?.strike) return;
    run = letter.glyph.run;
    const style: Style = {
      from,
      font: `${nameOf(run.font)} ${Number(run.size.toFixed(1))} pt`,
      color: colorOf(run),
      strike,
    };
    if (style.font !== last?.font || style.color !== last.color || strike !== last.strike) styles.push(style);
  });
  const sides = (rotation % 180 === 0 ? [width, height] : [height, width]).map(Math.round);
  return { size: `${sides.join(' × ')} pt`, rotation, styles };
}

/** The fonts or the colours of a stretch of a page's text. */
export function stylesIn({ styles }: Look, from: number, to: number, trait: Exclude<keyof Style, 'from'>): string {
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

/** Each build draws a subset's prefix anew, and numbers TeX's bitmap fonts anew. */
function nameOf({ name, details }: Font): string {
  return details.type === 'Type 3' && /^[A-Z]\d+$/.test(name) ? 'Type 3' : baseName(name);
}

function colorOf(run: TextRun): string {
  if (isInvisible(run)) return 'invisible';
  const { renderMode, fill, stroke, fillOpacity } = run.state;
  const paint = [fill, `${stroke} outlined`, `${fill} outlined in ${stroke}`][renderMode % 4];
  return fillOpacity < 1 ? `${paint} at ${Math.round(100 * fillOpacity)}%` : paint;
}
