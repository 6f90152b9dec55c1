/** What a tool for agents is, whoever serves it. */
import * as v from 'valibot';
import { Failure } from '../page/failure';
import type { JobOptions } from '../protocol/rpc';
import type { Desk } from './desk';

export interface ToolAnswer {
  /** For a model to read. `data` says the same. */
  readonly text: string;
  readonly data: Readonly<Record<string, unknown>>;
  readonly png?: Uint8Array;
}

export interface Tool {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly input: v.GenericSchema;
  call(desk: Desk, input: unknown, job: JobOptions): Promise<ToolAnswer>;
}

interface ToolDefinition<Entries extends v.ObjectEntries> extends Pick<Tool, 'name' | 'title' | 'description'> {
  readonly input: Entries;
  run(desk: Desk, input: v.InferOutput<v.StrictObjectSchema<Entries, undefined>>, job: JobOptions): Promise<ToolAnswer>;
}

export function described<Schema extends v.GenericSchema>(
  schema: Schema,
  text: string,
): v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>> {
  return v.pipe(schema, v.description(text));
}

export function wholeNumber(least: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least));
}

export const pdfPath = described(v.string(), 'Path of the PDF, as list_pdfs or search_pdfs give it');
export const pageRange = described(
  v.string(),
  'Such as "3", "2-5" or "1,4-". Pages count from 1, not by printed label',
);

export function defineTool<Entries extends v.ObjectEntries>({
  input: entries,
  ...tool
}: ToolDefinition<Entries>): Tool {
  const input = v.strictObject(entries);
  const usage = Object.entries(entries)
    .map(([key, { type }]) => (type === 'optional' ? `${key}?` : key))
    .join(', ');
  return {
    name: tool.name,
    title: tool.title,
    description: tool.description,
    input,
    async call(desk, given, job) {
      const parsed = v.safeParse(input, forgiving(given ?? {}));
      if (parsed.success) return tool.run(desk, parsed.output, job);
      throw new Failure('usage', `${describeIssue(parsed.issues[0])}. ${tool.name} takes: ${usage}`);
    },
  };
}

/** The arguments that are text although they may look like numbers, and those that are numbers. */
const TEXT_KEYS = ['pages', 'section', 'figure', 'query'];
const NUMBER_KEYS = ['page', 'limit', 'maxChars'];

/** Models send null or "" for what they leave out, and are unsure whether a page is 3 or "3". */
function forgiving(given: unknown): unknown {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) return given;
  const converted = (key: string, value: unknown): unknown => {
    if (TEXT_KEYS.includes(key) && (typeof value === 'number' || (key === 'pages' && Array.isArray(value))))
      return String(value);
    return NUMBER_KEYS.includes(key) && typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  };
  const entries = Object.entries(given).filter(([, value]) => value !== null && value !== '');
  return Object.fromEntries(entries.map(([key, value]) => [key, converted(key, value)]));
}

function describeIssue(issue: v.BaseIssue<unknown>): string {
  const key = v.getDotPath(issue);
  if (key === null) return 'the arguments must be an object';
  if (issue.type !== 'strict_object') return `"${key}" is wrong: ${issue.message}`;
  return issue.expected === 'never' ? `there is no argument "${key}"` : `"${key}" is missing`;
}
