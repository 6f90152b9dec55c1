import type { FormField } from '../../page/document/document-parts';
import type { Box, Point } from '../../page/geometry';
import type { Page } from '../../page/page';
import type { DrawnTable } from '../../page/table-model';
import type { Frame } from '../../page/text-model';
import { fitToTable } from '../../tables/extent';
import { readTable } from '../../tables/grid/read-table';
import { framesOf, textOfFrames } from '../../text/page-text';
import { captureOne, type Capture, type RegionGrid } from '../capture';
import { cutWords, EMPTY, otherShape, type Doubt } from '../doubts';
import { fitsShape } from '../fields/shapes';
import { PageWords } from '../fields/words';
import { boxOf, followsTable, type Region } from '../region';
import { oneLine, refine, withFields } from '../values';

export interface RegionValue {
  readonly text: string;
  readonly table?: DrawnTable;
  readonly doubts: readonly Doubt[];
  /** What is worth knowing of how it was found, and is no reason to check it. */
  readonly notes?: readonly string[];
  /** Where it was read: around its words, or its rectangle, which may have grown with its table. */
  readonly box: Box;
  /** The text that it was made from. */
  readonly frames: readonly Frame[];
  /** How far its label has moved its rectangle. */
  readonly shift?: Point;
}

/** What a value depends on besides its page. */
export interface ValueContext {
  readonly locale?: string;
  readonly fields?: readonly FormField[];
}

/** Reads the rectangles of regions on one page, whose words are found once for them all. */
export class PageRegions {
  /** By whether they are for the mode `stream`, which builds its segments differently. */
  readonly #frames = new Map<boolean, Frame[]>();
  #words: PageWords | undefined;

  constructor(
    readonly page: Page,
    readonly wordGap: number | null | undefined,
  ) {}

  get words(): PageWords {
    return (this.#words ??= new PageWords(this.frames()));
  }

  frames(stream = false): Frame[] {
    const frames =
      this.#frames.get(stream) ?? framesOf(this.page, { mode: stream ? 'stream' : 'layout', wordGap: this.wordGap });
    this.#frames.set(stream, frames);
    return frames;
  }

  /** The values of many regions where they stand. */
  values(grid: RegionGrid, context: ValueContext = {}): RegionValue[] {
    const captureIn = (stream: boolean): Capture[] =>
      grid.regions.some(({ mode }) => (mode === 'stream') === stream) ? grid.capture(this.frames(stream)) : [];
    const placed = captureIn(false);
    const painted = captureIn(true);
    return grid.regions.map((region, i) =>
      region.table
        ? this.value(region, context)
        : this.valueOf(region, (region.mode === 'stream' ? painted : placed)[i], context),
    );
  }

  /** The value of one region where it stands. */
  value(drawn: Region, context: ValueContext): RegionValue {
    const region = this.#fitted(drawn);
    return this.valueOf(region, this.capture(region), context);
  }

  capture(region: Region): Capture {
    return captureOne(this.frames(region.mode === 'stream'), region);
  }

  /** The value that a region makes of some text. */
  valueOf(region: Region, { frames, cutWords: words }: Capture, { locale, fields = [] }: ValueContext): RegionValue {
    const { mode = 'layout', direction, table: method, columns: edges, valueShape } = region;
    const box = boxOf(region);
    const printed = frames.length === 0 ? '' : textOfFrames(this.page, frames, { mode, direction }).text.trim();
    const cut = cutWords([...new Set(words)]);
    if (method) {
      const table = readTable(this.page, frames, box, { method: method === true ? 'auto' : method, direction, edges });
      // The printed lines of merged cells run through each other.
      const text = table.spans.length > 0 ? tabSeparated(table.rows) : printed;
      return { text, table, doubts: text === '' ? [EMPTY] : cut, box, frames };
    }
    const onPage = fields.filter(({ page }) => page === this.page.number);
    const filled = onPage.length > 0 ? withFields(printed, region, onPage) : printed;
    const { value, doubts } = refine(filled, region, locale);
    if (value === '' && doubts.length === 0) doubts.push(EMPTY);
    // A pattern says better what the value must look like.
    const hasOtherShape = valueShape && region.pattern === undefined && !fitsShape(filled, valueShape, locale);
    if (doubts.length === 0 && hasOtherShape) doubts.push(otherShape(valueShape));
    return { text: value, doubts: [...cut, ...doubts], box, frames };
  }

  #fitted(region: Region): Region {
    if (!region.table || region.grow === false) return region;
    const box = boxOf(region);
    const [, bottom, , top] = fitToTable(this.page, this.frames(), box, followsTable(region));
    return bottom === box[1] && top === box[3] ? region : { ...region, y: bottom, height: top - bottom };
  }
}

function tabSeparated(rows: DrawnTable['rows']): string {
  return rows.map((row) => row.map(oneLine).join('\t')).join('\n');
}
