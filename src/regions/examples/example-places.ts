/** Where a value that someone has typed stands on a page. */
import type { FormField } from '../../page/document/document-parts';
import { roundedBox, type Box } from '../../page/geometry';
import { dateOrderOf, parseDate } from '../../tables/values/dates';
import { decimalMarkOf, parseNumber } from '../../tables/values/numbers';
import { spansOf } from '../fields/shapes';
import { textOf, wrappedCell, type Cell, type Word } from '../fields/words';
import { boxOfWords } from '../reading/field-value';
import type { PageRegions } from '../reading/page-regions';
import type { ValueType } from '../region';
import { labelChoices, type LabelChoice } from './label-choice';

/** The locales that are tried for a sample, the first of those that fit being chosen. */
export const LOCALES = ['en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'pl', 'cs', 'sv', 'ru', 'ja'];
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;

export interface ExamplePlace {
  readonly page: number;
  readonly box: Box;
  readonly printed: string;
  readonly label: LabelChoice | undefined;
  /** Set if the page prints the value in another form than it was typed in: the type that converts it, and the locales that can. */
  readonly conversion?: { readonly type: ValueType; readonly locales: readonly string[] };
}

export function placesOf(page: PageRegions, value: string, fields: readonly FormField[] = []): ExamplePlace[] {
  const placeOf = (words: readonly Word[]): ExamplePlace => ({
    page: page.page.number,
    box: roundedBox(boxOfWords(words)),
    printed: textOf(words),
    label: words[0].cell.row.angle === 0 ? labelChoices(page.page, words).at(0) : undefined,
  });
  const wanted = squeezed(value);
  const asTyped = page.words.all.flatMap((first) => {
    const words = spelling(first, wanted);
    return words ? [words] : [];
  });
  const typedWords = new Set(asTyped.flat());
  const type: ValueType | undefined = ISO_DATE.test(value) ? 'date' : PLAIN_NUMBER.test(value) ? 'number' : undefined;
  const converted = page.words.rows.flatMap(({ cells }) =>
    cells.flatMap(({ words }) =>
      (type ? spansOf(words, type === 'date' ? 'date' : 'number') : []).flatMap(({ from, to }) => {
        const span = words.slice(from, to);
        const locales = LOCALES.filter((locale) => converts(textOf(span), value, locale));
        return type && locales.length > 0 && !span.some((word) => typedWords.has(word))
          ? { ...placeOf(span), conversion: { type, locales } }
          : [];
      }),
    ),
  );
  const { number } = page.page;
  const inFields = fields.flatMap(({ page: on, box, value: filled }) =>
    on === number && box && typeof filled === 'string' && squeezed(filled) === wanted
      ? { page: number, box, printed: filled, label: undefined }
      : [],
  );
  return [...asTyped.map(placeOf), ...converted, ...inFields].sort((a, b) => b.box[3] - a.box[3]);
}

/** The locales under which a printed date or number can be read. */
export function localesReading(printed: string, type: ValueType): string[] {
  return LOCALES.filter((locale) =>
    type === 'date' ? parseDate(printed, locale) : parseNumber(printed, decimalMarkOf(locale)),
  );
}

/** Whether some locales all read a date's day and month in the same order. */
export function agreeOnDates(locales: readonly string[]): boolean {
  return new Set(locales.map(dateOrderOf)).size === 1;
}

function converts(printed: string, value: string, locale: string): boolean {
  if (ISO_DATE.test(value)) return parseDate(printed, locale) === value;
  return parseNumber(printed, decimalMarkOf(locale))?.plain === parseNumber(value, '.')?.plain;
}

function squeezed(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/[‐‑–−]/g, '-')
    .replace(/[’‘]/g, "'");
}

/** The words from `first` on that spell a squeezed text, along the line or into the next. */
function spelling(first: Word, wanted: string): Word[] | undefined {
  const text = squeezed(first.text);
  if (!wanted.startsWith(text)) return undefined;
  if (wanted === text) return [first];
  const { cell, index } = first;
  const nextCells: (Cell | undefined)[] = [
    cell.row.cells.at(cell.row.cells.indexOf(cell) + 1),
    wrappedCell(cell, 'below'),
  ];
  const following =
    index + 1 < cell.words.length ? [cell.words[index + 1]] : nextCells.flatMap((next) => next?.words[0] ?? []);
  const rest = following.map((next) => spelling(next, wanted.slice(text.length))).find((words) => words !== undefined);
  return rest && [first, ...rest];
}
