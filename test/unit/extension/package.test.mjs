import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { unzipSync } from 'fflate';
import { root } from '../../support/paths.mjs';

it('the packaged extension has all that was built', () => {
  const packaged = new Set();
  unzipSync(fs.readFileSync(path.join(root, 'pdf-loupe.vsix')), { filter: ({ name }) => void packaged.add(name) });
  const built = fs
    .readdirSync(path.join(root, 'dist'), { recursive: true })
    .map((name) => name.replaceAll(path.sep, '/'));
  const missing = built.filter((name) => /\.(m?js|css|wasm)$/.test(name) && !packaged.has(`extension/dist/${name}`));
  assert.deepEqual(missing, []);
});

it('the notices name what is compiled into the packages, and say that pdf.js is modified', () => {
  const notices = fs.readFileSync(path.join(root, 'dist/ThirdPartyNotices.txt'), 'utf8');
  for (const text of ['Leptonica, inside tesseract.js-core', 'Dr Martin Porter', 'pdf.js (pdfjs-dist) is modified'])
    assert.ok(notices.includes(text), text);
});
