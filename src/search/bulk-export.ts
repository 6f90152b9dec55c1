/** The index as OpenSearch's and Elasticsearch's Bulk API takes it. */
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
/** Short values, which can be sorted and counted by as well. */
const WORDS = { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 256 } } };

/** A dot would make an object of a name, and names that begin with `_` are the engine's own. */
function exportedName(schema: Schema, field: string, isValue = false): string {
  const name = schema.nameOf(field).replaceAll('.', '_');
  return name.startsWith('_') || (!isValue && Object.hasOwn(VALUE_TYPES, name)) ? `info_${name}` : name;
}

function isWanted(schema: Schema, field: string): boolean {
  return schema.isIndexed(field) || schema.isStored(field);
}

/** The action and the source of one PDF, a line for each. */
export function bulkLines(schema: Schema, document: SearchDocument, indexName: string, id: string): string {
  const { content, file, values } = document;
  const { created, modified, pages, location } = content.info;
  const source = new Map<string, unknown>();
  for (const field of new Set(values.map((value) => value.field))) {
    const texts = values.flatMap((value) => (value.field === field ? value.text : []));
    if (isWanted(schema, field)) source.set(exportedName(schema, field), texts.length === 1 ? texts[0] : texts);
  }
  for (const [field, value] of Object.entries({ created, modified, pages, size: file.size, location })) {
    if (value !== null && isWanted(schema, field)) source.set(exportedName(schema, field, true), value);
  }
  if (isWanted(schema, BODY)) {
    source.set(
      exportedName(schema, BODY),
      Array.from({ length: pages }, (_, i) => content.text(i + 1).text).join('\f'),
    );
  }
  return `${JSON.stringify({ index: { _index: indexName, _id: id } })}\n${JSON.stringify(Object.fromEntries(source))}\n`;
}

/** The body of the request that creates the index. */
export function bulkMapping({ schema, documents }: SearchIndex): object {
  const present = new Set([...WORD_FIELDS, ...documents.flatMap(({ values }) => values.map(({ field }) => field))]);
  const wordType = (field: string): object =>
    field === BODY ? { type: 'text' } : schema.analyzerOf(field) === 'keyword' ? WORDS.fields.keyword : WORDS;
  const fields = [
    ...[...present].map((field) => ({ field, name: exportedName(schema, field), type: wordType(field) })),
    ...Object.entries(VALUE_TYPES).map(([field, type]) => ({
      field,
      name: exportedName(schema, field, true),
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
