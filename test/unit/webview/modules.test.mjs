// The rules for the modules of media/ that the folder rules cannot express.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { it } from 'node:test';
import vm from 'node:vm';
import { root } from '../../support/paths.mjs';

// esbuild cannot be bundled into a test, since it finds its program beside its own file.
const esbuild = createRequire(path.join(root, 'package.json'))('esbuild');

const ENTRY_POINTS = ['search/main.tsx', 'table/main.tsx', 'table/list.tsx', 'viewer/main.tsx'].map(path.normalize);
const media = path.join(root, 'media');
const files = fs.readdirSync(media, { recursive: true }).filter((name) => fs.statSync(path.join(media, name)).isFile());
const modules = files.filter((name) => /(?<!\.d)\.tsx?$/.test(name));

it('starts no effect, and touches no DOM, on the import of any module but an entry point', async () => {
  const imports = modules
    .filter((name) => !ENTRY_POINTS.includes(name))
    .map((name) => `import ${JSON.stringify(`./${name}`)};`);
  const { outputFiles } = await esbuild.build({
    stdin: { contents: imports.join('\n'), resolveDir: media },
    bundle: true,
    write: false,
    format: 'cjs',
    external: ['pdfjs-dist', '@preact/signals'],
    loader: { '.css': 'empty' },
  });
  const signals = {
    signal: (value) => ({ value }),
    computed: () => ({}),
    effect: () => assert.fail('an effect was started'),
  };
  vm.runInNewContext(outputFiles[0].text, { require: () => signals, TextDecoder, TextEncoder });
});

it('lets only the module of a signal write to it', () => {
  const foreignWrites = modules.flatMap((name) => {
    const source = fs.readFileSync(path.join(media, name), 'utf8');
    const imported = [...source.matchAll(/^import \{([^}]*)\}/gm)].flatMap(([, names]) => names.match(/\w+/g));
    const written = [...source.matchAll(/(\w+)\.value (?:\?\?|\|\||&&|[+-])?= /g)].map(([, signal]) => signal);
    return written.filter((signal) => imported.includes(signal)).map((signal) => `${name}: ${signal}`);
  });
  assert.deepEqual(foreignWrites, []);
});

it('has at most 20 files in a folder', () => {
  const folders = files.map(path.dirname);
  const crowded = [...new Set(folders)].filter((folder) => folders.filter((other) => other === folder).length > 20);
  assert.deepEqual(crowded, []);
});
