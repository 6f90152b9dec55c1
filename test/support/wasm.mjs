import fs from 'node:fs';
import path from 'node:path';
import { after, before } from 'node:test';
import { root } from './paths.mjs';

/**
 * For a suite whose threads start one WebAssembly program of dist/ again and again. While a module of it lives, V8 gives
 * them all the same machine code, which takes seconds to make.
 */
export function keepCompiled(name) {
  const kept = new Set();
  before(async () => kept.add(await WebAssembly.compile(fs.readFileSync(path.join(root, 'dist', name)))));
  after(() => kept.clear());
}
