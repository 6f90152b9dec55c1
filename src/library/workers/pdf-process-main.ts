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

// The heartbeat count goes to the parent process as a bare number, unlike all other messages.
let reportedBeats: number | undefined;
setInterval(() => {
  if (reportedBeats !== thread.beats()) process.send?.((reportedBeats = thread.beats()));
}, HEARTBEAT_MS);
