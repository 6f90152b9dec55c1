// Bundles the unit tests with the sources that they import, and runs them.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { bundle } from '../support/bundle.mjs';
import { CLI } from '../support/cli.mjs';
import { output, root, temporaryFolder } from '../support/paths.mjs';
import { textPdf } from '../support/pdf.mjs';
import { runNodeTests, testFiles } from '../support/run-tests.mjs';
import { requirePackages } from '../support/system-packages.mjs';

/** The variables with which the tests' hundreds of processes start faster. One search fills the compile cache. */
function quickStart() {
  const preload = `--require ${JSON.stringify(path.join(root, 'test/support/compile-cache.cjs'))}`;
  const variables = {
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${preload}`,
    PDF_LOUPE_COMPILED: temporaryFolder(),
    // Node reads these at every start, and the tests reach only loopback.
    NODE_EXTRA_CA_CERTS: undefined,
  };
  const env = { ...process.env, ...variables, PDF_LOUPE_COMPILE: '1', XDG_CACHE_HOME: temporaryFolder() };
  const cwd = temporaryFolder({ 'a.pdf': textPdf('some words') });
  execFileSync(process.execPath, [CLI, 'search', '.', 'words'], { cwd, env });
  return variables;
}

// Other people's tools encrypt the test files, and check the files that the product writes.
await requirePackages({ qpdf: 'qpdf', 'poppler-utils': 'pdftoppm' });

// The tests start the workers and the command line from dist/, which must be of the same sources.
execFileSync(process.execPath, ['esbuild.js'], { cwd: root, stdio: 'inherit' });

const outdir = path.join(output, 'unit');
const folder = path.join(root, 'test/unit');
const entryPoints = Object.fromEntries(
  testFiles(folder).map((file) => [path.relative(folder, file).replace(/\.mjs$/, ''), file]),
);
fs.rmSync(outdir, { recursive: true, force: true });
await bundle(entryPoints, outdir);
runNodeTests(
  Object.keys(entryPoints).map((name) => path.join(outdir, `${name}.js`)),
  2,
  quickStart(),
);
