import type { MessagePort, Worker } from 'node:worker_threads';
import type { Port } from './rpc';

export function threadPort(thread: Worker | MessagePort): Port {
  return {
    post: (message) => thread.postMessage(message),
    listen: (receive) => void thread.on('message', receive),
  };
}
