/** Chooses among the places on a page where a region's labels stand. */
import { greatest } from '../../page/statistics';
import { OTHER_SECTION, otherCount, otherLabel, several, type Doubt } from '../doubts';
import { LabelPattern, type LabelMatch } from '../fields/find-label';
import { hasChangedSection, underHeading } from '../fields/headings';
import { isFigure } from '../fields/shapes';
import { MIN_TELLING_WORDS, printedLabel, sightingOf, type Sighting } from '../fields/sighting';
import { byPlace } from '../fields/words';
import { labelsOf, type OtherLabel, type Region } from '../region';
import { oneLine } from '../values';
import { readBeside } from './field-value';
import type { PageRegions, RegionValue, ValueContext } from './page-regions';

/** How surely a place has the label, from the least. A label is whole if it is no part of a longer name. */
export const FIT = { part: 1, partInColumn: 2, near: 3, whole: 4, partInPlace: 5, inColumn: 6, inPlace: 7 } as const;

export interface FieldReading {
  readonly page: number;
  readonly value: RegionValue;
  readonly sighting: Sighting;
  /** From `FIT`. It is `inColumn` for every reading that no other page could better. */
  readonly fit: number;
}

export class FieldReader {
  readonly #labels: readonly { readonly label: OtherLabel; readonly pattern: LabelPattern }[];

  constructor(
    readonly region: Region,
    private readonly context: ValueContext,
  ) {
    this.#labels = labelsOf(region).map((label) => ({ label, pattern: new LabelPattern(label.text) }));
  }

  /** Undefined if the page has none of the labels. Near spellings are tried only on the region's own pages. */
  read(page: PageRegions, { isOwnPage }: { isOwnPage: boolean }): FieldReading | undefined {
    let sightings = this.#sight((pattern) => pattern.find(page.words));
    if (isOwnPage && !sightings.some((sighting) => fitOf(sighting) >= FIT.whole))
      sightings = [...sightings, ...this.#sight((pattern) => pattern.findNear(page.words)).filter(isWhole)];
    const chosen = this.#narrow(sightings, page);
    ({ sightings } = chosen);
    const fit = greatest(sightings, fitOf);
    if (sightings.length === 0) return undefined;

    const candidates = sightings
      .filter((sighting) => fitOf(sighting) === fit)
      .map((sighting) => ({ sighting, value: readBeside(page, this.region, sighting, this.context) }));
    const plausible = candidates.filter(
      ({ value }) => !value.doubts.some(({ kind }) => ['empty', 'shape', 'unparsed'].includes(kind)),
    );
    // Part of a label, and no value of the right shape: this is another field.
    if (fit < FIT.near && plausible.length === 0 && isFigure(this.region.valueShape)) return undefined;
    // Of two labels that are both in place, the later was taught to correct the earlier.
    const [{ sighting, value }, ...others] =
      fit === FIT.inPlace
        ? candidates.slice(-1)
        : (plausible.length > 0 ? plausible : candidates).sort(
            (a, b) => distanceOf(a.sighting) - distanceOf(b.sighting),
          );
    const rivals = new Set(
      others.map((other) => oneLine(other.value.text)).filter((text) => text !== '' && text !== oneLine(value.text)),
    );
    const doubts: Doubt[] = [...value.doubts, ...(sighting.label === this.#labels[0].label ? chosen.doubts : [])];
    if (rivals.size > 0) doubts.push(several([...rivals]));
    // A template that does not know its sample cannot tell the buyer's label from the seller's.
    const isBlind = this.region.valueExtent === undefined && !this.region.table && !sighting.isInPlace;
    if (isBlind && doubts.length === 0 && hasChangedSection(sighting, page.words)) doubts.push(OTHER_SECTION);
    const isSure = fit >= FIT.whole && fit !== FIT.partInPlace;
    if (!isSure && !this.region.table) doubts.push(otherLabel(sighting.label.text, printedLabel(sighting)));
    const notes = isSure && sighting.spelling === 'variant' ? [`its label is printed "${printedLabel(sighting)}"`] : [];
    const isTelling = sighting.words.length >= MIN_TELLING_WORDS || isFigure(this.region.valueShape);
    const isFinal =
      fit >= FIT.inColumn || (fit === FIT.whole && isTelling && doubts.length === 0 && !sighting.isInSentence);
    return { page: page.page.number, value: { ...value, doubts, notes }, sighting, fit: isFinal ? FIT.inColumn : fit };
  }

  /** Keeps of the anchor's places those that its heading, or its turn among equal labels, allows. */
  #narrow(all: readonly Sighting[], page: PageRegions): { sightings: Sighting[]; doubts: Doubt[] } {
    const { anchor, labelHeading, labelRepeats } = this.region;
    const ofAnchor = anchor ? all.filter(({ label }) => label === this.#labels[0].label) : [];
    const others = all.filter((sighting) => !ofAnchor.includes(sighting));
    const isMoved =
      labelRepeats !== undefined ||
      (ofAnchor.some(({ isInColumn }) => isInColumn) && !ofAnchor.some(({ isInPlace }) => isInPlace));
    const inSection = labelHeading && isMoved ? underHeading(ofAnchor, labelHeading, page.words) : undefined;
    if (inSection) return { sightings: [...inSection, ...others], doubts: [] };
    if (!anchor || !labelRepeats) return { sightings: [...all], doubts: [] };
    const [nth, count] = labelRepeats;
    const repeats = repeatsOf(ofAnchor);
    if (repeats.length === count && repeats.at(nth - 1)?.isInColumn)
      return { sightings: [repeats[nth - 1], ...others], doubts: [] };
    const isAsDrawn = ofAnchor.some(({ isInPlace }) => isInPlace) && repeats.length >= count;
    return {
      sightings: [...all],
      doubts: isAsDrawn || repeats.length === count ? [] : [otherCount(anchor.text, [repeats.length, count])],
    };
  }

  /** The places where the anchor stands as a whole label, from the top. */
  repeatsOn(page: PageRegions): Sighting[] {
    return repeatsOf(this.#sight((pattern) => pattern.find(page.words)));
  }

  #sight(find: (pattern: LabelPattern) => LabelMatch[]): Sighting[] {
    return this.#labels
      .flatMap(({ label, pattern }) =>
        find(pattern).map((match) => sightingOf(match, label, this.region, this.context.locale)),
      )
      .filter(
        ({ beginsOther, isInPlace }) => beginsOther !== 'yes' || (isInPlace && this.region.valueShape === undefined),
      );
  }
}

function repeatsOf(sightings: readonly Sighting[]): Sighting[] {
  const whole = sightings.filter(
    (sighting) => sighting.spelling === 'exact' && (isWhole(sighting) || sighting.isInPlace),
  );
  return whole.sort(({ words: [a] }, { words: [b] }) => byPlace(a, b));
}

function isWhole({ endsOther, beginsOther }: Sighting): boolean {
  return !endsOther && beginsOther === 'no';
}

function fitOf(sighting: Sighting): number {
  const { spelling, isInPlace, isInColumn, beginsOther } = sighting;
  if (spelling === 'near') return FIT.near;
  if (isInPlace) return beginsOther === 'no' ? FIT.inPlace : FIT.partInPlace;
  if (isWhole(sighting)) return isInColumn ? FIT.inColumn : FIT.whole;
  return isInColumn ? FIT.partInColumn : FIT.part;
}

function distanceOf({ shift }: Sighting): number {
  return Math.hypot(...shift);
}
