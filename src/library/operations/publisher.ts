import { Failure } from '../../page/failure';
import type { Publication, PublishReport, RemoteTarget } from '../../protocol/remote';
import { throwIfCancelled, type JobOptions } from '../../protocol/rpc';
import type { FileProblem } from '../../protocol/status';
import { parseAddress } from '../../remote/address';
import { Connection } from '../../remote/connection';
import { planPublication, publish, PUBLISHING_PATIENCE, type PublishedFolder } from '../../remote/publish';
import type { DocumentFile } from '../../search/segments/segment';
import type { Library } from '../indexing/library';
import { containerIds } from '../../protocol/files';

/** Publishes the folders of a library that has several, one at a time. */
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

  /** How many files publishing would remove, and how many the remote index has from this folder now. */
  countRemovals(target: RemoteTarget, publication: Publication): Promise<{ removals: number; before: number }> {
    return withConnection(target, async (connection) => {
      const { removals, before } = await planPublication(connection, this.#folderOf(publication));
      return { removals: removals.length, before };
    });
  }

  async publish(target: RemoteTarget, publication: Publication, job: JobOptions): Promise<PublishReport> {
    if (this.#running) throw new Failure('usage', 'a folder is being published already');
    const folder = this.#folderOf(publication);
    const { signal } = (this.#running = new AbortController());
    const onFile = (done: number): void => {
      throwIfCancelled(signal);
      throwIfCancelled(job.signal);
      job.onProgress?.(done, folder.files.length);
    };
    return withConnection(target, async (connection) => {
      const plan = await planPublication(connection, folder);
      if (plan.removals.length > (publication.maxRemovals ?? Infinity))
        throw new Failure('unreadable', 'more files have gone from the folder meanwhile, so nothing was changed');
      return publish(connection, folder, plan, { onFile });
    }).finally(() => (this.#running = undefined));
  }

  stop(): void {
    this.#running?.abort();
  }

  #folderOf({ name, idPrefix, includeLocked }: Publication): PublishedFolder {
    const { library } = this;
    const pathOf = ({ id }: { id: string }): string => decodeURIComponent(id.slice(idPrefix.length));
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
      isOutOfReach: (path) => library.isOutOfReach(idPrefix + path.split('/').map(escapeAsInUri).join('/')),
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

async function withConnection<T>(target: RemoteTarget, work: (connection: Connection) => Promise<T>): Promise<T> {
  const connection = Connection.open(parseAddress(target.url), { ...target, ...PUBLISHING_PATIENCE });
  return work(connection).finally(() => connection.close());
}

/** Escapes a name as in VS Code's URIs, which escape five more characters than `encodeURIComponent` does. */
function escapeAsInUri(name: string): string {
  return encodeURIComponent(name.replace(/\p{Cs}/gu, '\ufffd')).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
