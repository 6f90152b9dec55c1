/** Makes a template from the values that a sample is known to have. */
import { Failure } from '../../page/failure';
import { greatest } from '../../page/statistics';
import { guessDateOrder, dateOrderOf } from '../../tables/values/dates';
import { keyOf } from '../fields/spelling';
import { spansOf } from '../fields/shapes';
import { textOf } from '../fields/words';
import type { DocumentRegions } from '../reading/document-regions';
import type { ValueContext } from '../reading/page-regions';
import { drawnRegion, type Region, type TemplateScope } from '../region';
import { agreeOnDates, localesReading, LOCALES, placesOf, type ExamplePlace } from './example-places';
import { traitsOf } from './traits';

/** A label of at least this likelihood is as good as any, and the first place that has one is chosen. */
const GOOD_LABEL = 3;
/** A warning names no more of the places that were passed over. */
const MAX_NAMED_PLACES = 4;

export interface Example {
  readonly name: string;
  readonly value: string;
  /** Chooses among several places: text that the label must have. */
  readonly label?: string;
}

export interface DraftedTemplate extends TemplateScope {
  readonly regions: readonly Region[];
  /** Each begins with the name of its field and a colon. */
  readonly warnings: readonly string[];
}

export async function draftTemplate(
  document: DocumentRegions,
  examples: readonly Example[],
  context: ValueContext,
): Promise<DraftedTemplate> {
  const places = examples.map((): ExamplePlace[] => []);
  for (const number of document.pageNumbers) {
    const page = await document.page(number);
    examples.forEach(({ value }, i) => places[i].push(...placesOf(page, value, context.fields)));
  }
  const missing = examples.filter((_, i) => places[i].length === 0);
  if (missing.length > 0)
    throw new Failure(
      'unreadable',
      missing.map(({ name, value }) => `${name}: "${value}" stands nowhere in its text`).join('; '),
    );

  const chosen = examples.map((example, i) => choosePlace(example, places[i]));
  const warnings: string[] = [];
  const regions: Region[] = [];
  for (const [i, { name, value }] of examples.entries()) {
    const place = chosen[i];
    // What ends a document, as a total does, stays at its end however long it grows.
    const isAtEnd = place.page > 1 && place.page === document.pageNumbers.length;
    const drawn = { name, ...drawnRegion(place.page, place.box), ...(isAtEnd && { pages: 'last' }) };
    const traits = traitsOf(await document.page(place.page), drawn, 'choose', context);
    regions.push({ ...drawn, ...traits, type: place.conversion?.type });
    const others = places[i].filter((other) => other !== place);
    if (others.length > 0 && examples[i].label === undefined) {
      const named = others.slice(0, MAX_NAMED_PLACES).map(describe);
      const more = others.length > named.length ? `, and ${others.length - named.length} more` : '';
      warnings.push(
        `${name}: "${value}" stands in ${places[i].length} places. The one ${describe(place)} was chosen, and not ${named.join(', ')}${more}`,
      );
    }
    if (!traits.anchor)
      warnings.push(`${name}: no label stands beside it, so it is read at the same place in every file`);
  }
  return { locale: context.locale ?? (await chooseLocale(document, chosen, regions)), regions, warnings };
}

function describe({ page, label }: ExamplePlace): string {
  return label ? `by "${label.anchor.text}" on page ${page}` : `without a label on page ${page}`;
}

/** A label that is the field's name wins, then the first good label, then the best. */
function choosePlace({ name, value, label }: Example, all: readonly ExamplePlace[]): ExamplePlace {
  const labelHas =
    (text: string) =>
    (place: ExamplePlace): boolean =>
      keyOf(place.label?.anchor.text ?? '').includes(keyOf(text));
  const places = label === undefined ? all : all.filter(labelHas(label));
  if (places.length === 0)
    throw new Failure(
      'unreadable',
      `${name}: "${value}" does not stand by "${label}", but ${all.slice(0, MAX_NAMED_PLACES).map(describe).join(', ')}`,
    );
  const likelihoodOf = (place: ExamplePlace): number => Math.min(place.label?.likelihood ?? 0, GOOD_LABEL);
  const best = greatest(places, likelihoodOf);
  const good = places.filter((place) => likelihoodOf(place) === best);
  const isNamed = ({ label: choice }: ExamplePlace): boolean => keyOf(choice?.anchor.text ?? '') === keyOf(name);
  return good.filter(({ page }) => page === good[0].page).find(isNamed) ?? good[0];
}

/** A locale that reads all the sample's dates and numbers. None if the sample needs none, or does not show the order of day and month. */
async function chooseLocale(
  document: DocumentRegions,
  places: readonly ExamplePlace[],
  regions: readonly Region[],
): Promise<string | undefined> {
  let locales = LOCALES;
  const narrowTo = (fitting: readonly string[]): void => {
    const both = locales.filter((locale) => fitting.includes(locale));
    if (both.length > 0) locales = both;
  };
  const dates = places.filter((_, i) => regions[i].valueShape === 'date');
  const numbers = places.filter((_, i) => regions[i].valueShape === 'amount' || regions[i].valueShape === 'number');
  for (const { conversion } of places) if (conversion) narrowTo(conversion.locales);
  for (const { printed } of numbers) narrowTo(localesReading(printed, 'number'));
  for (const { printed } of dates) narrowTo(localesReading(printed, 'date'));
  const unclear = dates.find(({ printed }) => !/\p{L}{3}|^\d{4}/u.test(printed));
  if (unclear && !agreeOnDates(locales)) {
    const { rows } = (await document.page(unclear.page)).words;
    const onPage = rows.flatMap(({ cells }) =>
      cells.flatMap(({ words }) => spansOf(words, 'date').map(({ from, to }) => textOf(words.slice(from, to)))),
    );
    // A date with dots has its day first.
    const order = /\d\.\d+\./.test(unclear.printed) ? 'day-first' : guessDateOrder(onPage);
    const ordered = locales.filter((locale) => dateOrderOf(locale) !== 'year-first');
    if (!order && !agreeOnDates(ordered)) return undefined;
    narrowTo(ordered.filter((locale) => !order || dateOrderOf(locale) === order));
  }
  const isShown = unclear !== undefined || !locales.includes(LOCALES[0]);
  return isShown ? locales[0] : undefined;
}
