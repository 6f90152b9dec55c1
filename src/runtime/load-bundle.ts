import { createRequire } from 'node:module';
import path from 'node:path';
import { noteFault } from './faults';

/** A large library that most files never need is a bundle of its own, named in esbuild.js, and is loaded on first use. */
export function loadBundle<Exports>(name: string): Exports {
  const file = path.join(__dirname, `${name}.js`);
  try {
    return createRequire(file)(file) as Exports;
  } catch (error) {
    return noteFault(error);
  }
}
