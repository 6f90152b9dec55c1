import { readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';

/** Lets a thread, by default this one, yield the processor to other work. Only Linux gives threads a priority each. */
export function lowerPriority(thread = 0): void {
  if (process.platform !== 'linux') return;
  try {
    setPriority(thread, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The thread has ended, or the system does not allow it.
  }
}

/** Does so for the threads on which V8 compiles and collects garbage. Call it before any worker is started. */
export function lowerEngineThreads(): void {
  try {
    for (const thread of readdirSync('/proc/self/task').map(Number)) if (thread !== process.pid) lowerPriority(thread);
  } catch {
    // The system does not list them.
  }
}
