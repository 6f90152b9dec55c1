import { join } from 'node:path';
import { Failure } from '../../page/failure';
import type { Publication, PublicationPlan, PublishReport, RemoteTarget } from '../../protocol/remote';
import { throwIfCancelled, type JobOptions } from '../../protocol/rpc';
import type { FileProblem } from '../../protocol/status';
import { parseAddress } from '../../remote/address';
import { readIndexState } from '../../remote/answers';
import { Connection } from '../../remote/connection';
import { planPublication, publish, type PublishedFolder } from '../../remote/publish';
import { refuseOwnAnalysis } from '../../remote/stored-file';
import type { SearchSettings } from '../../search/index/settings';
import type { DocumentFile } from '../../search/segments/segment';
import type { Library } from '../indexing/library';
import { containerIds } from '../../protocol/files';

/** How many times a request is made: enough for a cluster to get over the loss of a node. */
const TRIES = 10;

/** Publishes the folders of a library, one at a time. */
export class Publisher {
  #running: AbortController | undefined;

  /** `mayBeUnlocked` tells whether an encrypted file's text may have been read with a password. */
  constructor(
    private readonly library: Library,
    private readonly mayBeUnlocked: (id: string) => boolean,
  ) {}

  count(idPrefix: string): { files: number; locked: number } {
    const files = this.#filesOf(idPrefix);
    return { files: files.length, locked: files.filter(({ id }) => this.#isLocked(id)).length };
  }

  plan(target: RemoteTarget, publication: Publication, { signal }: JobOptions): Promise<PublicationPlan> {
    return withConnection(target, signal, async (connection) => {
      const { additions, ...plan } = await planPublication(connection, this.#folderOf(publication));
      return { ...plan, additions: additions.map(({ file }) => file.path) };
    });
  }

  async publish(target: RemoteTarget, publication: Publication, job: JobOptions): Promise<PublishReport> {
    if (this.#running) throw new Failure('usage', 'a folder is being published already');
    throwIfCancelled(job.signal);
    const folder = this.#folderOf(publication);
    const running = (this.#running = new AbortController());
    job.signal?.addEventListener('abort', () => running.abort());
    const onFile = (done: number): void => {
      throwIfCancelled(running.signal);
      job.onProgress?.(done, folder.files.length);
    };
    return withConnection(target, running.signal, async (connection) => {
      const plan = await planPublication(connection, folder);
      if (plan.removals.length > (publication.maxRemovals ?? Infinity))
        throw new Failure('unreadable', 'more files have gone from the folder meanwhile, so nothing was changed');
      return publish(connection, folder, plan, { shards: publication.shards, onFile });
    }).finally(() => (this.#running = undefined));
  }

  stop(): void {
    this.#running?.abort();
  }

  #folderOf({ name, folder, includeLocked }: Publication): PublishedFolder {
    const { library } = this;
    const { idPrefix, pathOf, idOf } = namingOf(folder);
    const files = this.#filesOf(idPrefix);
    const isSent = ({ id }: DocumentFile): boolean => includeLocked || !this.#isLocked(id);
    const leftOut = library.status.problems.filter(({ id }) => id.startsWith(idPrefix) && !library.index.get(id));
    const isWithheld = ({ status }: FileProblem): boolean => status === 'locked' && !includeLocked;
    return {
      name,
      index: library.index,
      files: files.filter(isSent).map((file) => ({ ...file, path: pathOf(file) })),
      unread: leftOut.filter((problem) => !isWithheld(problem)).map(pathOf),
      withheld: [...leftOut.filter(isWithheld), ...files.filter((file) => !isSent(file))].map(pathOf),
      isOutOfReach: (path) => library.isOutOfReach(idOf(path)),
      read: library.withRepair.bind(library),
    };
  }

  #filesOf(idPrefix: string): DocumentFile[] {
    return this.library.index.documents.flatMap(({ file }) => (file.id.startsWith(idPrefix) ? file : []));
  }

  /** Whether a file's text may have needed a password: its own, or that of a PDF that it is attached to. */
  #isLocked(id: string): boolean {
    return [id, ...containerIds(id)].some(
      (fileId) => this.library.index.get(fileId)?.file.encrypted && this.mayBeUnlocked(fileId),
    );
  }
}

/** Fails if nothing can be published to the index with these settings. */
export function checkPublishable(target: RemoteTarget, settings: SearchSettings): Promise<void> {
  return withConnection(target, undefined, async (connection) => {
    refuseOwnAnalysis(settings);
    await readIndexState(connection);
  });
}

async function withConnection<T>(
  target: RemoteTarget,
  signal: AbortSignal | undefined,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = Connection.open(parseAddress(target.url), { ...target, tries: TRIES });
  return work(connection.cancelledBy(signal)).finally(() => connection.close());
}

/** How the ids of a folder's files and their paths in it are made from each other. */
interface Naming {
  readonly idPrefix: string;
  readonly pathOf: (file: { id: string; path: string }) => string;
  readonly idOf: (path: string) => string;
}

function namingOf(folder: Publication['folder']): Naming {
  if ('root' in folder) return { idPrefix: '', pathOf: ({ path }) => path, idOf: (path) => join(folder.root, path) };
  const { idPrefix } = folder;
  return {
    idPrefix,
    pathOf: ({ id }) => decodeURIComponent(id.slice(idPrefix.length)),
    idOf: (path) => idPrefix + path.split('/').map(escapeAsInUri).join('/'),
  };
}

/** Escapes a name as in VS Code's URIs, which escape five more characters than `encodeURIComponent` does. */
function escapeAsInUri(name: string): string {
  return encodeURIComponent(name.replace(/\p{Cs}/gu, '\ufffd')).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
