/** The entry point of a process that holds one PDF worker's thread, and passes its messages on. */
import { endProcess } from '../../platform/child-process';
import { tuneEngine } from '../../platform/engine';
import { startThread, type ThreadOptions } from './threads';

const HEARTBEAT_MS = 100;

tuneEngine();
const thread = startThread(JSON.parse(process.argv[2]) as ThreadOptions, endProcess);
process.on('message', (message) => thread.port.post(message));
thread.port.listen((message) => process.send?.(message));
process.on('disconnect', () => process.exit());

// A bare number is the count of heartbeats.
let told: number | undefined;
setInterval(() => {
  if (told !== thread.beats()) process.send?.((told = thread.beats()));
}, HEARTBEAT_MS);
