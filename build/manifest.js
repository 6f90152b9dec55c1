// Writes the `contributes` of package.json from the features' declarations. With `--check`, it fails if the file is out of date.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const root = path.join(__dirname, '..');
const file = path.join(root, 'package.json');

/** @returns {object} */
function declaredContributes() {
  const entryPoints = [path.join(root, 'src/extension/manifest-main.ts')];
  const { outputFiles } = esbuild.buildSync({
    entryPoints,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    write: false,
  });
  const loaded = { exports: { contributes: () => ({}) } };
  new Function('module', 'exports', 'require', outputFiles[0].text)(loaded, loaded.exports, require);
  return loaded.exports.contributes();
}

const manifest = JSON.parse(fs.readFileSync(file, 'utf8'));
const contributes = declaredContributes();
if (!process.argv.includes('--check')) {
  fs.writeFileSync(file, `${JSON.stringify({ ...manifest, contributes }, null, 2)}\n`);
} else if (JSON.stringify(manifest.contributes) !== JSON.stringify(contributes)) {
  console.error('package.json differs from the contributions.ts files. Edit those, and run "npm run manifest".');
  process.exitCode = 1;
}
