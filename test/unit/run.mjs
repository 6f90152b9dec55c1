// Bundles the unit tests with the sources that they import, and runs them.
import fs from 'node:fs';
import path from 'node:path';
import { bundle } from '../support/bundle.mjs';
import { output, root } from '../support/paths.mjs';
import { runNodeTests, testFiles } from '../support/run-tests.mjs';
import { requirePackages } from '../support/system-packages.mjs';

// Other people's tools encrypt the test files, and check the files that the product writes.
await requirePackages({ qpdf: 'qpdf', 'poppler-utils': 'pdftoppm' });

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
);
