/** The parts of a query that ask about a file's values or a hit's place, not about words. */
import { Failure } from '../../page/failure';
import { touches } from '../../page/geometry';
import { parsePageRange, rangeIncludes } from '../../page/document/page-range';
import type { SearchDocument } from '../index/document';
import type { Filter, Place } from './plan';
import { ANY_CHARACTERS, ONE_CHARACTER, type Leaf } from './syntax';
import { parseDate, parseNumber, parseRegion, parseSize, rangeTest, wallClock, type Interval } from './values';

type Test = (document: SearchDocument) => boolean;

/** How each ordered field is read from a document, NaN if it has none, and from a query. */
export const ORDERED_FIELDS: ReadonlyMap<
  string,
  { value: (document: SearchDocument) => number; parse: (text: string) => Interval }
> = new Map([
  ['pages', { value: ({ file }) => file.pages, parse: parseNumber }],
  ['size', { value: ({ file }) => file.size, parse: parseSize }],
  ['created', { value: ({ file }) => wallClock(file.created), parse: parseDate }],
  ['year', { value: ({ file }) => wallClock(file.created), parse: parseDate }],
  ['modified', { value: ({ file }) => wallClock(file.modified), parse: parseDate }],
]);

export const FLAGS: ReadonlyMap<string, Test> = new Map<string, Test>([
  ['encrypted', ({ file }) => file.encrypted === true],
  ['scanned', ({ file }) => file.scanned === true],
  ['tagged', ({ file }) => file.tagged === true],
  ['form', ({ file }) => file.hasForm === true],
]);

/** The text of a leaf that must be a plain value. */
export function valueOf(leaf: Leaf): string {
  if (leaf.type !== 'word' && leaf.type !== 'phrase')
    throw new Failure('usage', `"${leaf.field}:" takes a single value`);
  return leaf.text.replaceAll(ANY_CHARACTERS, '*').replaceAll(ONE_CHARACTER, '?');
}

export function flagTest(leaf: Leaf): Test {
  const test = FLAGS.get(valueOf(leaf).toLowerCase());
  if (!test) throw new Failure('usage', `"is:" takes one of ${[...FLAGS.keys()].join(', ')}`);
  return test;
}

/**
 * Makes the test for a number or date. A single value covers all that it stands for (`2024` is the whole year), and `*`
 * asks for any value.
 */
export function orderedTest(leaf: Leaf, parse: (text: string) => Interval): (value: number) => boolean {
  if (leaf.type === 'range') return rangeTest(leaf.lower, leaf.upper, parse);
  const bound = valueOf(leaf) === '*' ? null : { text: valueOf(leaf), inclusive: true };
  return rangeTest(bound, bound, parse);
}

/** A range on a custom field compares numbers, or dates, if its bounds are such. Otherwise it compares words. */
export function customRangeKind(leaf: Leaf): keyof typeof CUSTOM_VALUES | undefined {
  const bounds = leaf.type === 'range' ? [leaf.lower, leaf.upper].flatMap((bound) => (bound ? [bound.text] : [])) : [];
  if (bounds.length === 0) return undefined;
  if (bounds.every((text) => !Number.isNaN(Number(text)))) return 'number';
  return bounds.every((text) => /^\d{4}(-|$)/.test(text)) ? 'date' : undefined;
}

/** How a custom field's text is read as a value, NaN if it is none, and how a query's bound is. */
export const CUSTOM_VALUES = {
  number: { read: Number, parse: parseNumber },
  date: {
    read: (text: string): number => Date.parse(text.replace(/^(?:D:)?(\d{4})-?(\d\d)-?(\d\d).*/, '$1-$2-$3')),
    parse: parseDate,
  },
};

export function customRangeTest(leaf: Leaf, field: string): Test | undefined {
  const kind = customRangeKind(leaf);
  if (!kind) return undefined;
  const test = orderedTest(leaf, CUSTOM_VALUES[kind].parse);
  return (document) => document.textsOf(field).some((text) => test(CUSTOM_VALUES[kind].read(text)));
}

export function pagePlace(leaf: Leaf): Place {
  if (leaf.type === 'range') return { includes: orderedTest(leaf, parseNumber) };
  const range = parsePageRange(valueOf(leaf));
  return { includes: (page, pageCount) => rangeIncludes(range, page, pageCount) };
}

export function regionPlace(leaf: Leaf): Place {
  const region = parseRegion(valueOf(leaf));
  return { includes: (_page, _pageCount, boxes) => boxes().some((box) => touches(box, region)) };
}

/** A place on its own asks for the files that have such a page, or any text in such a region. */
export function placeFilter(place: Place): Filter {
  const onPage = (document: SearchDocument, page: number): boolean =>
    place.includes(page, document.file.pages, () => document.content.wordBoxes(page).map(({ box }) => box));
  const test: Test = (document) => Array.from({ length: document.file.pages }).some((_, i) => onPage(document, i + 1));
  return { type: 'filter', test, onPage };
}
