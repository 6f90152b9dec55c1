import { setFlagsFromString } from 'node:v8';

/** Suits V8 to parsing PDFs. The flags hold for all threads, so only a process of our own may call this. */
export function tuneEngine(): void {
  // A page's glyphs all live until the page is done. V8 takes that for long life, and from then on may put every
  // page's glyphs among the old objects, which halves the speed.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Left alone, a worker keeps the objects of its last document or two beside those of the present one.
  setFlagsFromString('--heap-growing-percent=20');
  // A small heap would then be collected every few pages, and each full collection discards compiled closures.
  setFlagsFromString('--initial-old-space-size=160');
  // The workers keep the cores busy, so a collection that is shared out only waits.
  setFlagsFromString('--no-parallel-scavenge');
}
