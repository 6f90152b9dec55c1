import path from 'node:path';
import esbuild from 'esbuild';
import { forNode } from '../../esbuild.js';
import { root } from './paths.mjs';

/** Bundles scripts with the sources that they import, pdf.js's hooks included. The workers and pdf.js's data are the built ones. */
export async function bundle(entryPoints, outdir) {
  await esbuild.build({
    ...forNode,
    entryPoints,
    outdir,
    minify: false,
    sourcemap: true,
    define: { ...forNode.define, __dirname: JSON.stringify(path.join(root, 'dist')) },
  });
}
