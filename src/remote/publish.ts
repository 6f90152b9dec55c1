/** Brings a remote index in line with one folder. It keeps no state of its own, so a run that was killed is simply run again. */
import { createHash } from 'node:crypto';
import type { PublishReport } from '../protocol/remote';
import type { SearchIndex } from '../search/index/search-index';
import type { DocumentFile } from '../search/segments/segment';
import { listFiles, readIndexState, refresh } from './answers';
import { BulkWriter } from './bulk';
import type { Connection } from './connection';
import { documentOf } from './document';
import { prepareIndex } from './prepare-index';
import { refuseOwnAnalysis, type FileHead } from './stored-file';

/** The length of a document's id or stamp in base64 characters, which is about 160 bits. */
const DIGEST_LENGTH = 27;

export interface PublishedFolder {
  /** The name that distinguishes this folder from the others in the remote index. */
  readonly name: string;
  readonly index: SearchIndex;
  /** The files of the local index to send, with their paths in the folder. */
  readonly files: readonly DocumentFile[];
  /** The paths of the files that are there and could not be read. What the index has of them stays. */
  readonly unread: readonly string[];
  /** The paths of the locked files whose text must be removed from the remote index. */
  readonly withheld: readonly string[];
  /** Whether a file that was not found would be in a subfolder that cannot be read. */
  isOutOfReach(path: string): boolean;
  /** Runs work that reads from the local cache. */
  read<T>(work: () => T): Promise<T>;
}

/** What publishing would do. */
export interface Plan {
  readonly additions: readonly { id: string; stamp: string; file: DocumentFile }[];
  readonly removals: readonly { id: string; path: string; isWithheld: boolean }[];
  readonly unchanged: number;
  /** The paths of the files that stay in the index although they could not be read. */
  readonly kept: readonly string[];
  /** How many files the index has under the folder's name. */
  readonly before: number;
}

/** Works out which files publishing would add and remove, without changing the index. */
export async function planPublication(connection: Connection, folder: PublishedFolder): Promise<Plan> {
  const { schema } = folder.index;
  refuseOwnAnalysis(schema.settings);
  const known = new Map<string, { path: string; stamp: string | undefined }>();
  if (await readIndexState(connection)) {
    const listed = listFiles(connection, connection.address.index, { term: { folder: folder.name } });
    for await (const { _id, fields } of listed)
      known.set(_id, { path: fields.path?.[0] ?? '', stamp: fields.stamp?.[0] });
  }
  const before = known.size;
  const additions = folder.files.flatMap((file) => {
    const id = digest(folder.name, file.path.normalize());
    const stamp = digest(file.key, file.path, schema.format);
    const isUnchanged = known.get(id)?.stamp === stamp;
    known.delete(id);
    return isUnchanged ? [] : { id, stamp, file };
  });
  const isUnread = amongOrInside(folder.unread);
  const isWithheld = amongOrInside(folder.withheld);
  const kept: string[] = [];
  const removals = [...known].flatMap(([id, { path }]) => {
    if (isWithheld(path) || !(isUnread(path) || folder.isOutOfReach(path)))
      return { id, path, isWithheld: isWithheld(path) };
    kept.push(path);
    return [];
  });
  removals.sort((a, b) => (a.path < b.path ? -1 : 1));
  return { additions, removals, unchanged: folder.files.length - additions.length, kept: kept.sort(), before };
}

/**
 * Carries out a plan. `shards` changes the index's number of shards, if given. `onFile` is told how many files are
 * done.
 */
export async function publish(
  connection: Connection,
  folder: PublishedFolder,
  { additions, removals, unchanged, kept }: Plan,
  { shards, onFile }: { shards?: number; onFile?: (done: number) => void } = {},
): Promise<PublishReport> {
  const alias = connection.address.index;
  await prepareIndex(connection, folder.index.schema.settings, shards);
  const writer = new BulkWriter(connection, alias, true);
  const changed: PublishReport['failed'][number][] = [];
  for (const [done, { id, stamp, file }] of additions.entries()) {
    onFile?.(unchanged + done);
    const document = await folder.read(() => readDocument(folder, file, id, stamp));
    if (document) await writer.add(id, file.path, document);
    else changed.push({ path: file.path, message: 'it changed while the folder was being published' });
  }
  for (const { id, path } of removals) await writer.add(id, path);
  await writer.flush();
  await refresh(connection, alias);
  return {
    published: writer.written,
    unchanged,
    removed: writer.removed,
    kept,
    failed: [...changed, ...writer.failed],
  };
}

/** Makes a test of whether a path is one of `paths`, or a PDF attached to one of them (as in `outer.pdf/inner.pdf`). */
function amongOrInside(paths: readonly string[]): (path: string) => boolean {
  const known = new Set(paths.map((path) => path.normalize()));
  return (path) =>
    path
      .normalize()
      .split('/')
      .some((_, i, parts) => known.has(parts.slice(0, i + 1).join('/')));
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

function digest(...parts: readonly string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, DIGEST_LENGTH);
}
