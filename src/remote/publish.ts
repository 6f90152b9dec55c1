/** Brings a remote index in line with one folder. It keeps no state of its own, so a run that was killed is simply run again. */
import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { Failure } from '../page/failure';
import type { PublishReport } from '../protocol/remote';
import type { DocumentFile } from '../search/segments/segment';
import type { SearchIndex } from '../search/index/search-index';
import type { SearchSettings } from '../search/index/settings';
import type { StoredText } from '../search/postings/postings-writer';
import { PAGE_DATA, pagesOf, readIndexState, searchIn, type FileHit, type IndexState } from './answers';
import { BulkWriter } from './bulk';
import { Refusal, type Connection } from './connection';
import { documentOf } from './document';
import { indexDefinition, MAX_NESTED, REVISION } from './mapping';
import { refuseOwnAnalysis, type FileHead } from './stored-file';
import { unpackHead } from './stored-format';

/** How many files one request lists, and how many it brings whole. */
const [LISTED_AT_ONCE, COPIED_AT_ONCE] = [5000, 10];
/** A file with one of these is there, and may be readable again next time. */
const PASSING_PROBLEMS = ['unavailable', 'online-only', 'timed-out'];
/** Long enough for a cluster to get over the loss of a node. */
export const PUBLISHING_PATIENCE = { timeoutMs: 120_000, tries: 10 };

export interface PublishedFolder {
  /** Tells it from the other folders in the index. */
  readonly name: string;
  readonly index: SearchIndex;
  /** The files of that index to send, with their paths in the folder. */
  readonly files: readonly DocumentFile[];
  /** What the index has of a file that cannot be read just now stays. */
  readonly problems: readonly { path: string; status: string }[];
  /** Runs work that reads from the local cache. */
  read<T>(work: () => T): Promise<T>;
}

/** `shards` changes the index's, and is otherwise left as it is. */
export async function publish(
  connection: Connection,
  folder: PublishedFolder,
  shards?: number,
  onFile?: (done: number) => void,
): Promise<PublishReport> {
  const { schema } = folder.index;
  const alias = connection.address.index;
  refuseOwnAnalysis(schema.settings);
  await prepareIndex(connection, schema.settings, shards);
  const known = new Map<string, FileHit['fields']>();
  for await (const { _id, fields } of listFiles(connection, alias, { term: { folder: folder.name } }))
    known.set(_id, fields);

  const writer = new BulkWriter(connection, alias, true);
  let unchanged = 0;
  for (const [done, file] of folder.files.entries()) {
    const id = digest(folder.name, file.path.normalize());
    const stamp = digest(file.key, file.path, schema.format);
    const isKnown = known.get(id)?.stamp?.[0] === stamp;
    known.delete(id);
    onFile?.(done);
    if (isKnown) unchanged++;
    else await writer.add(id, file.path, await folder.read(() => readDocument(folder, file, id, stamp)));
  }
  const unavailable = new Set(
    folder.problems.flatMap(({ path, status }) => (PASSING_PROBLEMS.includes(status) ? path : [])),
  );
  for (const [id, { path: [path] = [''] }] of known) if (!unavailable.has(path)) await writer.add(id, path);
  await writer.flush();
  await refresh(connection, alias);
  return { published: writer.written, unchanged, removed: writer.removed, failed: writer.failed };
}

function readDocument(
  { name, index }: PublishedFolder,
  { id: localId, path }: DocumentFile,
  id: string,
  stamp: string,
): object | undefined {
  const document = index.get(localId);
  if (!document) return undefined;
  const { content, file } = document;
  const { info, labels, sections, fonts, scanned, recognized } = content;
  const head: FileHead = {
    folder: name,
    file: { id, path, size: file.size, key: file.key },
    stamp,
    facts: { info, labels, sections, fonts, scanned, recognized },
    words: file.words,
  };
  return documentOf(
    head,
    Array.from({ length: file.pages }, (_, i) => content.text(i + 1)),
    index.schema.settings,
  );
}

/** Readers and publishers know only the alias. An index of another mapping is filled beside the old one, and then takes its place. */
async function prepareIndex(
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
  const body = { ...indexDefinition(shards), ...(!old && { aliases: { [alias]: {} } }) };
  await connection.ask({ method: 'PUT', path: `/${name}`, body }, v.unknown()).catch((error: unknown) => {
    // Another publisher has just made it, or a run that was killed.
    if (!(error instanceof Refusal && error.type === 'resource_already_exists_exception')) throw error;
  });
  if (!old) return;
  await copyFiles(connection, old, name, settings);
  const actions = [{ add: { index: name, alias } }, { remove: { index: decodeURIComponent(old.name), alias } }];
  await connection.ask({ method: 'POST', path: '/_aliases', body: { actions } }, v.unknown());
  await connection.ask({ method: 'DELETE', path: `/${old.name}` }, v.unknown());
}

/** Of all folders, until the two indexes agree, since others may publish meanwhile. */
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
    const [wanted, copied] = [await stampsIn(old.name), await stampsIn(target)];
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

async function* listFiles(connection: Connection, index: string, query: object): AsyncGenerator<FileHit> {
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

function refresh(connection: Connection, index: string): Promise<unknown> {
  return connection.ask({ method: 'POST', path: `/${index}/_refresh` }, v.unknown());
}

function digest(...parts: readonly string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 27);
}
