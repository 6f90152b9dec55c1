import type { FormField } from '../page/document/document-parts';
import { unite, type Box, type Point } from '../page/geometry';
import { glyphBox, type Page } from '../page/page';
import type { DrawnTable } from '../page/table-model';
import { glyphsOf, type Frame } from '../page/text-model';
import { fitToTable } from '../tables/extent';
import { readTable } from '../tables/grid/read-table';
import { framesOf, textOfFrames } from '../text/page-text';
import { overlapShare, RegionGrid, type Capture } from './capture';
import { PageLabels } from './labels';
import { boxOf, followsTable, moved, type Region } from './region';
import { cutWords, missingLabel, oneLine, refine, withFields, type Doubt } from './values';

/** A glyph's box reaches well above and below its ink, so an overlap under this share cuts nothing that can be seen. */
const MIN_CUT_SHARE = 0.15;

export interface RegionValue {
  readonly text: string;
  readonly table?: DrawnTable;
  readonly doubts: readonly Doubt[];
  /** The rectangle that was read, which may have grown with its table. */
  readonly box: Box;
}

/** What the editor shows of a region. */
export interface RegionPreview extends RegionValue {
  /** The boxes of the glyphs that it takes, four numbers each, and of those that its edge cuts but it leaves. */
  readonly taken: Float32Array;
  readonly cut: Float32Array;
  /** The smallest rectangle around its text. */
  readonly tight: Box | null;
  /** How far its label has moved it. */
  readonly shift: Point;
}

/** What a value depends on besides its page. */
export interface ValueContext {
  readonly locale?: string;
  readonly fields?: readonly FormField[];
}

function tabSeparated(rows: DrawnTable['rows']): string {
  return rows.map((row) => row.map(oneLine).join('\t')).join('\n');
}

/** Reads regions on one page, whose words are found once for them all. */
export class PageRegions {
  /** By whether they are for the mode `stream`, which builds its segments differently. */
  readonly #frames = new Map<boolean, Frame[]>();
  #labels: PageLabels | undefined;

  constructor(
    readonly page: Page,
    readonly wordGap: number | null | undefined,
  ) {}

  get labels(): PageLabels {
    return (this.#labels ??= new PageLabels(this.frames()));
  }

  frames(stream = false): Frame[] {
    const frames =
      this.#frames.get(stream) ?? framesOf(this.page, { mode: stream ? 'stream' : 'layout', wordGap: this.wordGap });
    this.#frames.set(stream, frames);
    return frames;
  }

  /** Where they stand. Anchors are not followed. */
  values(grid: RegionGrid, context: ValueContext = {}): RegionValue[] {
    return this.#capture(grid).map((capture, i) => {
      const region = this.#fitted(grid.regions[i]);
      return this.#value(
        region,
        region === grid.regions[i] ? capture : this.#capture(this.#gridOf(region))[0],
        context,
      );
    });
  }

  value(region: Region, context: ValueContext): RegionValue {
    return this.values(this.#gridOf(region), context)[0];
  }

  preview(drawn: Region, context: ValueContext = {}): RegionPreview {
    const label = drawn.anchor && this.labels.find(drawn.anchor);
    const shift = label?.shift ?? [0, 0];
    if (drawn.anchor && !label) {
      const none = new Float32Array();
      return { text: '', doubts: [missingLabel(drawn)], box: boxOf(drawn), taken: none, cut: none, tight: null, shift };
    }
    const region = this.#fitted(moved(drawn, shift));
    const boxesOf = ({ frames }: Capture): Map<unknown, Box> =>
      new Map(
        frames
          .flatMap(({ segments }) => segments.flatMap(({ letters }) => letters.flatMap(glyphsOf)))
          .map((glyph) => [glyph, glyphBox(glyph)]),
      );
    const [captured, touched] = this.#capture(this.#gridOf(region, { ...region, minOverlap: 0, wholeWords: false }));
    const taken = boxesOf(captured);
    const cut = [...boxesOf(touched)].filter(
      ([glyph, box]) => !taken.has(glyph) && overlapShare(box, boxOf(region)) > MIN_CUT_SHARE,
    );
    const boxes = [...taken.values()];
    return {
      ...this.#value(region, captured, context),
      taken: Float32Array.from(boxes.flat()),
      cut: Float32Array.from(cut.flatMap(([, box]) => box)),
      tight: boxes.length > 0 ? boxes.reduce(unite) : null,
      shift,
    };
  }

  #gridOf(...regions: Region[]): RegionGrid {
    return new RegionGrid(regions, this.page.width, this.page.height);
  }

  #fitted(region: Region): Region {
    if (!region.table || region.grow === false) return region;
    const box = boxOf(region);
    const [, bottom, , top] = fitToTable(this.page, this.frames(), box, followsTable(region));
    return bottom === box[1] && top === box[3] ? region : { ...region, y: bottom, height: top - bottom };
  }

  #capture(grid: RegionGrid): Capture[] {
    const captureIn = (stream: boolean): Capture[] =>
      grid.regions.some(({ mode }) => (mode === 'stream') === stream) ? grid.capture(this.frames(stream)) : [];
    const placed = captureIn(false);
    const painted = captureIn(true);
    return grid.regions.map(({ mode }, i) => (mode === 'stream' ? painted : placed)[i]);
  }

  #value(region: Region, { frames, cutWords: words }: Capture, { locale, fields = [] }: ValueContext): RegionValue {
    const { mode = 'layout', direction, table: method, columns: edges } = region;
    const box = boxOf(region);
    const printed = frames.length === 0 ? '' : textOfFrames(this.page, frames, { mode, direction }).text.trim();
    const cut = cutWords([...new Set(words)]);
    if (method) {
      const table = readTable(this.page, frames, box, { method: method === true ? 'auto' : method, direction, edges });
      // The printed lines of merged cells run through each other.
      const text = table.spans.length > 0 ? tabSeparated(table.rows) : printed;
      return { text, table, doubts: cut, box };
    }
    const onPage = fields.filter(({ page }) => page === this.page.number);
    const { value, doubts } = refine(onPage.length > 0 ? withFields(printed, region, onPage) : printed, region, locale);
    return { text: value, doubts: [...cut, ...doubts], box };
  }
}
