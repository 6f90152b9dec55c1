import * as v from 'valibot';
import { Failure, messageOf } from '../page/failure';
import { parsePageRange } from '../page/page-range';
import { TEXT_MODES } from '../page/text-model';
import { parseJson } from './json';
import { TABLE_METHODS, checkNames, type Region, type Template } from './region';
import { fromTabula, tabulaTemplate } from './tabula';

export const TEMPLATE_VERSION = 1;

const must = (what: string) => (issue: { received: string }) =>
  issue.received === 'undefined' ? 'it is missing' : `it must be ${what}, not ${issue.received}`;
const coordinate = v.pipe(v.number(must('a number')), v.finite(must('a number')));
const length = v.pipe(coordinate, v.gtValue(0, must('above 0')));
const oneOf = <T extends string | boolean>(values: readonly T[]): v.GenericSchema<unknown, T> =>
  v.custom<T>((value) => values.includes(value as T), must(`one of ${values.join(', ')}`));

export const regionSchema: v.GenericSchema<unknown, Region> = v.looseObject(
  {
    name: v.optional(v.string(must('a string'))),
    pages: v.optional(
      v.pipe(
        v.union([v.string(), v.number()], must('a page range such as "1,4-"')),
        v.rawCheck(({ dataset, addIssue }) => {
          try {
            if (dataset.typed) parsePageRange(String(dataset.value));
          } catch (error) {
            addIssue({ message: messageOf(error) });
          }
        }),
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
  },
  must('an object'),
);

const nativeTemplate = v.looseObject(
  {
    version: v.optional(
      v.literal(
        TEMPLATE_VERSION,
        ({ received }) => `this PDF Loupe reads version ${TEMPLATE_VERSION}, not ${received}`,
      ),
    ),
    regions: v.array(regionSchema, must('a list')),
  },
  must('an object with "regions", or the list that Tabula saves'),
);

/** Reads a template of our own or of Tabula. A fault is a usage failure that names the key and the cause. */
export function parseTemplate(text: string): Template {
  const json = parseJson(text);
  if (Array.isArray(json)) return { regions: checked(tabulaTemplate, json).map(fromTabula), fromTop: true };
  checked(nativeTemplate, json);
  // The regions as they were written, which keeps the order of their keys.
  const { regions } = json as { regions: Region[] };
  checkNames(regions);
  return { regions, fromTop: false };
}

/** A template's text. What else the file held before, given as `previous`, stays. */
export function writeTemplate(regions: readonly Region[], previous = ''): string {
  checkNames(regions);
  const json = previous.trim() === '' ? {} : parseJson(previous);
  const others = Array.isArray(json) ? {} : (json as object);
  const text = `${JSON.stringify({ version: TEMPLATE_VERSION, ...others, regions }, null, 2)}\n`;
  return previous.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}

function checked<T>(schema: v.GenericSchema<unknown, T>, json: unknown): T {
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  const key = path.map((step) => (typeof step.key === 'number' ? `[${step.key}]` : `.${String(step.key)}`)).join('');
  throw new Failure('usage', key ? `${key.replace(/^\./, '')}: ${message}` : message);
}
