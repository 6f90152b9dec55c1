import { fork, type ChildProcess, type Serializable } from 'node:child_process';
import path from 'node:path';
import type { Port } from '../protocol/rpc';

/** The characters kept from the end of a process's stderr, which say why it stopped. */
const KEPT_OUTPUT = 300;

/** Runs one of the product's bundles. A message to a process that has gone is dropped, and `onEnd` tells of that. */
export function startProcess(
  bundle: string,
  args: readonly string[],
  onEnd: (cause: string) => void,
): { child: ChildProcess; port: Port } {
  const child = fork(path.join(__dirname, bundle), args, {
    // The host's own options, such as its debugging port, are not for it.
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let output = '';
  child.stderr?.on('data', (chunk) => (output = (output + String(chunk)).slice(-KEPT_OUTPUT)));
  child.on('error', ({ message }) => onEnd(message));
  child.on('close', (code, signal) => onEnd(signal ?? (output.trim() || `exit code ${code}`)));
  const port: Port = {
    post: (message) => void (child.connected && child.send(message as Serializable, () => undefined)),
    listen: (receive) => void child.on('message', receive),
  };
  return { child, port };
}

/** For the process itself: ends it, and tells the one that started it why. */
export function endProcess(cause: string): void {
  process.stderr.write(cause, () => process.exit(1));
}
