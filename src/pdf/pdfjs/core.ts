/** pdf.js's parser, set up to read without drawing. The rest of this folder imports it from here. */
import './polyfills';
import './shared-source';
import './shortcuts';
import { setWarningHandler } from 'pdfjs-core';

export * from 'pdfjs-core';

let listener: ((message: string) => void) | null = null;
setWarningHandler((message) => listener?.(message));

/**
 * Runs `work` and reports pdf.js's warnings, which are the only sign of what it skips. Calls must not overlap, as
 * warnings name no document.
 */
export async function withWarnings(onWarning: (message: string) => void, work: () => Promise<void>): Promise<void> {
  listener = onWarning;
  try {
    await work();
  } finally {
    listener = null;
  }
}
