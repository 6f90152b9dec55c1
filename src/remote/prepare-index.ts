/** Makes the index behind an alias, or rebuilds it from what it stores. */
import * as v from 'valibot';
import { Failure } from '../page/failure';
import type { SearchSettings } from '../search/index/settings';
import type { StoredText } from '../search/postings/postings-writer';
import { listFiles, PAGE_DATA, pagesOf, readIndexState, searchIn, type IndexState } from './answers';
import { BulkWriter } from './bulk';
import { Refusal, type Connection } from './connection';
import { documentOf } from './document';
import { indexDefinition, MAX_NESTED, REVISION } from './mapping';
import { unpackHead } from './stored-format';

/** How many files, with all their pages, one request fetches during a rebuild. */
const COPIED_AT_ONCE = 10;
/**
 * Finds the number of zones in the error of a zone-aware cluster, which accepts only a number of copies that its zones
 * can share evenly.
 */
const ZONES = /awareness attributes \[(\d+)\]/;

/** Readers and publishers know only the alias. An index of another mapping is filled beside the old one, and then takes its place. */
export async function prepareIndex(
  connection: Connection,
  settings: SearchSettings,
  wantedShards: number | undefined,
): Promise<void> {
  const { index: alias, url } = connection.address;
  const old = await readIndexState(connection);
  const shards = wantedShards ?? old?.shards ?? 1;
  if (old && old.revision > REVISION)
    throw new Failure('usage', `${url}: it was published by a later release of PDF Loupe; update yours`);
  if (old?.revision === REVISION && old.shards === shards) return;

  const name = `${alias}-r${REVISION}-s${shards}`;
  await createIndex(connection, name, shards, old ? {} : { [alias]: {} });
  if (!old) return;
  await copyFiles(connection, old, name, settings);
  const actions = [{ add: { index: name, alias } }, { remove: { index: decodeURIComponent(old.name), alias } }];
  await connection.ask({ method: 'POST', path: '/_aliases', body: { actions } }, v.unknown());
  await connection.ask({ method: 'DELETE', path: `/${old.name}` }, v.unknown());
}

async function createIndex(connection: Connection, name: string, shards: number, aliases: object): Promise<void> {
  const create = (replicas: number): Promise<unknown> =>
    connection.ask(
      { method: 'PUT', path: `/${name}`, body: { ...indexDefinition(shards, replicas), aliases } },
      v.unknown(),
    );
  await create(1)
    .catch((error: unknown) => {
      const zones = error instanceof Refusal && ZONES.exec(error.message)?.[1];
      if (!zones) throw error;
      return create(Number(zones) - 1);
    })
    .catch((error: unknown) => {
      // The index may exist already: another publisher has just created it, or a killed run left it behind.
      if (!(error instanceof Refusal && error.type === 'resource_already_exists_exception')) throw error;
    });
}

/**
 * Copies the files of all folders to the new index. It repeats until both indexes agree, since others may publish
 * meanwhile.
 */
async function copyFiles(
  connection: Connection,
  old: IndexState,
  target: string,
  settings: SearchSettings,
): Promise<void> {
  const stampsIn = async (index: string): Promise<Map<string, string | undefined>> => {
    const stamps = new Map<string, string | undefined>();
    for await (const { _id, fields } of listFiles(connection, index, { match_all: {} }))
      stamps.set(_id, fields.stamp?.[0]);
    return stamps;
  };
  for (;;) {
    const wanted = await stampsIn(old.name);
    const copied = await stampsIn(target);
    const missing = [...wanted.keys()].filter((id) => wanted.get(id) !== copied.get(id));
    const gone = [...copied.keys()].filter((id) => !wanted.has(id));
    if (missing.length + gone.length === 0) return;
    const writer = new BulkWriter(connection, target, false);
    for (const id of gone) await writer.add(id, id);
    for (let from = 0; from < missing.length; from += COPIED_AT_ONCE) {
      const allPages = {
        nested: { path: 'pages', query: { match_all: {} }, inner_hits: { ...PAGE_DATA, size: MAX_NESTED } },
      };
      const query = { bool: { filter: [{ ids: { values: missing.slice(from, from + COPIED_AT_ONCE) } }, allPages] } };
      const { hits } = await searchIn(
        connection,
        old.name,
        { query, size: COPIED_AT_ONCE, stored_fields: ['head'] },
        false,
      );
      for (const hit of hits.hits) {
        const head = unpackHead(hit.fields.head?.[0] ?? '');
        const pages: StoredText[] = [...pagesOf(hit)].sort(([a], [b]) => a - b).map(([, page]) => page);
        await writer.add(hit._id, head.file.path, documentOf(head, pages, settings));
      }
    }
    await writer.flush();
    const failure = writer.failed.at(0);
    if (failure)
      throw new Failure(
        'unreadable',
        `${failure.path} cannot be copied to the new index, so the old one stays: ${failure.message}`,
      );
  }
}
