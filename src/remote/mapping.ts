/**
 * A file is one document, with its pages nested in it, so that it is replaced whole or not at all. Words are sent as our own
 * analyzer splits and folds them, so the server needs no plugin and agrees with a local index.
 */
import { BODY, WORD_FIELDS } from '../search/index/schema';

/** Of what a file's `head` and a page's `data` hold, which `stored-format.ts` defines. A release reads only its own. */
export const FORMAT = 1;
/** Of the mapping and the words. A newer publisher rebuilds an index from what it stores. */
export const REVISION = 1;
/** Of pages and custom values in one file. */
export const MAX_NESTED = 200_000;
/** No phrase runs from one value of a field into the next. */
const VALUE_GAP = 1000;

const words = { type: 'text', analyzer: 'whitespace', position_increment_gap: VALUE_GAP };
const keyword = { type: 'keyword' };
const number = { type: 'double' };
const flag = { type: 'boolean' };
const stored = { type: 'binary', store: true };

/** A cluster with too few nodes keeps fewer `replicas`. */
export function indexDefinition(shards: number, replicas: number): { settings: object; mappings: object } {
  const fields = WORD_FIELDS.filter((field) => field !== BODY);
  return {
    settings: {
      number_of_shards: shards,
      auto_expand_replicas: `0-${replicas}`,
      codec: 'best_compression',
      'mapping.nested_objects.limit': MAX_NESTED,
      max_inner_result_window: MAX_NESTED,
    },
    mappings: {
      _meta: { pdfLoupe: { format: FORMAT, revision: REVISION, shards } },
      dynamic: 'strict',
      _source: { includes: ['folder', 'path', 'stamp'] },
      properties: {
        id: keyword,
        folder: keyword,
        path: keyword,
        stamp: keyword,
        identities: keyword,
        sortName: keyword,
        fieldNames: keyword,
        facets: { ...keyword, ignore_above: 4096 },
        flags: keyword,
        pageCount: number,
        size: number,
        created: number,
        modified: number,
        location: { type: 'geo_point' },
        head: stored,
        text: words,
        words: { properties: Object.fromEntries(fields.map((field) => [field, words])) },
        custom: { type: 'nested', properties: { name: keyword, words, number, date: number } },
        pages: {
          type: 'nested',
          properties: {
            number,
            isLast: flag,
            weight: number,
            text: words,
            bridges: words,
            headings: words,
            prominent: words,
            notes: words,
            data: stored,
          },
        },
      },
    },
  };
}
