import { constants, setPriority } from 'node:os';

/** Lets the caller yield the processor to other work: its thread on Linux, and its whole process elsewhere. */
export function lowerPriority(): void {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The system does not allow it.
  }
}
