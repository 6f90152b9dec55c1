// Builds dist/: a bundle for each runtime, and the data that its libraries read. `--watch` rebuilds on change.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { cacheVersions } = require('./build/cache-versions');
const { noticesOf } = require('./build/notices');
const { brokenAssumptions } = require('./build/pdfjs-assumptions');
const { annotationStyles, pdfjsCore } = require('./build/pdfjs-hooks');

const dist = path.join(__dirname, 'dist');
const pdfjs = path.dirname(require.resolve('pdfjs-dist/package.json'));

/** The one build of Tesseract that is shipped. Every supported runtime has SIMD. */
const TESSERACT = 'tesseract.js-core/tesseract-core-simd-lstm';

/**
 * Leaves tesseract.js no other build, and no means to download.
 * @type {esbuild.Plugin}
 */
const tesseractCore = {
  name: 'tesseract-core',
  setup(build) {
    build.onResolve({ filter: /^tesseract\.js-core\// }, () => ({ path: require.resolve(TESSERACT) }));
    build.onResolve({ filter: /^node-fetch$/ }, ({ path: name }) => ({ path: name, namespace: 'offline' }));
    build.onLoad({ filter: /./, namespace: 'offline' }, () => ({
      contents: 'module.exports = () => Promise.reject(new Error("nothing is downloaded"));',
    }));
  },
};

const versions = cacheVersions(path.join(__dirname, 'src'));

/** @type {esbuild.BuildOptions} */
const common = { absWorkingDir: __dirname, bundle: true, logLevel: 'warning', outdir: dist, metafile: true };

/** @type {esbuild.BuildOptions} */
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['vscode'],
  // Every start reads and scans a bundle. The names stay, so that a stack trace and a profile can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  plugins: [pdfjsCore, tesseractCore],
  // Its ES module finds itself by `import.meta.url`, which a bundle does not have.
  alias: { '@embedpdf/pdfium': require.resolve('@embedpdf/pdfium') },
  define: {
    ...Object.fromEntries(Object.entries(versions).map(([name, version]) => [name, JSON.stringify(version)])),
    'import.meta.url': '"file:///"',
    'global.fetch': 'undefined',
  },
};

/** @type {esbuild.BuildOptions[]} */
const bundles = [
  {
    ...forNode,
    entryPoints: {
      extension: 'src/extension/extension.ts',
      'library-process': 'src/library/library-process-main.ts',
      'library-worker': 'src/library/library-worker-main.ts',
      'pdf-writer': 'src/pdf/writing/writer-main.ts',
      'page-renderer': 'src/pdf/rendering/renderer-main.ts',
      'cms-verifier': 'src/pdf/signatures/cms-main.ts',
      'ocr-engine': 'src/ocr/engine-main.ts',
      'ocr-worker': 'tesseract.js/src/worker-script/node/index.js',
      'opensearch-client': 'src/remote/network/client-main.ts',
      'mcp-server': 'src/cli/mcp/server-main.ts',
      downloader: 'src/remote/network/download-main.ts',
      'pdf-process': 'src/library/workers/pdf-process-main.ts',
      'pdf-worker': 'src/library/workers/pdf-worker-main.ts',
    },
  },
  // fontkit's build for Node reads its Unicode data from files beside it. The one for browsers has them inside.
  { ...common, entryPoints: { 'font-reader': 'src/pdf/mapping/font-reader-main.ts' }, format: 'cjs', target: 'node20' },
  // ONNX Runtime's build for WebAssembly is an ES module, and finds itself by `import.meta.url`.
  {
    ...common,
    entryPoints: { 'sentence-encoder': 'src/meaning/encoder-main.ts' },
    platform: 'node',
    target: 'node20',
    format: 'esm',
    outExtension: { '.js': '.mjs' },
  },
  { ...forNode, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  {
    ...common,
    entryPoints: {
      'media/search': 'media/search/main.tsx',
      'media/viewer': 'media/viewer/main.tsx',
      'media/table': 'media/table/main.tsx',
      'media/table-list': 'media/table/list.tsx',
    },
    format: 'esm',
    target: 'chrome130',
    minify: true,
    plugins: [annotationStyles],
    loader: { '.ttf': 'file' },
    assetNames: 'media/[name]',
  },
];

/** @returns {void} */
function copyData() {
  const copies = {
    cmaps: 'cmaps',
    standard_fonts: 'standard_fonts',
    iccs: 'iccs',
    wasm: 'wasm',
    'legacy/build/pdf.worker.min.mjs': 'pdf.worker.mjs',
    'legacy/build/pdf.renderer.min.mjs': 'pdf.renderer.mjs',
  };
  // QuickJS runs a PDF's scripts, which this product never does. pdf.js's Liberation fonts are under the GPL.
  const filter = (/** @type {string} */ file) => !/quickjs|nowasm|liberation/i.test(path.basename(file));
  for (const [from, to] of Object.entries(copies)) {
    fs.cpSync(path.join(pdfjs, from), path.join(dist, 'pdfjs', to), { recursive: true, filter });
  }
  // Arimo has the same design and widths, under the Open Font License. pdf.js asks for it by the other name.
  const styles = { Regular: '400Regular', Italic: '400Regular_Italic', Bold: '700Bold', BoldItalic: '700Bold_Italic' };
  for (const [style, name] of Object.entries(styles)) {
    const target = path.join(dist, 'pdfjs/standard_fonts', `LiberationSans-${style}.ttf`);
    fs.cpSync(require.resolve(`@expo-google-fonts/arimo/${name}/Arimo_${name}.ttf`), target);
  }
  fs.cpSync(require.resolve(`${TESSERACT}.wasm`), path.join(dist, `${path.basename(TESSERACT)}.wasm`));
  fs.cpSync(require.resolve('@embedpdf/pdfium/pdfium.wasm'), path.join(dist, 'pdfium.wasm'));
  fs.cpSync(require.resolve('onnxruntime-web/ort-wasm-simd-threaded.wasm'), path.join(dist, 'onnxruntime.wasm'));
  const english = require.resolve('@tesseract.js-data/eng/4.0.0_best_int/eng.traineddata.gz');
  fs.cpSync(english, path.join(dist, 'tessdata', path.basename(english)));
}

/** @returns {Promise<void>} */
async function main() {
  const broken = brokenAssumptions();
  if (broken.length > 0) throw new Error(`This release of pdf.js does not fit:\n${broken.join('\n')}`);
  fs.rmSync(dist, { recursive: true, force: true });
  copyData();
  if (process.argv.includes('--watch')) {
    for (const options of bundles) await (await esbuild.context(options)).watch();
    return;
  }
  const results = await Promise.all(bundles.map((options) => esbuild.build(options)));
  fs.writeFileSync(path.join(dist, 'ThirdPartyNotices.txt'), noticesOf(results));
}

module.exports = { forNode };
if (require.main === module) {
  main().catch((error) => {
    if (!error.errors) console.error(error);
    process.exit(1);
  });
}
