/** The index as OpenSearch's and Elasticsearch's Bulk API takes it. */
import { groupBy } from '../page/statistics';
import type { SearchDocument } from './index/document';
import { BODY, WORD_FIELDS, type Schema } from './index/schema';
import type { SearchIndex } from './index/search-index';

export const DEFAULT_INDEX_NAME = 'pdf-loupe';
const VALUE_TYPES: Readonly<Record<string, string>> = {
  created: 'date',
  modified: 'date',
  pages: 'integer',
  size: 'long',
  location: 'geo_point',
};
/** The mapping of a short text field, which can also be used for sorting and aggregations. */
const WORDS = { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 256 } } };

/** A server takes 1,000 fields by default, and a custom key makes two. */
const MAX_CUSTOM_FIELDS = 400;
/** Holds the custom keys that have no field of their own, as `{key, value}`. */
const OTHER_KEYS = 'info_other';

const namesByIndex = new WeakMap<SearchIndex, { version: number; names: Map<string, string> }>();

/** The exported name of each text field. Only the commonest custom keys get a field, and no two fields share a name. */
function exportedNames(index: SearchIndex): ReadonlyMap<string, string> {
  const known = namesByIndex.get(index);
  if (known?.version === index.version) return known.names;
  const { schema, documents } = index;
  const uses = groupBy(
    documents.flatMap(({ values }) => [...new Set(values.map(({ field }) => field))]),
    (field) => field,
  );
  const usesOf = (field: string): number => uses.get(field)?.length ?? 0;
  const custom = [...uses.keys()].filter((field) => !WORD_FIELDS.includes(field)).sort();
  const named = custom.sort((a, b) => usesOf(b) - usesOf(a)).slice(0, MAX_CUSTOM_FIELDS);
  const taken = new Set([OTHER_KEYS, ...Object.keys(VALUE_TYPES).map((field) => valueName(schema, field))]);
  const names = new Map<string, string>();
  // A key that needs no change keeps its name.
  const isChanged = (field: string): number => Number(schema.nameOf(field).includes('.'));
  for (const field of [...WORD_FIELDS, ...named.sort().sort((a, b) => isChanged(a) - isChanged(b))]) {
    const plain = valueName(schema, field);
    const wanted = plain.trim() === '' || Object.hasOwn(VALUE_TYPES, plain) ? `info_${plain.trim()}` : plain;
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
    taken.add(name);
    names.set(field, name);
  }
  namesByIndex.set(index, { version: index.version, names });
  return names;
}

/**
 * A field's name, made safe to export. The server reads a dot as a nested object, and reserves names that begin with
 * `_`.
 */
function valueName(schema: Schema, field: string): string {
  const name = schema.nameOf(field).replaceAll('.', '_');
  return name.startsWith('_') ? `info_${name}` : name;
}

function isWanted(schema: Schema, field: string): boolean {
  return schema.isIndexed(field) || schema.isStored(field);
}

/** The action and the source of one PDF, a line for each. */
export function bulkLines(index: SearchIndex, document: SearchDocument, indexName: string, id: string): string {
  const { content, file, values } = document;
  const { created, modified, pages, location } = content.info;
  const { schema } = index;
  const names = exportedNames(index);
  const source = new Map<string, unknown>();
  const others: { key: string; value: string }[] = [];
  for (const field of new Set(values.map((value) => value.field))) {
    const texts = values.flatMap((value) => (value.field === field ? value.text : []));
    const name = names.get(field);
    if (name && isWanted(schema, field)) source.set(name, texts.length === 1 ? texts[0] : texts);
    else if (schema.isIndexed(field) && schema.isStored(field))
      others.push(...texts.map((value) => ({ key: field, value })));
  }
  if (others.length > 0) source.set(OTHER_KEYS, others);
  for (const [field, value] of Object.entries({ created, modified, pages, size: file.size, location })) {
    if (value !== null && isWanted(schema, field)) source.set(valueName(schema, field), value);
  }
  if (isWanted(schema, BODY)) {
    source.set(names.get(BODY) ?? BODY, Array.from({ length: pages }, (_, i) => content.text(i + 1).text).join('\f'));
  }
  return `${JSON.stringify({ index: { _index: indexName, _id: id } })}\n${JSON.stringify(Object.fromEntries(source))}\n`;
}

/** The body of the request that creates the index. */
export function bulkMapping(index: SearchIndex): object {
  const { schema } = index;
  const wordType = (field: string): object =>
    field === BODY ? { type: 'text' } : schema.analyzerOf(field) === 'keyword' ? WORDS.fields.keyword : WORDS;
  const fields = [
    ...[...exportedNames(index)].map(([field, name]) => ({ field, name, type: wordType(field) })),
    { field: OTHER_KEYS, name: OTHER_KEYS, type: { properties: { key: WORDS.fields.keyword, value: WORDS } } },
    ...Object.entries(VALUE_TYPES).map(([field, type]) => ({
      field,
      name: valueName(schema, field),
      type: { type },
    })),
  ].filter(({ field }) => isWanted(schema, field));
  const excludes = fields.flatMap(({ field, name }) => (schema.isStored(field) ? [] : name));
  return {
    mappings: {
      // A custom key that looks like a date in one file need not be one in the next.
      date_detection: false,
      ...(excludes.length > 0 && { _source: { excludes } }),
      properties: Object.fromEntries(
        fields.map(({ field, name, type }) => [name, { ...type, ...(!schema.isIndexed(field) && { index: false }) }]),
      ),
    },
  };
}
