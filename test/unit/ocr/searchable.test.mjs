import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { describe, it } from 'node:test';
import { textLayerOf } from '../../../src/ocr/text-layer';
import { writeEdited } from '../../../src/pdf/writing/writer-main';
import { recognizeLayers } from '../../../src/service/jobs/searchable';
import { extractText } from '../../../src/text/page-text';
import { SCAN_TEXT, scannedNotice } from '../../samples/scan.mjs';
import { commandLine, encrypted } from '../../support/cli.mjs';
import { temporaryFolder } from '../../support/paths.mjs';
import { makePdf, textPdf } from '../../support/pdf.mjs';
import { withDocument } from '../../support/read.mjs';
import { popplerText, qpdfCheck } from '../../support/readers.mjs';

const linesOf = (text) =>
  text
    .replace(/\p{Cf}/gu, '')
    .trim()
    .split(/\s*\n\s*/);

describe('a searchable copy', () => {
  // The new entries shift the objects, so the table of objects has to be rebuilt too.
  const cropped = scannedNotice({ turned: true })
    .toString('latin1')
    .replace('/MediaBox [0 0 200 400]', '$& /Rotate 90 /CropBox [10 20 190 390]');
  const cli = commandLine({
    'scan.pdf': scannedNotice(),
    'cropped.pdf': Buffer.from(cropped, 'latin1'),
    'plain.pdf': textPdf('plain text'),
    'locked.pdf': encrypted(scannedNotice(), 'pw'),
  });
  const at = (name) => path.join(cli.folder, name);
  const pixels = (name) => execFileSync('pdftoppm', ['-gray', '-r', '100', at(name)], { maxBuffer: 2 ** 26 });
  cli.output('merge', 'plain.pdf', 'scan.pdf', '--out', 'mixed.pdf');

  it('gains text on its scans alone, and changes no pixel', () => {
    assert.equal(cli.output('searchable', 'mixed.pdf', '--out', 'out.pdf'), '1 of 2 pages got text in out.pdf\n');
    qpdfCheck(at('out.pdf'));
    assert.deepEqual(linesOf(popplerText(at('out.pdf'))), ['plain text', ...linesOf(SCAN_TEXT)]);
    assert.deepEqual(linesOf(cli.output('text', 'out.pdf', '--pages', 2)), linesOf(SCAN_TEXT));
    assert.ok(pixels('out.pdf').equals(pixels('mixed.pdf')));
    assert.deepEqual(cli.json('searchable', 'out.pdf', '--out', 'again.pdf').recognized, []);
  });

  it('has its words over their pictures on a turned and cropped page', () => {
    cli.output('searchable', 'cropped.pdf', '--out', 'placed.pdf');
    assert.deepEqual(linesOf(popplerText(at('placed.pdf'))), linesOf(SCAN_TEXT));
    const boxes = execFileSync('pdftotext', ['-cropbox', '-bbox', at('placed.pdf'), '-'], { encoding: 'utf8' });
    const [left, top, , bottom] = /<word (.*)>The</.exec(boxes)[1].match(/[\d.]+/g);
    // The line begins 40 points from the left and 50 from the top, of which 20 and 10 are cropped.
    assert.ok(Math.abs(left - 20) < 1 && Math.abs(top - 30) < 2 && Math.abs(bottom - 43) < 2, boxes);
  });

  it('reads a scan that has a stamp, and only once', () => {
    execFileSync('qpdf', ['scan.pdf', '--overlay', 'plain.pdf', '--', 'stamped.pdf'], { cwd: cli.folder });
    assert.deepEqual(cli.json('searchable', 'stamped.pdf', '--out', 'read.pdf').recognized, [1]);
    assert.deepEqual(
      popplerText(at('read.pdf'))
        .match(/plain|harbour/g)
        .sort(),
      ['harbour', 'plain'],
    );
    assert.deepEqual(cli.json('searchable', 'read.pdf', '--out', 'reread.pdf').recognized, []);
  });

  it('is what pages --ocr writes', () => {
    cli.output('pages', 'mixed.pdf', '--pages', '2,2', '--ocr', '--rotate', 90, '--out', 'twice.pdf');
    assert.deepEqual(linesOf(popplerText(at('twice.pdf'))), linesOf(`${SCAN_TEXT}\n${SCAN_TEXT}`));
  });

  it('stays locked, and never replaces its input', () => {
    cli.output('searchable', 'locked.pdf', '--password', 'pw', '--out', 'kept.pdf');
    assert.match(qpdfCheck(at('kept.pdf'), 'pw'), /AESv3/);
    assert.match(popplerText(at('kept.pdf'), 'pw'), /harbour/);
    cli.fails(2, /is an input/, 'searchable', 'scan.pdf', '--out', 'scan.pdf', '--force');
  });
});

describe('a text layer', () => {
  /** Writes one recognized line, whose words all but touch, and gives what Poppler and the product read. */
  async function readBack(texts, climb = 0) {
    const words = texts.map((text, i) => ({ text, left: 50 + 40 * i, right: 89.5 + 40 * i }));
    const line = { baseline: { x0: 50, y0: 100, x1: 500, y1: 100 - climb }, height: 12, words };
    const page = { number: 1, userToPage: [1, 0, 0, 1, 0, 0] };
    const layer = textLayerOf(page, { pixelsToPage: [1, 0, 0, -1, 0, 792], lines: [line] });
    const original = { bytes: makePdf('q 2 0 0 2 0 0 cm'), encrypted: false, pageCount: 1 };
    const { bytes } = await writeEdited(original, { type: 'pages', layers: [layer] });
    const folder = temporaryFolder({ 'a.pdf': Buffer.from(bytes) });
    return [
      popplerText(path.join(folder, 'a.pdf')),
      await withDocument(bytes, async (pdf) => extractText(await pdf.page(1)).text),
    ].flatMap(linesOf);
  }

  it('keeps the words of a skewed line whole and in order', async () => {
    const text = 'extremely powerful yet amazingly simple machines record every single note played';
    assert.deepEqual(await readBack(text.split(' '), 14), [text, text]);
  });

  for (const [name, words, text] of [
    ['of any script', ['Größe', 'λόγος', 'слово', 'हिन्दी', '𝒜𠮷x'], 'Größe λόγος слово हिन्दी 𝒜𠮷x'],
    ['without spaces between ideographs', ['日本語', 'の文字'], '日本語の文字'],
    ['with vowel signs from right to left', ['جزيلا', 'شُكرا'], 'شُكرا جزيلا'],
    ['from right to left', ['עולם', 'שלום'], 'שלום עולם'],
  ])
    it(`holds words ${name}`, async () => assert.deepEqual(await readBack(words), [text, text]));
});

describe('the text layer of a scan', () => {
  const layerOf = (...texts) => {
    const words = texts.map((text, i) => ({ text, left: 100 * i, right: 100 * i + 50, confidence: 60 }));
    const lines = [{ baseline: { x0: 0, y0: 50, x1: 400, y1: 50 }, height: 12, words }];
    return textLayerOf({ number: 1, userToPage: [1, 0, 0, 1, 0, 0] }, { pixelsToPage: [1, 0, 0, -1, 0, 792], lines });
  };
  const warningsOf = async (layer) =>
    (await recognizeLayers({ ask: { textLayer: async () => layer } }, [1], () => {})).warnings;

  it('has a warning if the engine was unsure of several figures', async () => {
    assert.deepEqual(await warningsOf(layerOf('1.1)', '22%', '03%')), [
      'page 1: several figures were hard to recognize, and may be misread',
    ]);
    assert.deepEqual(await warningsOf(layerOf('1.1)', 'of', 'all')), []);
  });
});
