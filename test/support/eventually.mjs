import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';

/** Waits until `read` gives the expected value, or a text that matches it, and fails with the last value if it never does. */
export async function eventually(read, expected, milliseconds = Number(process.env.UI_TIMEOUT_MS ?? 30_000)) {
  const deadline = Date.now() + milliseconds;
  // Each look takes time from what it waits for.
  for (let pause = 25; ; await setTimeout(pause), pause = Math.min(pause * 1.5, 150)) {
    try {
      const value = await read();
      return expected instanceof RegExp ? assert.match(value, expected) : assert.deepEqual(value, expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
