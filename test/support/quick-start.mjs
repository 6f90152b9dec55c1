import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { CLI } from './cli.mjs';
import { root, temporaryFolder } from './paths.mjs';
import { textPdf } from './pdf.mjs';

/**
 * The environment variables with which hundreds of command lines and workers start faster. They hold until this process
 * ends, for dist/ as it is now. One search puts the most used code into the compile cache.
 */
export function quickStart() {
  const preload = `--require ${JSON.stringify(path.join(root, 'test/support/compile-cache.cjs'))}`;
  const variables = {
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${preload}`,
    PDF_LOUPE_COMPILED: temporaryFolder(),
    // Node reads these at every start, and the tests reach only loopback.
    NODE_EXTRA_CA_CERTS: undefined,
  };
  const env = { ...process.env, ...variables, XDG_CACHE_HOME: temporaryFolder() };
  const cwd = temporaryFolder({ 'a.pdf': textPdf('some words') });
  execFileSync(process.execPath, [CLI, 'search', '.', 'words'], { cwd, env });
  return variables;
}
