import { fork, type ChildProcess, type Serializable } from 'node:child_process';
import path from 'node:path';
import type { LibraryCallbacks, LibraryRequests } from '../../protocol/library-worker';
import { Channel, type Remote } from '../../protocol/rpc';
import type { IndexStatus } from '../../protocol/status';
import { workspaceFiles } from './file-system';

/** Of what the process prints, the end says why it stopped. */
const KEPT_OUTPUT = 300;

/**
 * The process that keeps the index. As threads of the extension host, its workers would hold up the host's garbage
 * collection, and their memory would slow every program that the host starts.
 */
export class LibraryProcess {
  readonly remote: Remote<LibraryRequests>;
  readonly #child: ChildProcess;
  #ticket = 0;
  #closing = false;

  constructor(onStatus: (status: IndexStatus) => void, onCrash: (error: Error) => void) {
    const child = (this.#child = fork(path.join(__dirname, 'library-process.js'), {
      // The host's own options, such as its debugging port, are not for it.
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    }));
    const channel = new Channel<LibraryRequests, LibraryCallbacks>(
      {
        post: (message) => this.#send(message as Serializable),
        listen: (receive) => void child.on('message', receive),
      },
      { status: onStatus, ...workspaceFiles },
    );
    this.remote = channel.remote;

    let output = '';
    child.stderr?.on('data', (chunk) => (output = (output + String(chunk)).slice(-KEPT_OUTPUT)));
    const stopped = (cause: string): void => {
      if (this.#closing) return channel.close();
      this.#closing = true;
      const error = new Error(`the index stopped (${cause}); it starts again when it is next needed`);
      channel.close(error);
      onCrash(error);
    };
    child.on('error', ({ message }) => stopped(message));
    child.on('close', (code, signal) => stopped(signal ?? (output.trim() || `exit code ${code}`)));
  }

  /** Cancels the searches that hold an earlier ticket, also one that is running. */
  nextTicket(): number {
    this.#send(++this.#ticket);
    return this.#ticket;
  }

  async close(): Promise<void> {
    this.#closing = true;
    await this.remote.close().catch(() => undefined);
    this.#child.kill();
  }

  /** A message to a process that has gone is answered when its end is seen. */
  #send(message: Serializable): void {
    if (this.#child.connected) this.#child.send(message, () => undefined);
  }
}
