/** `usage` is a mistake in a call or a query; `unreadable` may be temporary; the other kinds last until the file changes. */
export type FailureKind = 'usage' | 'unreadable' | 'locked' | 'damaged' | 'too-large' | 'timed-out' | 'cancelled';

/** An expected error. Its message names the cause in one line, and it keeps its kind across threads. */
export class Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\s+/g, ' ').trim();
}

export function isFailure(error: unknown, kind: FailureKind): error is Failure {
  return error instanceof Failure && error.kind === kind;
}

/** Returns undefined if `read` throws, so that a failed read costs only that one value. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The stack of an unexpected error. A `Failure` is expected, and needs none. */
export function stackOf(error: unknown): string | undefined {
  return error instanceof Error && !(error instanceof Failure) ? error.stack : undefined;
}

/**
 * Prefixes an error's message with the name of a file or a place. A `Failure` keeps its kind, and any other error its
 * stack.
 */
export function about(name: string, error: unknown, advice = ''): Error {
  const message = `${name}: ${messageOf(error)}${advice}`;
  return error instanceof Failure
    ? new Failure(error.kind, message)
    : Object.assign(new Error(message), { stack: stackOf(error) });
}
