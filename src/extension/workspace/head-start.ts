import { setTimeout } from 'node:timers/promises';

/** Listing fewer files takes too little time to hold up a search. */
const MIN_FILES = 2000;
/** The search view takes about two seconds to load after a window's start. */
const MAX_WAIT_MS = 4000;
const DRAWING_MS = 500;

/** Lets a large stored index answer its first search before the workspace is listed, which would take the same cores. */
export class HeadStart {
  readonly #ended = new AbortController();

  /** Settles at once for an index of few files, and else on `end` or after a few seconds. */
  async wait(storedFiles: number): Promise<void> {
    if (storedFiles < MIN_FILES) return;
    await setTimeout(MAX_WAIT_MS, undefined, { signal: this.#ended.signal }).catch(() => undefined);
  }

  /** Ends it once the view has had time to draw an answer. */
  async endAfterDrawing(): Promise<void> {
    await setTimeout(DRAWING_MS);
    this.end();
  }

  end(): void {
    this.#ended.abort();
  }
}
