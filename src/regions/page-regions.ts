import { unite, type Box } from '../page/geometry';
import { glyphBox, type Page } from '../page/page';
import { glyphsOf, type Frame } from '../page/text-model';
import { framesOf, textOfFrames } from '../text/page-text';
import { overlapShare, RegionGrid } from './capture';
import { boxOf, type Region } from './region';
import { readTable, type Table } from './table';

/** A glyph's box reaches well above and below its ink, so an overlap under this share cuts nothing that can be seen. */
const MIN_CUT_SHARE = 0.15;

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

/** Reads regions on one page, whose words are found once for them all. */
export class PageRegions {
  /** By whether they are for the mode `stream`, which builds its segments differently. */
  readonly #frames = new Map<boolean, Frame[]>();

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
    const [captured, touched] = this.#capture(
      new RegionGrid([region, { ...region, minOverlap: 0 }], this.page.width, this.page.height),
    );
    const taken = boxesOf(captured);
    const cut = [...boxesOf(touched)].filter(
      ([glyph, box]) => !taken.has(glyph) && overlapShare(box, boxOf(region)) > MIN_CUT_SHARE,
    );
    const boxes = [...taken.values()];
    return {
      ...this.#value(region, captured),
      taken: Float32Array.from(boxes.flat()),
      cut: Float32Array.from(cut.flatMap(([, box]) => box)),
      tight: boxes.length > 0 ? boxes.reduce(unite) : null,
    };
  }

  #capture(grid: RegionGrid): Frame[][] {
    const captureIn = (stream: boolean): Frame[][] => {
      if (!grid.regions.some(({ mode }) => (mode === 'stream') === stream)) return [];
      const frames =
        this.#frames.get(stream) ?? framesOf(this.page, { mode: stream ? 'stream' : 'layout', wordGap: this.wordGap });
      this.#frames.set(stream, frames);
      return grid.capture(frames);
    };
    const [placed, painted] = [captureIn(false), captureIn(true)];
    return grid.regions.map(({ mode }, i) => (mode === 'stream' ? painted : placed)[i]);
  }

  #value(region: Region, frames: Frame[]): RegionValue {
    const { mode = 'layout', direction, table } = region;
    const text = frames.length === 0 ? '' : textOfFrames(this.page, frames, { mode, direction }).text.trim();
    return table ? { text, table: readTable(this.page, frames, region) } : { text };
  }
}
