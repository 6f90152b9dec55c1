// The versions of the index cache's parts. Each is a digest of the code that writes that part, so no change there can
// leave a stale cache, and no other change costs the user a rebuild.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { PDFJS_HOOKS } = require('./pdfjs-hooks');

const WRITERS = {
  // A new version parses every PDF again.
  EXTRACTION_VERSION: [
    'pdf/document',
    'pdf/mapping/font-reader-main',
    'library/workers/handlers/extraction',
    'library/store/recognized-text',
    'library/store/record',
  ],
  // A new version indexes the stored text again.
  INDEX_VERSION: ['library/store/record-index', 'library/store/merge-files'],
  // A new version reads every PDF's bytes, to find its record.
  MANIFEST_VERSION: ['library/store/manifest', 'library/store/cache'],
  // A new version embeds every page again.
  VECTOR_VERSION: ['meaning/chunks', 'meaning/vectors'],
};

/**
 * Covers the code that the modules reach, without comments, types and unused functions, and the packages that it uses.
 * @param {string} source
 * @param {string[]} modules
 * @returns {string}
 */
function digest(source, modules) {
  const { outputFiles, metafile } = esbuild.buildSync({
    stdin: { contents: modules.map((name) => `export * from './${name}';`).join('\n'), resolveDir: source },
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    minifyWhitespace: true,
  });
  const imported = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map((item) => item.path));
  const packages = imported.filter((name) => !name.startsWith('node:')).map(releaseOf);
  return createHash('sha256')
    .update([outputFiles[0].text, ...packages].join())
    .digest('hex')
    .slice(0, 16);
}

/**
 * @param {string} specifier
 * @returns {string}
 */
function releaseOf(specifier) {
  if (specifier === 'pdfjs-core') return releaseOf('pdfjs-dist') + JSON.stringify(PDFJS_HOOKS);
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [specifier];
  return JSON.parse(fs.readFileSync(path.join(__dirname, '../node_modules', name, 'package.json'), 'utf8')).version;
}

/**
 * @param {string} source The folder of the sources.
 * @returns {Record<string, string>}
 */
function cacheVersions(source) {
  return Object.fromEntries(Object.entries(WRITERS).map(([name, modules]) => [name, digest(source, modules)]));
}

module.exports = { cacheVersions };
