import { rounded, roundedBox, type Box } from '../page/geometry';
import { glyphBox, isClipped, runAngle, type Glyph, type MappingSource, type Page } from '../page/page';
import type { TextOptions } from '../page/text-model';
import { extractText } from './page-text';
import { Styles } from './styles';

/** Everything that is known of a glyph, as `glyphs --json` prints it. */
export interface GlyphRecord {
  readonly code: number;
  readonly mapped: string;
  readonly mappedBy: MappingSource | null;
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly box: Box;
  readonly angle: number;
  readonly font: string;
  readonly size: number;
  readonly nominalSize: number;
  readonly rise: number;
  readonly charSpacing: number;
  readonly wordSpacing: number;
  readonly horizontalScale: number;
  readonly leading: number;
  readonly spaceWidth: number;
  readonly matrix: readonly number[];
  readonly renderMode: number;
  readonly fill: string;
  readonly stroke: string;
  readonly opacity: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly strike: boolean;
  readonly script: 'super' | 'sub' | null;
  readonly mcid: number | null;
  readonly tags: readonly string[];
  readonly actualText: string | null;
  readonly expansion: string | null;
  readonly unmapped: boolean;
  readonly clipped: boolean;
}

export interface PageGlyphs {
  readonly page: number;
  readonly width: number;
  readonly height: number;
  readonly glyphs: readonly GlyphRecord[];
}

export function pageGlyphs(page: Page, options: TextOptions): PageGlyphs {
  const styles = new Styles(page, extractText(page, { ...options, mode: 'reading' }).frames);
  const glyphs = page.glyphs.map((glyph) => glyphRecord(glyph, styles));
  return { page: page.number, width: rounded(page.width), height: rounded(page.height), glyphs };
}

export function glyphRecord(glyph: Glyph, styles: Styles): GlyphRecord {
  const { character, run } = glyph;
  const { state, marks, font } = run;
  const style = styles.of(glyph);
  const letter = styles.letterOf(glyph);
  // The text of a letter made of one glyph differs from the glyph's only where mirroring was undone.
  const isWholeLetter = letter && !letter.others && !marks?.actualText;
  const [a, b, c, d] = run.axes;
  return {
    code: character.code,
    mapped: character.mapped,
    mappedBy: character.source,
    text: isWholeLetter ? letter.text : character.text,
    x: rounded(glyph.x),
    y: rounded(glyph.y),
    box: roundedBox(glyphBox(glyph)),
    angle: runAngle(run),
    font: font.name,
    size: rounded(run.size),
    nominalSize: run.nominalSize,
    rise: state.rise,
    charSpacing: state.charSpacing,
    wordSpacing: state.wordSpacing,
    horizontalScale: state.horizontalScale,
    leading: state.leading + 0,
    spaceWidth: rounded(font.spaceWidth * run.emWidth),
    matrix: [a, b, c, d, glyph.x - c * state.rise, glyph.y - d * state.rise].map((n) => Number(n.toFixed(6)) + 0),
    renderMode: state.renderMode,
    fill: state.fill,
    stroke: state.stroke,
    // Render modes 1 and 5 only stroke the outline.
    opacity: state.renderMode % 4 === 1 ? state.strokeOpacity : state.fillOpacity,
    bold: style.bold.length > 0,
    italic: style.italic.length > 0,
    underline: style.underline.length > 0,
    strike: style.strike.length > 0,
    script: style.script?.kind ?? null,
    mcid: marks?.mcid ?? null,
    tags: marks?.tags ?? [],
    actualText: marks?.actualText?.text ?? null,
    expansion: marks?.expansion ?? null,
    unmapped: character.kind === 'unmapped',
    clipped: isClipped(glyph),
  };
}
