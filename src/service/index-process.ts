import type { ChildProcess } from 'node:child_process';
import { startProcess } from '../platform/child-process';
import type { FileAccess } from '../platform/files';
import type { LibraryCallbacks, LibraryRequests } from '../protocol/library-worker';
import { Channel, type JobOptions, type Remote } from '../protocol/rpc';

/**
 * The process that keeps the index. As threads of the extension host, its workers would hold up the host's garbage
 * collection, and their memory would slow every program that the host starts.
 */
export class IndexProcess {
  readonly ask: Remote<LibraryRequests>;
  readonly #child: ChildProcess;
  readonly #channel: Channel<LibraryRequests, LibraryCallbacks>;
  #closing = false;

  constructor(
    access: FileAccess,
    listeners: Pick<LibraryCallbacks, 'status' | 'fault'>,
    onCrash: (error: Error) => void,
  ) {
    const stopped = (cause: string): void => {
      if (this.#closing) return channel.close();
      this.#closing = true;
      const error = new Error(`the index stopped (${cause}); it starts again when it is next needed`);
      channel.close(error);
      onCrash(error);
    };
    const { child, port } = startProcess('library-process.js', [], stopped);
    const channel = new Channel<LibraryRequests, LibraryCallbacks>(port, { ...listeners, ...access });
    this.#child = child;
    this.#channel = channel;
    this.ask = channel.remote;
  }

  askWith(job: JobOptions): Remote<LibraryRequests> {
    return this.#channel.remoteWith(job);
  }

  async close(): Promise<void> {
    this.#closing = true;
    await this.ask.close().catch(() => undefined);
    this.#child.kill();
  }
}
