/** Decides on which pages of a document a region with a label has a value. It is shown the region's own pages, and then others. */
import { missingLabel, otherPage, several } from '../doubts';
import { shapeOf } from '../fields/shapes';
import { boxOf, type Region } from '../region';
import { FieldReader, FIT, type FieldReading } from './field-reader';
import type { PageRegions, RegionValue, ValueContext } from './page-regions';

/** A longer document is not searched for a second total. */
const MAX_PAGES_OF_BILL = 20;

/** A value, the page that it was read on, and the page in whose row it stands. */
export interface PlacedValue {
  readonly row: number;
  readonly page: number;
  readonly value: RegionValue;
}

export class FieldSearch {
  readonly #reader: FieldReader;
  /** The likeliest readings on the region's own pages, which all fit equally. */
  #onOwnPages: Omit<FieldReading, 'sighting'>[] = [];
  #elsewhere: FieldReading | undefined;
  /** An amount that has moved may be a page's running total, with the final one on a later page. */
  #mayBeCarriedOver = false;
  readonly #laterAmounts: string[] = [];

  constructor(
    readonly region: Region,
    context: ValueContext,
    /** The first of the region's pages, in whose row a value from another page stands. */
    private readonly home: number,
    private readonly pageCount: number,
  ) {
    this.#reader = new FieldReader(region, context);
  }

  /** Whether no other page can have a likelier value. */
  get isSettled(): boolean {
    return (this.#elsewhere ?? this.#onOwnPages.at(0))?.fit === FIT.inColumn && !this.#mayBeCarriedOver;
  }

  /** Gives the value on the page, if it is among the likeliest so far. */
  visitOwn(page: PageRegions): RegionValue | undefined {
    const reading = this.#reader.read(page, { isOwnPage: true });
    const fit = this.#onOwnPages.at(0)?.fit ?? 0;
    if (!reading || reading.fit < fit) return undefined;
    if (reading.fit > fit) this.#onOwnPages = [];
    const isAmount = ['amount', 'number'].includes(this.region.valueShape ?? shapeOf(reading.value.text));
    const isAlone =
      this.#onOwnPages.length === 0 && reading.page < this.pageCount && this.pageCount <= MAX_PAGES_OF_BILL;
    this.#mayBeCarriedOver = isAmount && isAlone && reading.fit === FIT.inColumn && !reading.sighting.isInPlace;
    // The sighting would keep all of its page's words in memory.
    this.#onOwnPages.push({ page: reading.page, value: reading.value, fit: reading.fit });
    return reading.value;
  }

  visitOther(page: PageRegions): void {
    const reading = this.#reader.read(page, { isOwnPage: false });
    if (!reading) return;
    const { sighting, value, fit } = reading;
    const own = this.#onOwnPages.at(0);
    // Against a label on its own page, only one that stands alone, in its column and with a value wins.
    const isConvincing = sighting.isInColumn && fit === FIT.inColumn && !sighting.isInSentence && value.text !== '';
    if (own && this.#mayBeCarriedOver) {
      if (isConvincing && reading.page > own.page && value.text !== own.value.text) this.#laterAmounts.push(value.text);
    } else if (own ? isConvincing : fit > (this.#elsewhere?.fit ?? 0)) this.#elsewhere = reading;
  }

  /** None if no label was found. */
  found(): PlacedValue[] {
    const rivals = this.#laterAmounts.length > 0 ? [several(this.#laterAmounts)] : [];
    if (!this.#elsewhere)
      return this.#onOwnPages.map(({ page, value }) => ({
        row: page,
        page,
        value: { ...value, doubts: [...value.doubts, ...rivals] },
      }));
    const { page, value, sighting } = this.#elsewhere;
    const doubts = sighting.label.page === page ? value.doubts : [...value.doubts, otherPage(page)];
    return [{ row: this.home, page, value: { ...value, doubts } }];
  }

  missing(): PlacedValue {
    const value = { text: '', doubts: [missingLabel(this.region)], box: boxOf(this.region), frames: [] };
    return { row: this.home, page: this.home, value };
  }
}
