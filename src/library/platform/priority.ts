import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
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

let sessionYields = false;

/**
 * Linux may share the processor among sessions first, and heed a thread's priority only within its session. This sets
 * the priority of the session, if this process has one of its own.
 */
export function yieldSession(yields: boolean): void {
  if (yields === sessionYields || process.platform !== 'linux') return;
  try {
    const [, , , session] = readFileSync('/proc/self/stat', 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    const { PRIORITY_BELOW_NORMAL, PRIORITY_NORMAL } = constants.priority;
    if (Number(session) === process.pid)
      writeFileSync('/proc/self/autogroup', String(yields ? PRIORITY_BELOW_NORMAL : PRIORITY_NORMAL));
    sessionYields = yields;
  } catch {
    // The kernel does not group by session, or wants some time between two changes.
  }
}
