/**
 * A file is one document, with its pages nested in it, so that it is replaced whole or not at all. Words are sent as our own
 * analyzer splits and folds them, so the server needs no plugin and agrees with a local index.
 */
import { BODY, WORD_FIELDS } from '../search/index/schema';

/**
 * The version of what a file's `head` and a page's `data` hold, which `stored-format.ts` defines. A release reads only
 * its own format.
 */
export const FORMAT = 1;
/** The version of the mapping and of how words are split. A newer publisher rebuilds an index from what it stores. */
export const REVISION = 1;
/** The most nested documents (pages and custom values) that one file may have. */
export const MAX_NESTED = 200_000;
/** The gap in positions between two values of a field, so that no phrase matches across them. */
const VALUE_GAP = 1000;

const words = { type: 'text', analyzer: 'whitespace', position_increment_gap: VALUE_GAP };
const keyword = { type: 'keyword' };
const number = { type: 'double' };
const flag = { type: 'boolean' };
const stored = { type: 'binary', store: true };

/** The body of the request that creates an index. A cluster with too few nodes keeps fewer `replicas`. */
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
