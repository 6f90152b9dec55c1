const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');

const OPENING = `PDF Loupe includes the software and data below. The licences of pdf.js's fonts, CMaps, colour profile and
decoders lie beside them in pdfjs/. The English data in tessdata/ is the Tesseract project's, under Apache-2.0.

pdf.js (pdfjs-dist) is modified: in the bundles that read PDFs, its parser is exported and given hooks that report what
a page paints. The changes are those of build/pdfjs-hooks.js in PDF Loupe's source.

This software is based in part on the work of the Independent JPEG Group, and on that of the FreeType Team.

@libpdf/core also has code that is derived from pdf.js and from fontkit, whose licences are below.`;

/** What is compiled into a package whose own licence file does not name it. Each has its licence in licences/. */
const COMPILED_IN = {
  'tesseract.js-core': ['Leptonica', 'libjpeg', 'libpng', 'libtiff', 'libwebp', 'GIFLIB', 'zlib'],
  '@embedpdf/pdfium': ['FreeType', 'Anti-Grain-Geometry', 'Little-CMS', 'OpenJPEG', 'libjpeg-turbo', 'libpng', 'zlib'],
  'pdfjs-dist': ['Brotli', 'core-js'],
  '@libpdf/core': ['FontBox'],
  'snowball-stemmers': ['Snowball'],
};

/**
 * The licences of all the packages that the bundles and the data come from.
 * @param {import('esbuild').BuildResult[]} results
 * @returns {string}
 */
function noticesOf(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  const bundled = inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const data = ['node_modules/@expo-google-fonts/arimo', 'node_modules/@tesseract.js-data/eng'];
  refuseUnnamedParts();
  const packages = [...new Set([...bundled, ...data])].sort().map((folder) => {
    const read = (/** @type {string} */ name) => fs.readFileSync(path.join(root, folder, name), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    if (!license || /GPL/.test(license)) throw new Error(`${name} cannot be shipped under its licence: ${license}`);
    const texts = fs.readdirSync(path.join(root, folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
    return [`${name} ${version} (${license})`, ...texts.map(read)].join('\n\n');
  });
  const libraries = [...new Set(Object.values(COMPILED_IN).flat())].map((library) => {
    const holders = Object.entries(COMPILED_IN).flatMap(([name, inside]) => (inside.includes(library) ? name : []));
    const licence = fs.readFileSync(path.join(__dirname, 'licences', `${library}.txt`), 'utf8');
    return `${library}, inside ${holders.join(' and ')}\n\n${licence}`;
  });
  return [OPENING, ...packages, ...libraries].join(`\n\n${'='.repeat(80)}\n\n`);
}

/** pdf.js's builds name the folder of each part that is not their own. An upgrade that brings a new one needs its licence. */
function refuseUnnamedParts() {
  const withOwnLicence = ['qcms', 'jbig2', 'openjpeg'];
  const known = [...COMPILED_IN['pdfjs-dist'], ...withOwnLicence].map((name) => name.toLowerCase());
  for (const build of ['pdf.mjs', 'pdf.worker.mjs', 'pdf.renderer.mjs']) {
    const code = fs.readFileSync(require.resolve(`pdfjs-dist/legacy/build/${build}`), 'utf8');
    for (const [, part] of code.matchAll(/^;\/\/ \.\/(?:external|node_modules)\/([^/]+)/gm))
      if (!known.includes(part)) throw new Error(`pdf.js now holds ${part}; add its licence to build/notices.js.`);
  }
}

module.exports = { noticesOf };
