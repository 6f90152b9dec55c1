import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { SCAN_TEXT, scannedNotice } from '../../samples/scan.mjs';
import { commandLine, encrypted } from '../../support/cli.mjs';
import { shelf } from '../../support/library.mjs';
import { root } from '../../support/paths.mjs';
import { textPdf } from '../../support/pdf.mjs';
import { keepCompiled } from '../../support/wasm.mjs';

describe('text recognition', () => {
  keepCompiled('tesseract-core-simd-lstm.wasm');
  const template = JSON.stringify({
    regions: [{ name: 'second', x: 30, y: 115, width: 360, height: 20, minOverlap: 0.5 }],
  });
  const cli = commandLine({
    'in/scan.pdf': scannedNotice(),
    'in/plain.pdf': textPdf('a harbour in plain text'),
    't.regions.json': template,
  });
  const hits = (query) =>
    cli.json('search', 'in', query, '--sort', 'name').files.map(({ path: file, hits: [hit] }) => [file, hit.ocr]);

  it('makes a scan searchable on request, marks its hits, and keeps them', () => {
    assert.deepEqual(
      cli.json('index', 'in').problems.map(({ status }) => status),
      ['no-text'],
    );
    const { problems, recognized, unrecognized } = cli.json('index', 'in', '--ocr');
    assert.deepEqual([problems, recognized, unrecognized], [[], 1, 0]);
    assert.deepEqual(hits('harbour'), [
      ['plain.pdf', undefined],
      ['scan.pdf', true],
    ]);
    assert.match(cli.output('search', 'in', '"sign the register"'), /p\. 1, OCR: /);
    fs.renameSync(path.join(cli.folder, 'in/scan.pdf'), path.join(cli.folder, 'in/moved.pdf'));
    assert.deepEqual([cli.json('index', 'in').indexed, hits('ferries')], [0, [['moved.pdf', true]]]);
  });

  it('puts the words where they are', () => {
    assert.equal(
      cli.json('regions', 't.regions.json', 'in/moved.pdf', '--ocr')[0].values.second,
      SCAN_TEXT.split('\n')[1],
    );
  });

  it("takes other languages from the user's folder, and names what is missing or broken", () => {
    const english = gunzipSync(fs.readFileSync(path.join(root, 'dist/tessdata/eng.traineddata.gz')));
    const settings = (language) =>
      JSON.stringify({ 'pdfLoupe.ocr.languages': [language], 'pdfLoupe.ocr.dataFolder': 'data' });
    const own = commandLine({
      ...{ 'a.pdf': scannedNotice(), 'data/own.traineddata': english, 'data/bad.traineddata': 'nonsense' },
      ...{ own: settings('own'), deu: settings('deu'), bad: settings('bad') },
    });
    assert.match(own.output('text', 'a.pdf', '--ocr', '--settings', 'own'), /harbour/);
    own.fails(2, /there is no deu\.traineddata in/, 'text', 'a.pdf', '--ocr', '--settings', 'deu');
    own.fails(2, /bad\.traineddata is not language data/, 'text', 'a.pdf', '--ocr', '--settings', 'bad');
  });

  it('keeps the text of a locked scan off the disk', () => {
    const own = commandLine({ 'a.pdf': encrypted(scannedNotice(), 'pw') });
    assert.match(
      own.run('index', '.', '--ocr', '--password', 'pw', '--cache', 'c').stderr,
      /cacheProtectedText is off/,
    );
    assert.deepEqual(fs.readdirSync(path.join(own.folder, 'c')).map(path.extname), ['.manifest']);
    assert.match(own.output('text', 'a.pdf', '--ocr', '--password', 'pw'), /harbour/);
  });

  it('can be cancelled, and taken up again', async () => {
    const { create, list } = shelf({ 'a.pdf': scannedNotice() });
    let cancelling = true;
    const library = create({ onChange: () => cancelling && library.stopRecognizing() });
    try {
      await library.setFiles(list());
      assert.deepEqual(
        [await library.recognize(null, true), library.status.unrecognized],
        [{ pages: 0, failures: [] }, 1],
      );
      cancelling = false;
      assert.equal((await library.recognize(null, false)).pages, 0, 'not by itself');
      assert.deepEqual([(await library.recognize(null, true)).pages, library.status.unrecognized], [1, 0]);
    } finally {
      await library.close();
    }
  });

  it('outlasts a rebuild of the index', async () => {
    const { create, list, open } = shelf({ 'a.pdf': scannedNotice() });
    const library = create();
    await library.setFiles(list());
    await library.recognize(null, true);
    await library.close(true);
    const { parsed, paths } = await open('ferries');
    assert.deepEqual([parsed, paths], [1, ['a.pdf']]);
  });

  it('reads a file outside the library that is asked for', async () => {
    const { create, list } = shelf({ 'a.pdf': scannedNotice() });
    const library = create();
    try {
      const [file] = list();
      await library.setFiles([]);
      await library.require(file, false);
      assert.equal((await library.recognize(new Set([file.id]), true)).pages, 1);
      assert.match(library.outside.get(file.id).content.text(1).text, /Ferries/);
    } finally {
      await library.close();
    }
  });
});
