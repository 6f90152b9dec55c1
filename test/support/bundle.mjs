import path from 'node:path';
import esbuild from 'esbuild';
import { forNode } from '../../esbuild.js';
import { root } from './paths.mjs';

/** Large packages, which are bundled once for all scripts, and without a source map that each would have to read. */
const SHARED = ['pdfjs-core', 'fast-check', 're2js', 'snowball-stemmers', 'proj4', '@libpdf/core'];

/** Bundles scripts with the sources that they import, pdf.js's hooks included. The workers and pdf.js's data are the built ones. */
export async function bundle(entryPoints, outdir) {
  const options = {
    ...forNode,
    outdir,
    metafile: false,
    define: { ...forNode.define, __dirname: JSON.stringify(path.join(root, 'dist')) },
  };
  const shared = {
    name: 'shared',
    setup: (build) =>
      build.onResolve({ filter: new RegExp(`^(${SHARED.join('|')})$`) }, ({ path: name }) => ({
        path: path.join(outdir, 'shared', `${name}.js`),
        external: true,
      })),
  };
  await Promise.all([
    esbuild.build({ ...options, entryPoints: SHARED.map((name) => ({ in: name, out: `shared/${name}` })) }),
    esbuild.build({
      ...options,
      entryPoints,
      plugins: [shared, ...forNode.plugins],
      // A failed assertion quotes its own source.
      minifyWhitespace: false,
      minifySyntax: false,
      lineLimit: 0,
      sourcemap: true,
      sourcesContent: false,
    }),
  ]);
}
