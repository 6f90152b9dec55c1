import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { it } from 'node:test';
import { shelf } from '../../../support/library.mjs';
import { root, temporaryFolder } from '../../../support/paths.mjs';
import { textPdf } from '../../../support/pdf.mjs';

const { cacheVersions } = createRequire(path.join(root, 'esbuild.js'))('./build/cache-versions');
const current = cacheVersions(path.join(root, 'src'));

/** The versions that change when a line is added to one source file. */
function changedBy(file, line) {
  const source = temporaryFolder();
  fs.cpSync(path.join(root, 'src'), source, { recursive: true });
  assert.ok(fs.existsSync(path.join(source, file)), file);
  fs.appendFileSync(path.join(source, file), line);
  return Object.entries(cacheVersions(source)).flatMap(([name, version]) => (version === current[name] ? [] : name));
}

it('each part of the cache has the version of the code that writes it', () => {
  const code = 'globalThis.changed = true;';
  assert.deepEqual(changedBy('formats/csv.ts', code), []);
  assert.deepEqual(changedBy('search/results/ranking.ts', code), []);
  assert.deepEqual(changedBy('text/words/word-gaps.ts', '// A comment.\nexport function unused() {}'), []);
  assert.deepEqual(changedBy('text/words/word-gaps.ts', code), ['EXTRACTION_VERSION']);
  assert.deepEqual(changedBy('pdf/mapping/unicode-mapping.ts', code), ['EXTRACTION_VERSION']);
  assert.deepEqual(changedBy('search/postings/postings-writer.ts', code), ['INDEX_VERSION']);
  assert.deepEqual(changedBy('search/analysis/tokenizer.ts', code), ['INDEX_VERSION']);
});

it('an index of another format is made again from the cached text, and the old one is deleted', async () => {
  const library = shelf({ 'a.pdf': textPdf(['ebb and flow', 'neap-tide']) });
  const segments = () => fs.readdirSync(library.cacheFolder).filter((file) => file.endsWith('.segment'));
  assert.deepEqual((await library.open('neap')).paths, ['a.pdf']);
  const before = segments();
  const { parsed, paths } = await library.open('neap', { settings: { 'search.analyzer': 'whitespace' } });
  assert.deepEqual([parsed, paths, segments().length], [0, [], 1]);
  assert.notDeepEqual(segments(), before);
});
