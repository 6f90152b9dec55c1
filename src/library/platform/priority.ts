import { constants, setPriority } from 'node:os';

/** Lets this thread yield the processor to other work. Only Linux gives each thread a priority. */
export function lowerPriority(): void {
  if (process.platform !== 'linux') return;
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The system does not allow it.
  }
}
