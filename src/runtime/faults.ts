/**
 * A fault is trouble of this machine or this program, which a file did not cause. pdf.js reads on after any error, and
 * would blame the file, so the places that can meet one note it here, and whoever began the work asks afterwards.
 */
let noted: Error | undefined;

/** Notes an error as a fault, and throws it again. */
export function noteFault(error: unknown): never {
  noted ??= error instanceof Error ? error : new Error(String(error));
  throw error;
}

/**
 * Gives an error back, so that the file can be blamed for it. An error of the system is noted as a fault and thrown
 * instead.
 */
export function unlessFault(error: unknown): unknown {
  const isSystems =
    error instanceof Error && ('syscall' in error || /^Array buffer allocation failed/.test(error.message));
  return isSystems ? noteFault(error) : error;
}

/**
 * Throws if this thread has met a fault. Its results cannot be trusted, since pdf.js remembers the fonts and decoders
 * that did not load.
 */
export function refuseAfterFault(): void {
  if (noted) throw noted;
}
