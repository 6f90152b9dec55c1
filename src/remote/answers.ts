/** The parts of OpenSearch's answers that are read. */
import * as v from 'valibot';
import { Failure } from '../page/failure';
import type { StoredText } from '../search/postings/postings-writer';
import { NOT_FOUND, reasonOf, Refusal, serverError, type Connection } from './connection';
import { FORMAT } from './mapping';
import { unpackPage } from './stored-format';

/** How many files one request lists. */
const LISTED_AT_ONCE = 5000;

const total = v.object({ value: v.number() });
const one = <Schema extends v.GenericSchema>(schema: Schema): v.TupleSchema<[Schema], undefined> => v.tuple([schema]);
const pageHit = v.object({ fields: v.object({ 'pages.number': one(v.number()), 'pages.data': one(v.string()) }) });
const fileHit = v.object({
  _id: v.string(),
  _score: v.nullish(v.number()),
  sort: v.optional(v.array(v.unknown())),
  fields: v.optional(
    v.object({
      head: v.optional(one(v.string())),
      stamp: v.optional(one(v.string())),
      path: v.optional(one(v.string())),
      identities: v.optional(v.array(v.string())),
      facets: v.optional(v.array(v.string())),
      created: v.optional(v.array(v.number())),
      modified: v.optional(v.array(v.number())),
    }),
    {},
  ),
  inner_hits: v.optional(v.record(v.string(), v.object({ hits: v.object({ total, hits: v.array(pageHit) }) })), {}),
});
const buckets = v.object({
  doc_count_error_upper_bound: v.optional(v.number(), 0),
  buckets: v.array(v.object({ key: v.string(), doc_count: v.number() })),
});
const searchAnswer = v.object({
  timed_out: v.boolean(),
  _shards: v.object({
    total: v.number(),
    successful: v.number(),
    failures: v.optional(v.array(v.object({ reason: serverError })), []),
  }),
  hits: v.object({ total: v.optional(total), hits: v.array(fileHit) }),
  aggregations: v.optional(v.record(v.string(), buckets), {}),
});
const meta = v.object({ format: v.number(), revision: v.number(), shards: v.number() });
const mappings = v.record(
  v.string(),
  v.object({ mappings: v.object({ _meta: v.optional(v.object({ pdfLoupe: v.optional(meta) })) }) }),
);

export type FileHit = v.InferOutput<typeof fileHit>;
export type SearchAnswer = v.InferOutput<typeof searchAnswer>;
export type IndexState = v.InferOutput<typeof meta> & { readonly name: string };

/** The `inner_hits` options that make a nested query return the number and stored data of each page. */
export const PAGE_DATA = { _source: false, stored_fields: ['pages.data'], docvalue_fields: ['pages.number'] };

/**
 * Runs a search. The server turns to a replica only in a search's first phase. If a node goes in a later one, the
 * answer lacks that node's shards, so the search is made again. After the last try the answer is returned even if it is
 * incomplete.
 */
export async function searchIn(
  connection: Connection,
  index: string,
  body: object,
  allowsPartial: boolean,
): Promise<SearchAnswer> {
  // Document frequencies are counted over all shards, and one copy of each answers all requests, so that scores and
  // pages of results agree.
  const querystring = {
    search_type: 'dfs_query_then_fetch',
    preference: 'pdf-loupe',
    allow_partial_search_results: allowsPartial,
  };
  for (let tried = 1; ; tried++) {
    const answer = await connection.ask({ method: 'POST', path: `/${index}/_search`, querystring, body }, searchAnswer);
    const hasAllShards = answer._shards.successful >= answer._shards.total;
    if (hasAllShards || tried >= connection.options.tries) return answer;
    await connection.pause(tried);
  }
}

/** Why an answer may lack files. */
export function gapsIn({ timed_out: timedOut, _shards: { total: all, successful, failures } }: SearchAnswer): string[] {
  const reason = failures.length > 0 ? ` (${reasonOf(failures[0].reason)})` : '';
  return [
    ...(timedOut ? ['the search ran out of time, so files may be missing'] : []),
    ...(successful < all ? [`${all - successful} of ${all} shards failed${reason}, so files may be missing`] : []),
  ];
}

export function pagesOf({ inner_hits: lists }: FileHit): Map<number, StoredText> {
  const hits = Object.values(lists).flatMap((list) => list.hits.hits);
  return new Map(hits.map(({ fields }) => [fields['pages.number'][0], unpackPage(fields['pages.data'][0])]));
}

/** The index behind the address's alias. Undefined if there is none. */
export async function readIndexState(connection: Connection): Promise<IndexState | undefined> {
  const { index, url } = connection.address;
  const found = await connection
    .ask({ method: 'GET', path: `/${index}/_mapping` }, mappings)
    .catch((error: unknown) => {
      if (!(error instanceof Refusal && error.status === NOT_FOUND)) throw error;
    });
  if (!found) return undefined;
  const [[name, definition] = [], ...others] = Object.entries(found);
  const state = definition?.mappings._meta?.pdfLoupe;
  if (!name || !state || others.length > 0)
    throw new Failure('usage', `${url}: this index was not made by "pdf-loupe publish"; choose another name`);
  if (state.format !== FORMAT)
    throw new Failure('usage', `${url}: it was published by a later release of PDF Loupe; update yours`);
  return { ...state, name: encodeURIComponent(name) };
}

export async function* listFiles(connection: Connection, index: string, query: object): AsyncGenerator<FileHit> {
  await refresh(connection, index);
  const body = {
    query,
    size: LISTED_AT_ONCE,
    sort: ['id'],
    _source: false,
    docvalue_fields: ['stamp', 'path'],
    track_total_hits: false,
  };
  for (let after: unknown[] | undefined; ;) {
    const { hits } = (await searchIn(connection, index, { ...body, search_after: after }, false)).hits;
    yield* hits;
    if (hits.length < LISTED_AT_ONCE) return;
    after = hits[hits.length - 1].sort;
  }
}

export function refresh(connection: Connection, index: string): Promise<unknown> {
  return connection.ask({ method: 'POST', path: `/${index}/_refresh` }, v.unknown());
}
