import { unite, type Box } from '../page/geometry';
import { glyphBox, type Page } from '../page/page';
import { rightToLeftShare } from '../text/words/bidi';
import { plainLayout } from '../text/writing/layout-mode';
import { glyphsOf, type Frame } from '../page/text-model';
import { framesOf, textOfFrames } from '../text/page-text';
import { overlapShare, RegionGrid } from './capture';
import { boxOf, type Region } from './region';
import { readTable, type Table } from './table';

export interface RegionValue {
  readonly text: string;
  readonly table?: Table;
}

/** What the editor shows of a region. */
export interface RegionPreview extends RegionValue {
  /** The boxes of the glyphs that it takes, four numbers each, and of those that its edge cuts but it leaves. */
  readonly taken: Float32Array;
  readonly cut: Float32Array;
  /** The smallest rectangle around its text. */
  readonly tight: Box | null;
}

const NO_FRAMES: Frame[] = [];
const NO_TEXT: RegionValue = { text: '' };

/** Reads regions on one page, whose words are found once for them all. */
export class PageRegions {
  readonly #frames = new Map<boolean, Frame[]>();
  #hasRightToLeft = false;

  constructor(
    readonly page: Page,
    readonly wordGap: number | null | undefined,
  ) {}

  values(grid: RegionGrid): RegionValue[] {
    return this.#capture(grid).map((frames, i) => this.#value(grid.regions[i], frames));
  }

  preview(region: Region): RegionPreview {
    const boxesOf = (frames: readonly Frame[]): Map<unknown, Box> =>
      new Map(
        frames
          .flatMap(({ segments }) => segments.flatMap(({ letters }) => letters.flatMap(glyphsOf)))
          .map((glyph) => [glyph, glyphBox(glyph)]),
      );
    const [own, touched] = this.#capture(
      new RegionGrid([region, { ...region, minOverlap: 0 }], this.page.width, this.page.height),
    );
    const taken = boxesOf(own);
    // A box reaches well above and below its ink, so a slight overlap cuts nothing that can be seen.
    const cut = [...boxesOf(touched)].filter(
      ([glyph, box]) => !taken.has(glyph) && overlapShare(box, boxOf(region)) > 0.15,
    );
    const boxes = [...taken.values()];
    return {
      ...this.#value(region, own),
      taken: Float32Array.from(boxes.flat()),
      cut: Float32Array.from(cut.flatMap(([, box]) => box)),
      tight: boxes.length > 0 ? boxes.reduce(unite) : null,
    };
  }

  #capture(grid: RegionGrid): Frame[][] {
    const captureIn = (mode: 'stream' | undefined): (Frame[] | undefined)[] => {
      const painted = mode === 'stream';
      if (!grid.regions.some((region) => (region.mode === 'stream') === painted)) return [];
      let frames = this.#frames.get(painted);
      if (!frames) {
        frames = framesOf(this.page, { mode, wordGap: this.wordGap });
        this.#frames.set(painted, frames);
        this.#hasRightToLeft ||= frames.some(({ segments }) => rightToLeftShare(segments) > 0);
      }
      return grid.capture(frames);
    };
    const [placed, painted] = [captureIn(undefined), captureIn('stream')];
    return grid.regions.map(({ mode }, i) => (mode === 'stream' ? painted : placed)[i] ?? NO_FRAMES);
  }

  #value(region: Region, frames: Frame[]): RegionValue {
    if (frames.length === 0 && !region.table) return NO_TEXT;
    const text = this.#text(region, frames).trim();
    return region.table ? { text, table: readTable(this.page, frames, region) } : { text };
  }

  #text({ mode = 'layout', direction }: Region, frames: Frame[]): string {
    if (frames.length === 0) return '';
    const plain = mode === 'layout' && direction !== 'rtl' && frames.length === 1 && !this.#hasRightToLeft;
    return plain ? plainLayout(frames[0].segments) : textOfFrames(this.page, frames, { mode, direction }).text;
  }
}
