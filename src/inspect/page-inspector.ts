import { rounded, unite } from '../page/geometry';
import { glyphBox, glyphQuad, isInvisible, type Glyph, type Page } from '../page/page';
import { CURVE_STEPS, flatten } from '../page/shape';
import { glyphRecord, type GlyphRecord } from '../text/glyph-record';
import { glyphsOf, type Letter, type Line, type Segment } from '../page/text-model';
import { extractText, textOfFrames, type PageText } from '../text/page-text';
import { enclose } from '../text/placement';
import { groupBy, splitWhere } from '../page/statistics';
import { Styles, type Style } from '../text/styles';
import { GLYPH_FLAGS, filterTest, type GlyphFilter, type GlyphFlag } from './glyph-filter';
import type { PageInspection } from './inspection';

/** The overlay of paths stops after this many points. */
const MAX_PATH_POINTS = 200_000;

/** A glyph's record, with the reasons behind what was made of it. */
export interface GlyphDetail {
  readonly record: GlyphRecord;
  readonly evidence: Style;
  /** The gap to the letter on its left, in points; null at the start of a segment, and for a space. */
  readonly gap: {
    readonly width: number;
    readonly threshold: number;
    readonly spaceGlyph: boolean;
    readonly beginsWord: boolean;
  } | null;
  /** The text of the letter that it was folded into, as an accent, a copy or under ActualText. */
  readonly partOf: string | null;
}

/** Answers the inspector's questions about one page. */
export class PageInspector {
  readonly #text: PageText;
  readonly #styles: Styles;

  constructor(
    readonly page: Page,
    readonly wordGap: number | null | undefined,
  ) {
    this.#text = extractText(page, { wordGap });
    this.#styles = new Styles(page, this.#text.frames);
  }

  overlays(): PageInspection {
    const { glyphs, number, userToPage, images } = this.page;
    const fontList = [...new Set(glyphs.map(({ run }) => run.font))];
    const fontIndex = new Map(fontList.map((font, i) => [font, i]));
    const lines = this.#text.blocks.flatMap((block) => block.lines);
    const lettersOf = (line: Line): Letter[] => line.words.flatMap(({ letters }) => letters);
    const quadsAround = (groups: readonly (readonly Letter[])[]): Float32Array =>
      Float32Array.from(groups.flatMap((letters) => enclose(quadsOf(letters.flatMap(glyphsOf))).flat()));
    const painted = extractText(this.page, { mode: 'stream', wordGap: this.wordGap }).blocks.flatMap(
      (block) => block.lines,
    );
    const firstGlyphs = (ordered: readonly Line[]): number[] =>
      ordered.map(({ words }) => words[0].letters[0].glyph.index);
    return {
      page: number,
      userToPage,
      texts: glyphs.map(({ character }) => character.text),
      quads: quadsOf(glyphs),
      origins: Float32Array.from(glyphs.flatMap(({ x, y }) => [x, y])),
      flags: Uint16Array.from(glyphs, (glyph) => this.#bits(glyph)),
      sizes: Float32Array.from(glyphs, ({ run }) => run.size),
      fonts: Uint16Array.from(glyphs, ({ run }) => fontIndex.get(run.font) ?? 0),
      fontList: fontList.map(({ name, details }) => ({ id: details.id, name })),
      words: quadsAround(lines.flatMap(({ words }) => words.map(({ letters }) => letters))),
      lines: quadsAround(lines.map(lettersOf)),
      blocks: quadsAround(this.#text.blocks.map((block) => block.lines.flatMap(lettersOf))),
      inferredSpaces: Float32Array.from(this.#text.frames.flatMap(({ segments }) => segments.flatMap(inferredSpaces))),
      readingOrder: firstGlyphs(lines),
      paintOrder: firstGlyphs(painted),
      marked: this.#marked(),
      images: images.map(({ box }) => box),
      ...this.#paths(),
    };
  }

  detail(index: number): GlyphDetail {
    const glyph = this.page.glyphs[index];
    const letter = this.#styles.letterOf(glyph);
    const measured = letter?.glyph === glyph && letter.threshold > 0 ? letter : undefined;
    return {
      record: glyphRecord(glyph, this.#styles),
      evidence: this.#styles.of(glyph),
      gap: measured
        ? {
            width: rounded(measured.gap),
            threshold: rounded(measured.threshold),
            spaceGlyph: measured.space !== null,
            beginsWord: measured.beginsWord,
          }
        : null,
      partOf: letter?.others ? letter.text : null,
    };
  }

  /** The text of the glyphs that pass a filter, in reading order. */
  filteredText(filter: GlyphFilter): string {
    const test = filterTest(filter);
    const passes = ({ glyph }: Letter): boolean => test(this.#bits(glyph), glyph.run.font.details.id, glyph.run.size);
    const pieces = (segment: Segment): Segment[] =>
      splitWhere(segment.letters, (a, b) => passes(a) !== passes(b))
        .filter(([first]) => passes(first))
        .map((letters) => ({ ...segment, letters, start: letters[0].start, end: letters[letters.length - 1].end }));
    const frames = this.#text.frames.map(({ angle, segments }) => ({ angle, segments: segments.flatMap(pieces) }));
    return textOfFrames(
      this.page,
      frames.filter(({ segments }) => segments.length > 0),
      {},
    ).text;
  }

  #bits(glyph: Glyph): number {
    const style = this.#styles.of(glyph);
    const has: Record<GlyphFlag, unknown> = {
      bold: style.bold.length,
      italic: style.italic.length,
      underline: style.underline.length,
      strike: style.strike.length,
      super: style.script?.kind === 'super',
      sub: style.script?.kind === 'sub',
      invisible: isInvisible(glyph.run),
      unmapped: glyph.character.kind === 'unmapped',
      space: glyph.character.kind === 'space',
      overprinted: this.#styles.letterOf(glyph)?.overprinted,
    };
    return GLYPH_FLAGS.reduce((bits, flag, i) => (has[flag] ? bits | (1 << i) : bits), 0);
  }

  #marked(): PageInspection['marked'] {
    return [...groupBy(this.page.glyphs, ({ run }) => run.marks)].flatMap(([marks, glyphs]) => {
      if (!marks) return [];
      const label = [marks.tags.at(-1), marks.mcid !== null && `#${marks.mcid}`, marks.actualText && 'ActualText']
        .filter(Boolean)
        .join(' ');
      return [{ box: glyphs.map(glyphBox).reduce(unite), label }];
    });
  }

  #paths(): Pick<PageInspection, 'paths' | 'pathsLeftOut'> {
    const numbers: number[] = [];
    const drawn = this.page.shapes.filter((shape) => {
      if (numbers.length + shape.path.length > 2 * MAX_PATH_POINTS) return false;
      for (const points of flatten(shape, CURVE_STEPS)) {
        numbers.push(NaN, NaN);
        for (const [x, y] of points) numbers.push(x, y);
      }
      return true;
    });
    return { paths: Float32Array.from(numbers), pathsLeftOut: this.page.pathCount - drawn.length };
  }
}

function quadsOf(glyphs: readonly Glyph[]): Float32Array {
  const quads = new Float32Array(8 * glyphs.length);
  glyphs.forEach((glyph, i) => glyphQuad(glyph).forEach((point, corner) => quads.set(point, 8 * i + 2 * corner)));
  return quads;
}

/** The quads of the gaps that separate words without a space glyph. */
function inferredSpaces({ letters }: Segment): number[] {
  return letters.flatMap((letter, i) => {
    if (i === 0 || !letter.beginsWord || letter.space) return [];
    const before = glyphQuad(letters[i - 1].glyph);
    const after = glyphQuad(letter.glyph);
    return [before[1], after[0], after[3], before[2]].flat();
  });
}
