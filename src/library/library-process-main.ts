/**
 * The entry point of the process that holds the extension's index. This thread only passes messages to the one that
 * searches, so that it is free to stop a search that is running.
 */
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { LibraryWorkerData } from '../protocol/library-worker';
import { endProcess } from './platform/child-process';
import { tuneEngine } from './platform/engine';

tuneEngine();
const workerData: LibraryWorkerData = { ticket: new Int32Array(new SharedArrayBuffer(4)) };
const worker = new Worker(path.join(__dirname, 'library-worker.js'), { workerData });

// A bare number is the latest ticket.
process.on('message', (message) => {
  if (typeof message === 'number') Atomics.store(workerData.ticket, 0, message);
  else worker.postMessage(message);
});
worker.on('message', (message) => process.send?.(message));
worker.on('error', (error) => endProcess(error.message));
process.on('disconnect', () => process.exit());
