import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { scannedNotice } from '../../samples/scan.mjs';
import { commandLine } from '../../support/cli.mjs';
import { textPdf } from '../../support/pdf.mjs';

const cli = commandLine({
  'scan.pdf': scannedNotice(),
  'text.pdf': textPdf('Ships wait outside the harbour.'),
  'settings.json': JSON.stringify({ 'pdfLoupe.ocr.automatic': true }),
});

describe('fonts', () => {
  it('lists the fonts of the file, and not that of recognized text', () => {
    assert.deepEqual(cli.json('fonts', 'scan.pdf', '--ocr'), []);
    assert.deepEqual(cli.json('fonts', 'scan.pdf', '--settings', 'settings.json'), []);
  });

  it('says why a list is empty', () => {
    assert.match(cli.run('fonts', 'scan.pdf').stderr, /scan\.pdf: no page uses a font; the pages may be scans/);
    assert.equal(cli.run('fonts', 'text.pdf').stderr, '');
  });
});
