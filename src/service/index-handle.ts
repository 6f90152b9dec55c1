import { startLibraryThread } from '../library/library-thread';
import { startProcess } from '../platform/child-process';
import type { FileAccess } from '../platform/files';
import type { LibraryCallbacks, LibraryRequests } from '../protocol/library-worker';
import type { Publication, PublishReport, RemoteTarget } from '../protocol/remote';
import { Channel, type JobOptions, type Port, type Remote } from '../protocol/rpc';
import type { SearchRequest, SearchResult } from '../search/query/search-types';

export interface IndexOptions extends Partial<Pick<LibraryCallbacks, 'status' | 'fault'>> {
  /**
   * Whether the index serves one command, which waits for it. It then has a thread of this process. Any other index gets
   * a process of its own: as threads of the extension host, its workers would hold up the host's garbage collection,
   * and their memory would slow every program that the host starts.
   */
  readonly isBatch?: boolean;
  /** How the index reads the files that are not on this machine's disk, if not as the service does. */
  readonly files?: FileAccess;
  /** Called if the index stops before it is closed. All its requests then fail. */
  readonly onCrash?: (error: Error) => void;
}

/** A front end's side of the thread that keeps a local index and talks to remote ones. `Loupe.openIndex` makes one. */
export class IndexHandle {
  readonly ask: Remote<LibraryRequests>;
  readonly #channel: Channel<LibraryRequests, LibraryCallbacks>;
  readonly #end: () => void;
  #closing = false;

  constructor({ isBatch = false, files, onCrash, status, fault }: IndexOptions & { readonly files: FileAccess }) {
    const stopped = (cause: string): void => {
      if (this.#closing) return this.#channel.close();
      this.#closing = true;
      const error = new Error(
        `the index stopped (${cause})${isBatch ? '' : '; it starts again when it is next needed'}`,
      );
      this.#channel.close(error);
      onCrash?.(error);
    };
    const { port, end } = isBatch ? startLibraryThread({ isBatch }, stopped) : startLibraryProcess(stopped);
    this.#channel = new Channel<LibraryRequests, LibraryCallbacks>(port, {
      status: (now) => status?.(now),
      fault: (report) => fault?.(report),
      ...files,
    });
    this.#end = end;
    this.ask = this.#channel.remote;
  }

  /** As `ask`, for requests that may be cancelled or that report progress. */
  askWith(job: JobOptions): Remote<LibraryRequests> {
    return this.#channel.remoteWith(job);
  }

  /** Searches the local index and the `targets`, and gives their files in one list. */
  search(request: SearchRequest, targets: readonly RemoteTarget[] = [], job: JobOptions = {}): Promise<SearchResult> {
    return this.askWith(job).search(request, targets);
  }

  /** Brings a remote index in line with a folder of the local one. Its progress is in files. */
  publish(target: RemoteTarget, publication: Publication, job: JobOptions = {}): Promise<PublishReport> {
    return this.askWith(job).publish(target, publication);
  }

  async close(): Promise<void> {
    this.#closing = true;
    await this.ask.close().catch(() => undefined);
    this.#end();
  }
}

function startLibraryProcess(onEnd: (cause: string) => void): { port: Port; end: () => void } {
  const { child, port } = startProcess('library-process.js', [], onEnd);
  return { port, end: () => void child.kill() };
}
