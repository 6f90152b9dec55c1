import type { Box } from './geometry';
import type { CharacterKind, Glyph } from './page';
import type { Role } from './structure-model';

export const TEXT_MODES = ['reading', 'layout', 'location', 'stream'] as const;
export type TextMode = (typeof TEXT_MODES)[number];
export type Direction = 'ltr' | 'rtl' | 'auto';

export interface TextOptions {
  readonly mode?: TextMode;
  /** The share of a space's width from which a gap separates two words. Without it, each line is measured. */
  readonly wordGap?: number | null;
  readonly direction?: Direction;
}

/**
 * A stretch of text in a frame: the page turned so that the text runs left to right. `start` and `end` lie along
 * the baseline, and `baseline` grows toward the lines before it. All are in points.
 */
export interface Extent {
  start: number;
  end: number;
  baseline: number;
  size: number;
}

/** `notation` is a sign that is not printed, such as the slash that stands for a fraction's bar. It borrows a glyph. */
export type FormulaRole = 'level' | 'sub' | 'super' | 'notation';

/** What a reader takes for one character: a glyph, with its accents and its overprinted copies. */
export class Letter implements Extent {
  /**
   * The letter's text if it is a superscript, else null. Unicode's raised forms are used where they can spell the whole
   * superscript.
   */
  raised: string | null = null;
  /** Null unless the letter is in a part of a formula that was brought onto one line, where its place says nothing. */
  formulaRole: FormulaRole | null = null;
  /** The other glyphs that make up the letter. */
  others: Glyph[] | null = null;
  overprinted = false;
  /** The space glyph that was painted just before the letter, on its left. */
  space: Glyph | null = null;
  /** The gap before the letter, and the gap that would make it begin a word. Both are 0 at a segment's start. */
  gap: number;
  threshold: number;
  beginsWord = false;

  constructor(
    readonly glyph: Glyph,
    public text: string,
    public kind: CharacterKind,
    public start: number,
    public end: number,
    public baseline: number,
    public size: number,
  ) {
    this.gap = this.threshold = 0;
  }
}

/** Letters side by side on one baseline, with no gap wide enough to be a column's edge. */
export class Segment implements Extent {
  start: number;
  end: number;
  baseline: number;
  size: number;

  constructor(
    extent: Extent,
    /** From left to right in the frame. */
    public letters: Letter[],
    /** The segment's place in the paint order. */
    public paintOrder: number,
  ) {
    this.start = extent.start;
    this.end = extent.end;
    this.baseline = extent.baseline;
    this.size = extent.size;
  }
}

/** All the text of a page that runs in one direction. */
export interface Frame {
  /** Degrees, anticlockwise; 270 for vertical writing. */
  readonly angle: number;
  readonly segments: Segment[];
}

export interface Word {
  /** In logical order. */
  readonly letters: readonly Letter[];
}

/** Text beside the lines of a page that is no part of them. Ruby spells out the ideographs beneath it. */
export type Aside = 'line-number' | 'note' | 'ruby';

export class Line implements Extent {
  constructor(
    public start: number,
    public end: number,
    public baseline: number,
    public size: number,
    /** In logical order. */
    readonly words: readonly Word[],
    readonly angle: number,
    readonly rightToLeft: boolean,
    readonly aside?: Aside,
  ) {}
}

export interface Block {
  readonly lines: readonly Line[];
  /** The role is known only once the whole document has been read. */
  readonly role?: Role;
}

/** Text, and where each of its characters came from. */
export interface MappedText {
  readonly text: string;
  /** For each UTF-16 unit of `text`: its letter, or null for white space that only the layout implies. */
  readonly sources: readonly (Letter | null)[];
  /** Ascending offsets at which a word may as well be two: a line-end hyphen, the edge of a superscript, or letter spacing. */
  readonly softBreaks: readonly number[];
}

export function glyphsOf(letter: Letter): Glyph[] {
  return letter.others ? [letter.glyph, ...letter.others] : [letter.glyph];
}

/** The cosine and sine of a frame's angle, exact at right angles. */
export function frameAxes(angle: number): [cos: number, sin: number] {
  if (angle === 0) return [1, 0];
  const cos = Math.cos((angle * Math.PI) / 180);
  const sin = Math.sin((angle * Math.PI) / 180);
  return angle % 90 === 0 ? [Math.round(cos), Math.round(sin)] : [cos, sin];
}

/** A box of page space as `[start, bottom, end, top]` in the frame of a right angle. */
export function boxInFrame(box: Box, angle: number): Box {
  if (angle === 0) return box;
  const [left, bottom, right, top] = box;
  const [cos, sin] = frameAxes(angle);
  const u1 = left * cos + bottom * sin;
  const u2 = right * cos + top * sin;
  const v1 = bottom * cos - left * sin;
  const v2 = top * cos - right * sin;
  return [Math.min(u1, u2), Math.min(v1, v2), Math.max(u1, u2), Math.max(v1, v2)];
}
