import { rounded, roundedBox, unite, type Box } from '../page/geometry';
import { glyphBox, type Page } from '../page/page';
import { glyphsOf, type Letter, type Line, type Word } from '../page/text-model';
import type { Role } from '../page/structure-model';
import type { PageText } from './page-text';
import { splitWhere } from '../page/statistics';
import { Styles } from './styles';
import { printedText } from './writing/writer';
import { layoutLimits } from './page-facts';

export interface StyledPage {
  readonly page: number;
  readonly label?: string;
  readonly width: number;
  readonly height: number;
  /** Descriptions of the limits that the page has reached. */
  readonly limits?: readonly string[];
  readonly blocks: readonly { readonly role?: Role; readonly box: Box; readonly lines: readonly StyledLine[] }[];
}

export interface StyledLine {
  readonly text: string;
  readonly box: Box;
  readonly angle: number;
  readonly direction: 'ltr' | 'rtl';
  readonly words: readonly StyledWord[];
}

/** A word has the style of its longest span, and lists its `spans` only if they differ. */
export interface StyledWord extends Span {
  readonly box: Box;
  readonly spans?: readonly Span[];
}

export interface Span extends SpanStyle {
  readonly text: string;
}

export interface SpanStyle {
  readonly font: string;
  readonly size: number;
  readonly color: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly strike: boolean;
  readonly script: 'super' | 'sub' | null;
}

/** A page's blocks, lines and words as they are printed, so a hyphenated word is still two. */
export function styledPage(page: Page, { blocks, frames }: PageText): StyledPage {
  const styles = new Styles(page, frames);
  return {
    page: page.number,
    width: rounded(page.width),
    height: rounded(page.height),
    limits: layoutLimits(page, frames),
    blocks: blocks.map((block) => {
      const lines = block.lines.map((line) => styledLine(line, styles));
      return { role: block.role, box: lines.map(({ box }) => box).reduce(unite), lines };
    }),
  };
}

function styledLine(line: Line, styles: Styles): StyledLine {
  const words = line.words.map((word) => styledWord(word, styles));
  return {
    text: words.map(({ text }) => text).join(' '),
    box: words.map(({ box }) => box).reduce(unite),
    angle: line.angle,
    direction: line.rightToLeft ? 'rtl' : 'ltr',
    words,
  };
}

function styledWord({ letters }: Word, styles: Styles): StyledWord {
  const styled = letters.map((letter) => ({ text: printedText(letter), style: styleOf(letter, styles) }));
  const spans = splitWhere(styled, (a, b) => JSON.stringify(a.style) !== JSON.stringify(b.style)).map((run) => ({
    text: run.map(({ text }) => text).join(''),
    ...run[0].style,
  }));
  return {
    ...spans.reduce((longest, span) => (span.text.length > longest.text.length ? span : longest)),
    text: spans.map(({ text }) => text).join(''),
    box: roundedBox(letters.flatMap(glyphsOf).map(glyphBox).reduce(unite)),
    ...(spans.length > 1 && { spans }),
  };
}

function styleOf({ glyph }: Letter, styles: Styles): SpanStyle {
  const { font, size, state } = glyph.run;
  const style = styles.of(glyph);
  return {
    font: font.name,
    size: rounded(size),
    // Render modes 1 and 5 only stroke the outline.
    color: state.renderMode % 4 === 1 ? state.stroke : state.fill,
    bold: style.bold.length > 0,
    italic: style.italic.length > 0,
    underline: style.underline.length > 0,
    strike: style.strike.length > 0,
    script: style.script?.kind ?? null,
  };
}
