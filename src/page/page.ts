import { contains, touches, type Box, type Matrix, type Quad } from './geometry';
import type { Clip, PlacedImage, Shape } from './shape';

/**
 * What one page paints. Everything is in page space: points, with the origin at the lower-left corner of the page as
 * displayed, and y upward.
 */
export interface Page {
  /** Counts from 1. */
  readonly number: number;
  readonly width: number;
  readonly height: number;
  /** In paint order. */
  readonly glyphs: readonly Glyph[];
  /** The number of glyphs in layers that are switched off. They are not among `glyphs`. */
  readonly switchedOffCount: number;
  readonly rules: readonly Rule[];
  /** Filled rectangles that are too thick for rules, such as the shading of a table's rows. White ones are left out. */
  readonly shades: readonly Rule[];
  /** The boxes of the paths that have slanted or curved parts, as those of charts and diagrams do. */
  readonly figures: readonly Box[];
  /** Small round or square paths, which may be the bullets of a list. */
  readonly dots: readonly Box[];
  readonly images: readonly PlacedImage[];
  /** The number of fills and strokes, and the number of lines and curves in their paths. */
  readonly pathCount: number;
  readonly segmentCount: number;
  /** The number of segments that belong to filled, curved paths, as the outlines of letters do. */
  readonly outlineSegmentCount: number;
  /** The paths themselves, and all else that is painted: gradients and annotations. Empty on a page read for its text alone. */
  readonly shapes: readonly Shape[];
  readonly overlays: readonly (Shape | PlacedImage)[];
  readonly userToPage: Matrix;
  /** The boxes of the page's article threads, in reading order. */
  readonly beads: readonly Box[];
  /** Why some of the page's content could not be read. */
  readonly damage: string | null;
  /** Whether the glyphs at the end of `glyphs` come from text recognition. */
  readonly recognized?: boolean;
}

/**
 * One painted character. It is a class, as are the other things that a page has thousands of, so that all have one
 * shape: object literals change theirs when a whole number first gives way to a fraction, and their readers are compiled again.
 */
export class Glyph {
  constructor(
    /** Place in the page's paint order, from 0. */
    readonly index: number,
    /** The glyphs that one operator shows have the same number. */
    readonly operation: number,
    readonly character: Character,
    readonly run: TextRun,
    /** The origin on the baseline, rise included. In vertical writing it is the top centre of the glyph. */
    readonly x: number,
    readonly y: number,
  ) {}
}

/** One code of one font. */
export interface Character {
  readonly code: number;
  /** What the font maps the code to; U+FFFD if it maps it to nothing. */
  readonly mapped: string;
  /** Where the mapping comes from. Null if the font maps the code to nothing. */
  readonly source: MappingSource | null;
  /** `mapped`, normalised. Empty for marks that only steer layout, such as a zero-width space. */
  readonly text: string;
  readonly kind: CharacterKind;
  /** In ems along the writing direction. */
  readonly advance: number;
  /** In ems from left to right, which differs from the advance only in vertical writing. */
  readonly width: number;
}

/** Where the meaning of a code can come from, and how the inspector words that. */
export const MAPPING_SOURCES = {
  ToUnicode: "the font's ToUnicode map",
  encoding: "the font's encoding",
  'glyph-name': "the glyph's name",
  'tex-encoding': "TeX's encoding, which the font kept",
  cmap: "the embedded font's cmap table",
  GSUB: "the embedded font's GSUB table",
  'glyph-order': "the glyph's number in a standard glyph order",
  'private-use': 'a convention for the private use area',
  'symbol-font': "the symbol font's known layout",
  OCR: 'text recognition',
} as const;
export type MappingSource = keyof typeof MAPPING_SOURCES;

/** The meaning of a code. */
export interface Mapping {
  readonly text: string;
  readonly source: MappingSource;
}

/** A `mark` only ever combines with a letter; an `accent` does so where it is painted over one. */
export type CharacterKind = 'letter' | 'ideograph' | 'symbol' | 'space' | 'accent' | 'mark' | 'empty' | 'unmapped';

/** The state shared by glyphs that are painted in turn, and differ only by their characters and places. */
export class TextRun {
  readonly font: Font;
  /** Height of the em on the page. */
  readonly size: number;
  /** The `Tf` operand. */
  readonly nominalSize: number;
  /** One em along the writing direction, as a vector on the page, and its length. */
  readonly alongX: number;
  readonly alongY: number;
  readonly emWidth: number;
  /** One em toward the top of the line, as a vector on the page. */
  readonly upX: number;
  readonly upY: number;
  /** The first four numbers of the matrix from text space to page space. */
  readonly axes: readonly [a: number, b: number, c: number, d: number];
  readonly state: PaintState;
  readonly marks: MarkedContent | null;
  readonly clip: Clip;
  /** Whether the run has a pattern, a blend mode or a soft mask, so that its colours alone do not tell how it looks. */
  readonly hasEffects: boolean;

  constructor(run: TextRun) {
    this.font = run.font;
    this.size = run.size;
    this.nominalSize = run.nominalSize;
    this.alongX = run.alongX;
    this.alongY = run.alongY;
    this.emWidth = run.emWidth;
    this.upX = run.upX;
    this.upY = run.upY;
    this.axes = run.axes;
    this.state = run.state;
    this.marks = run.marks;
    this.clip = run.clip;
    this.hasEffects = run.hasEffects;
  }
}

/** The text and colour parameters, in the units of their operators. */
export class PaintState {
  readonly rise: number;
  readonly charSpacing: number;
  readonly wordSpacing: number;
  /** Per cent. */
  readonly horizontalScale: number;
  readonly leading: number;
  readonly renderMode: number;
  readonly fill: string;
  readonly stroke: string;
  readonly fillOpacity: number;
  readonly strokeOpacity: number;
  readonly lineWidth: number;

  constructor(paint: PaintState) {
    this.rise = paint.rise;
    this.charSpacing = paint.charSpacing;
    this.wordSpacing = paint.wordSpacing;
    this.horizontalScale = paint.horizontalScale;
    this.leading = paint.leading;
    this.renderMode = paint.renderMode;
    this.fill = paint.fill;
    this.stroke = paint.stroke;
    this.fillOpacity = paint.fillOpacity;
    this.strokeOpacity = paint.strokeOpacity;
    this.lineWidth = paint.lineWidth;
  }
}

export const WHITE = '#ffffff';

export const INITIAL_PAINT = new PaintState({
  rise: 0,
  charSpacing: 0,
  wordSpacing: 0,
  horizontalScale: 100,
  leading: 0,
  renderMode: 0,
  fill: '#000000',
  stroke: '#000000',
  fillOpacity: 1,
  strokeOpacity: 1,
  lineWidth: 1,
});

export interface Font {
  /** As the PDF has it, with a subset's prefix. */
  readonly name: string;
  readonly details: FontDetails;
  readonly vertical: boolean;
  /** In ems; the descent is negative. */
  readonly ascent: number;
  readonly descent: number;
  readonly spaceWidth: number;
  /** What in the font says that it is bold or italic; empty if it is not. */
  readonly boldEvidence: readonly string[];
  readonly italicEvidence: readonly string[];
}

/** What a font's dictionary states. */
export interface FontDetails {
  /** Tells the font from the document's other fonts, even from one of the same name. */
  readonly id: string;
  readonly type: string;
  readonly encoding: string;
  readonly embedded: boolean;
  readonly subset: boolean;
  readonly toUnicode: boolean;
  readonly weight: number | null;
  readonly flags: readonly string[];
  readonly italicAngle: number;
  /** In thousandths of an em. */
  readonly ascent: number | null;
  readonly descent: number | null;
  /** The id of the stream that holds the font program, and the extension of such files. */
  readonly program: { readonly object: string; readonly extension: string } | null;
}

/** A font's name without a subset's prefix. */
export function baseName(fontName: string): string {
  return fontName.replace(/^[A-Z]{6}\+/, '');
}

const MONOSPACED_NAME = /mono(?!type)|courier|consol|menlo|typewriter|nimbusmon|^(cm|ec|sf|tx|t1x)\w*tt/i;
const monospacedFonts = new WeakMap<Font, boolean>();

export function isMonospaced(font: Font): boolean {
  let known = monospacedFonts.get(font);
  if (known === undefined) {
    known = MONOSPACED_NAME.test(baseName(font.name)) || font.details.flags.includes('FixedPitch');
    monospacedFonts.set(font, known);
  }
  return known;
}

/** The marked-content sequences that are open around a glyph. */
export interface MarkedContent {
  /** Outermost first. */
  readonly tags: readonly string[];
  readonly mcid: number | null;
  /** Place in the order of the document's structure tree. */
  readonly structureRank: number | null;
  readonly tag: Tag | null;
  /** One object for all the glyphs that the text replaces. */
  readonly actualText: { readonly text: string } | null;
  readonly expansion: string | null;
}

/** What a tagged PDF says a piece of text is part of. */
export interface Tag {
  /** The standard type of the text's block, such as `P`, `H2`, `LI` or `Table`; or `Artifact`. */
  readonly type: string;
  /** Identifies the block: all the text of one block has the same id. */
  readonly id?: number;
  /** Identifies a table's row: all the text of one row has the same number, and a later row a greater one. */
  readonly row?: number;
  /** The kind of a pagination artifact: `Header`, `Footer`, `Watermark` or `Pagination`. */
  readonly subtype?: string;
}

/** A vertical or horizontal stroke, or a filled rectangle thin enough to look like one. */
export interface Rule {
  /** The area that the ink covers. */
  readonly box: Box;
  readonly color: string;
}

/** The quad around a glyph: as long as its advance, and reaching from its font's descent to its ascent. */
export function glyphQuad({ x, y, run, character }: Glyph): Quad {
  const ascent = run.font.vertical ? character.width / 2 : run.font.ascent;
  const descent = run.font.vertical ? -ascent : run.font.descent;
  const endX = x + run.alongX * character.advance;
  const endY = y + run.alongY * character.advance;
  return [
    [x + run.upX * descent, y + run.upY * descent],
    [endX + run.upX * descent, endY + run.upY * descent],
    [endX + run.upX * ascent, endY + run.upY * ascent],
    [x + run.upX * ascent, y + run.upY * ascent],
  ];
}

export function glyphBox({ x, y, run, character }: Glyph): Box {
  const ascent = run.font.vertical ? character.width / 2 : run.font.ascent;
  const descent = run.font.vertical ? -ascent : run.font.descent;
  const alongX = run.alongX * character.advance;
  const alongY = run.alongY * character.advance;
  return [
    x + Math.min(alongX, 0) + Math.min(run.upX * ascent, run.upX * descent),
    y + Math.min(alongY, 0) + Math.min(run.upY * ascent, run.upY * descent),
    x + Math.max(alongX, 0) + Math.max(run.upX * ascent, run.upX * descent),
    y + Math.max(alongY, 0) + Math.max(run.upY * ascent, run.upY * descent),
  ];
}

/** The writing direction in degrees, anticlockwise, in [0, 360). */
export function runAngle(run: TextRun): number {
  const degrees = Math.round(Math.atan2(run.alongY, run.alongX) * (180_000 / Math.PI)) / 1000;
  return degrees < 0 ? degrees + 360 : degrees + 0;
}

export function isInvisible({ state }: TextRun): boolean {
  // Modes 4 to 7 paint as 0 to 3 do (fill, stroke, both, neither), and also clip.
  const mode = state.renderMode % 4;
  const hasNoFill = mode === 1 || state.fillOpacity === 0;
  const hasNoStroke = mode === 0 || state.strokeOpacity === 0;
  return mode === 3 || (hasNoFill && hasNoStroke);
}

export function isOnPage({ width, height }: Page, { x, y, run }: Glyph): boolean {
  return x > -run.size && y > -run.size && x < width + run.size / 4 && y < height + run.size / 4;
}

/** Whether the glyph lies wholly outside its clip's box. */
export function isClipped(glyph: Glyph): boolean {
  const { box } = glyph.run.clip;
  const isEmpty = box[0] >= box[2] || box[1] >= box[3];
  return isEmpty || (!contains(box, glyph.x, glyph.y) && !touches(box, glyphBox(glyph)));
}
