import * as v from 'valibot';
import { Failure, messageOf } from '../page/failure';
import { parsePageRange } from '../page/document/page-range';
import { TEXT_MODES } from '../page/text-model';
import { compileRegex } from '../search/query/selectors';
import { TABLE_METHODS } from '../tables/grid/read-table';
import { parseJson } from './json';
import {
  VALUE_EXTENTS,
  VALUE_SHAPES,
  VALUE_TYPES,
  checkNames,
  type Region,
  type Template,
  type TemplateScope,
} from './region';
import { fromTabula, tabulaTemplate } from './tabula';
import { expressionIn } from './values';

/** Version 2 has the keys of `fieldKeys`. A template without them is written as version 1, which earlier releases read. */
const TEMPLATE_VERSIONS = [1, 2];

const must = (what: string) => (issue: { received: string }) =>
  issue.received === 'undefined' ? 'it is missing' : `it must be ${what}, not ${issue.received}`;
const coordinate = v.pipe(v.number(must('a number')), v.finite(must('a number')));
const length = v.pipe(coordinate, v.gtValue(0, must('above 0')));
const oneOf = <T extends string | boolean>(values: readonly T[]): v.GenericSchema<unknown, T> =>
  v.custom<T>((value) => values.includes(value as T), must(`one of ${values.join(', ')}`));

/** Refuses a text with the message that `check` throws. */
const passing = <T>(check: (value: T) => unknown): v.RawCheckAction<T> =>
  v.rawCheck(({ dataset, addIssue }) => {
    try {
      if (dataset.typed) check(dataset.value);
    } catch (error) {
      addIssue({ message: messageOf(error) });
    }
  });
const words = v.pipe(v.string(must('a string')), v.regex(/\S/, 'it is empty'));
const flag = v.boolean(must('true or false'));

const placeKeys = {
  name: v.optional(v.string(must('a string'))),
  pages: v.optional(
    v.pipe(
      v.union([v.string(), v.number()], must('a page range such as "1,4-"')),
      passing((pages: string | number) => parsePageRange(String(pages))),
    ),
  ),
  x: coordinate,
  y: coordinate,
  width: length,
  height: length,
  mode: v.optional(oneOf(TEXT_MODES)),
  minOverlap: v.optional(v.pipe(coordinate, v.minValue(0, must('from 0 to 1')), v.maxValue(1, must('from 0 to 1')))),
  direction: v.optional(oneOf(['ltr', 'rtl', 'auto'] as const)),
  table: v.optional(oneOf([true, false, ...TABLE_METHODS] as const)),
};
const labelKeys = { text: words, x: coordinate, y: coordinate };
export const anchorSchema = v.looseObject(labelKeys, must('an object with "text", "x" and "y"'));
const fourNumbers = must('four numbers: left, bottom, right and top');
const otherLabel = v.looseObject(
  {
    ...labelKeys,
    box: v.pipe(
      v.array(coordinate, fourNumbers),
      v.check(
        (box) => box.length === 4 && box[0] < box[2] && box[1] < box[3],
        'it must be left, bottom, right and top',
      ),
    ),
    page: v.optional(v.pipe(coordinate, v.integer(must('a page number')), v.minValue(1, must('a page number')))),
  },
  must('a text, or an object with "text", "x", "y" and "box"'),
);
const fieldKeys = {
  otherLabels: v.optional(
    v.array(
      v.lazy((input) => (typeof input === 'string' ? words : otherLabel)),
      must('a list'),
    ),
  ),
  labelHeading: v.optional(anchorSchema),
  labelRepeats: v.optional(v.strictTuple([coordinate, coordinate], must('two numbers'))),
  valueShape: v.optional(oneOf(VALUE_SHAPES)),
  valueExtent: v.optional(oneOf(VALUE_EXTENTS)),
  landmarks: v.optional(v.array(anchorSchema, must('a list'))),
};
const valueKeys = {
  ...fieldKeys,
  anchor: v.optional(anchorSchema),
  pattern: v.optional(
    v.pipe(
      words,
      passing((pattern: string) => compileRegex(pattern, true)),
    ),
  ),
  type: v.optional(oneOf(VALUE_TYPES)),
  wholeWords: v.optional(flag),
  columns: v.optional(v.array(coordinate, must('a list of numbers'))),
  grow: v.optional(flag),
};
const scopeKeys = {
  match: v.optional(
    v.pipe(
      words,
      passing((match: string) => compileRegex(expressionIn(match)?.source ?? '', true)),
    ),
  ),
  locale: v.optional(v.pipe(words, passing(checkLocale))),
};

/** A stored draft may use the names of `valueKeys` for notes of its own, and must open all the same. */
export const draftRegionSchema: v.GenericSchema<unknown, Region> = v.looseObject(placeKeys);
const regionSchema = v.pipe(
  v.looseObject({ ...placeKeys, ...valueKeys }, must('an object')),
  v.check(({ columns, table }) => columns === undefined || Boolean(table), 'it has "columns", but is not a "table"'),
  v.check(
    ({ anchor, otherLabels = [] }) => anchor !== undefined || otherLabels.every((other) => typeof other !== 'string'),
    'it has a text in "otherLabels", but no "anchor" whose place that could take',
  ),
);

const nativeTemplate = v.looseObject(
  {
    version: v.optional(
      v.picklist(
        TEMPLATE_VERSIONS,
        ({ received }) => `this PDF Loupe reads versions ${TEMPLATE_VERSIONS.join(' and ')}, not ${received}`,
      ),
    ),
    ...scopeKeys,
    regions: v.array(regionSchema, must('a list')),
  },
  must('an object with "regions", or the list that Tabula saves'),
);

export function checkLocale(locale: string): void {
  const isKnown =
    /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(locale) && Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
  if (!isKnown) throw new Error(`"${locale}" is not a known locale, such as de or en-GB`);
}

/** Other keys are the author's own, and are kept. But a slip in one of these would silently give wrong values. */
function refuseMisspelled(object: object, keys: Record<string, v.GenericSchema>, path: string): void {
  for (const [key, value] of Object.entries(object)) {
    const meant = Object.keys(keys).find(
      (known) => !(known in object) && isSlipOf(known, key) && v.is(keys[known], value),
    );
    if (meant) throw new Failure('usage', `${path}${key}: there is no such key; did you mean "${meant}"?`);
  }
}

/** Whether two names are the same but for case and dashes, one letter after the first, or two that are swapped. */
function isSlipOf(known: string, written: string): boolean {
  const [a, b] = [known, written].map((name) => name.toLowerCase().replace(/[-_ ]/g, ''));
  const shortened = (name: string): string[] => [
    name,
    ...[...name].slice(1).map((_, i) => name.slice(0, i + 1) + name.slice(i + 2)),
  ];
  return shortened(a).some((form) => shortened(b).includes(form));
}

/** Reads a template of our own or of Tabula. A fault is a usage failure that names the key and the cause. */
export function parseTemplate(text: string): Template {
  const json = parseJson(text);
  if (Array.isArray(json)) return { regions: checked(tabulaTemplate, json).map(fromTabula), fromTop: true };
  return checkTemplate(json);
}

/** Of our own kind. */
export function checkTemplate(json: unknown): Template {
  checked(nativeTemplate, json);
  // The regions as they were written, which keeps the order of their keys.
  const { regions, match, locale } = json as Template;
  refuseMisspelled(json as object, scopeKeys, '');
  regions.forEach((region, i) => refuseMisspelled(region, valueKeys, `regions[${i}].`));
  checkNames(regions);
  return { regions, fromTop: false, ...(match !== undefined && { match }), ...(locale !== undefined && { locale }) };
}

/** A template's text. What else the file held before, given as `previous`, stays. */
export function writeTemplate(regions: readonly Region[], previous = '', scope: TemplateScope = {}): string {
  checkNames(regions);
  const json = previous.trim() === '' ? {} : parseJson(previous);
  const others = Array.isArray(json) ? {} : (json as object);
  const hasFieldKeys = (region: Region): boolean =>
    Object.entries(region).some(([key, value]) => key in fieldKeys && value !== undefined);
  const version = { version: regions.some(hasFieldKeys) ? 2 : 1 };
  // The version is the first key, whatever the file said before.
  const text = `${JSON.stringify({ ...version, ...others, ...scope, regions, ...version }, null, 2)}\n`;
  return previous.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}

function checked<T>(schema: v.GenericSchema<unknown, T>, json: unknown): T {
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  const key = path.map((step) => (typeof step.key === 'number' ? `[${step.key}]` : `.${String(step.key)}`)).join('');
  throw new Failure('usage', key ? `${key.replace(/^\./, '')}: ${message}` : message);
}
