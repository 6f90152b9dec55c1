/**
 * A fault is trouble of this machine or this program, which a file did not cause. pdf.js reads on after any error, and
 * would blame the file, so the places that can meet one note it here, and whoever began the work asks afterwards.
 */
let noted: Error | undefined;

/** For a `catch`. */
export function noteFault(error: unknown): never {
  noted ??= error instanceof Error ? error : new Error(String(error));
  throw error;
}

/** For a `catch` that would blame the file. Gives the error back, unless it is the system's. */
export function unlessFault(error: unknown): unknown {
  const isSystems =
    error instanceof Error && ('syscall' in error || /^Array buffer allocation failed/.test(error.message));
  return isSystems ? noteFault(error) : error;
}

/** A thread that has met a fault gives no more results, since pdf.js remembers the fonts and decoders that did not load. */
export function refuseAfterFault(): void {
  if (noted) throw noted;
}
