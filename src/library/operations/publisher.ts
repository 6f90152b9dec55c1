import { Failure } from '../../page/failure';
import type { Publication, PublishReport, RemoteTarget } from '../../protocol/remote';
import { parseAddress } from '../../remote/address';
import { Connection } from '../../remote/connection';
import { publish, PUBLISHING_PATIENCE } from '../../remote/publish';
import type { DocumentFile } from '../../search/segments/segment';
import type { Library } from '../indexing/library';
import { containerIds } from '../workers/attachments';

/** Publishes the folders of a library that has several, one at a time. */
export class Publisher {
  /** How many files the running publication has been through. */
  done = 0;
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

  async publish(target: RemoteTarget, { name, idPrefix, includeLocked }: Publication): Promise<PublishReport> {
    if (this.#running) throw new Failure('usage', 'a folder is being published already');
    const { library } = this;
    const inFolder = <T extends { id: string }>(item: T): T => ({
      ...item,
      path: decodeURIComponent(item.id.slice(idPrefix.length)),
    });
    const folder = {
      name,
      index: library.index,
      files: this.#filesOf(idPrefix)
        .filter(({ id }) => includeLocked || !this.#isLocked(id))
        .map(inFolder),
      problems: library.status.problems.filter(({ id }) => id.startsWith(idPrefix)).map(inFolder),
      read: library.withRepair.bind(library),
    };
    const connection = Connection.open(parseAddress(target.url), { ...target, ...PUBLISHING_PATIENCE });
    const { signal } = (this.#running = new AbortController());
    this.done = 0;
    try {
      return await publish(connection, folder, undefined, (done) => {
        if (signal.aborted) throw new Failure('cancelled', 'the user cancelled');
        this.done = done;
      });
    } finally {
      this.#running = undefined;
      await connection.close();
    }
  }

  stop(): void {
    this.#running?.abort();
  }

  #filesOf(idPrefix: string): DocumentFile[] {
    return this.library.index.documents.flatMap(({ file }) => (file.id.startsWith(idPrefix) ? file : []));
  }

  /** A PDF that is attached to a locked one is as secret as that. */
  #isLocked(id: string): boolean {
    return [id, ...containerIds(id)].some(
      (own) => this.library.index.get(own)?.file.encrypted && this.mayBeUnlocked(own),
    );
  }
}
