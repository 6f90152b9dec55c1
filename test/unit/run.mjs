// Bundles the unit tests with the sources that they import, and runs them.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { bundle } from '../support/bundle.mjs';
import { output, root } from '../support/paths.mjs';
import { quickStart } from '../support/quick-start.mjs';
import { runNodeTests, testFiles } from '../support/run-tests.mjs';
import { requirePackages } from '../support/system-packages.mjs';

// Other people's tools encrypt the test files, and check the files that the product writes.
await requirePackages({ qpdf: 'qpdf', openssl: 'openssl', 'poppler-utils': 'pdftoppm' });

// The tests start the workers and the command line from dist/, which must be of the same sources.
if (!process.env.PDF_LOUPE_IS_BUILT) execFileSync(process.execPath, ['esbuild.js'], { cwd: root, stdio: 'inherit' });

const outdir = path.join(output, 'unit');
const folder = path.join(root, 'test/unit');
const entryPoints = Object.fromEntries(
  testFiles(folder).map((file) => [path.relative(folder, file).replace(/\.mjs$/, ''), file]),
);
fs.rmSync(outdir, { recursive: true, force: true });
await bundle(entryPoints, outdir);
// A test that waits for a time limit or for a process leaves its core to the third.
runNodeTests(
  Object.keys(entryPoints).map((name) => path.join(outdir, `${name}.js`)),
  3,
  quickStart(),
);
