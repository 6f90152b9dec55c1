/**
 * The entry point of the process that holds the extension's index. This thread only passes messages to the one that
 * searches, so that it is free to stop a search that is running.
 */
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { CancelledRequests } from '../protocol/cancelled-requests';
import type { LibraryWorkerData } from '../protocol/library-worker';
import type { Message } from '../protocol/rpc';
import { endProcess } from '../platform/child-process';
import { tuneEngine } from '../platform/engine';

tuneEngine();
const cancelled = new CancelledRequests();
const workerData: LibraryWorkerData = { cancelledRequests: cancelled.memory };
const worker = new Worker(path.join(__dirname, 'library-worker.js'), { workerData });

process.on('message', (message: Message) => {
  if (message.type === 'cancel') cancelled.add(message.id);
  worker.postMessage(message);
});
worker.on('message', (message) => process.send?.(message));
worker.on('error', (error) => endProcess(error.message));
process.on('disconnect', () => process.exit());
