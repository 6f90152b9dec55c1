import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { describe, it } from 'node:test';
import { root } from '../../support/paths.mjs';

const fromRoot = createRequire(path.join(root, 'esbuild.js'));
const { brokenAssumptions } = fromRoot('./build/pdfjs-assumptions');

describe('the build', () => {
  it('notices when pdf.js renames what is overridden, or rewords a warning', () => {
    assert.deepEqual(brokenAssumptions(), []);
    for (const name of ['loadType3Data', 'getType2Charstrings', 'translateFont failed', 'modifiedIds']) {
      const broken = brokenAssumptions((file) =>
        fs.readFileSync(fromRoot.resolve(file), 'utf8').replaceAll(name, 'other'),
      );
      assert.deepEqual(
        broken.map((message) => message.includes(name)),
        [true],
      );
    }
  });

  it('gives the licences of what lies inside prebuilt packages', () => {
    const notices = fs.readFileSync(path.join(root, 'dist/ThirdPartyNotices.txt'), 'utf8');
    for (const holder of ['the Brotli Authors', 'Denis Pushkarev', 'Apache FontBox'])
      assert.ok(notices.includes(holder), holder);
  });
});
