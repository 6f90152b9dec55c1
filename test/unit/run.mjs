// Bundles the unit tests with the sources that they import, pdf.js's hooks included, and runs them.
import fs from 'node:fs';
import path from 'node:path';
import esbuild from 'esbuild';
import { forNode } from '../../esbuild.js';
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
await esbuild.build({
  ...forNode,
  entryPoints,
  outdir,
  minify: false,
  sourcemap: true,
  // The workers and pdf.js's data are the built ones.
  define: { ...forNode.define, __dirname: JSON.stringify(path.join(root, 'dist')) },
});
runNodeTests(
  Object.keys(entryPoints).map((name) => path.join(outdir, `${name}.js`)),
  2,
);
