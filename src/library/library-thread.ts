import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { CancelledRequests } from '../protocol/cancelled-requests';
import type { LibraryWorkerData } from '../protocol/library-worker';
import type { Message, Port } from '../protocol/rpc';

/**
 * Starts the thread that keeps an index. A running query reads no messages, so the port also notes each cancellation in
 * memory that the two threads share.
 */
export function startLibraryThread(
  { isBatch }: Pick<LibraryWorkerData, 'isBatch'>,
  onEnd: (cause: string) => void,
): { port: Port; end: () => void } {
  const cancelled = new CancelledRequests();
  const workerData: LibraryWorkerData = { cancelledRequests: cancelled.memory, isBatch };
  const worker = new Worker(path.join(__dirname, 'library-worker.js'), { workerData });
  let cause = 'it ended by itself';
  worker.on('error', ({ message }) => (cause = message));
  worker.on('exit', () => onEnd(cause));
  const post = (message: Message): void => {
    if (message.type === 'cancel') cancelled.add(message.id);
    worker.postMessage(message);
  };
  return {
    port: { post, listen: (receive) => void worker.on('message', receive) },
    end: () => void worker.terminate(),
  };
}
