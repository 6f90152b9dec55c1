import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { invoices } from '../samples/invoices.mjs';
import { scannedNotice } from '../samples/scan.mjs';
import { eventually } from '../support/eventually.mjs';
import { temporaryFolder, writeFiles } from '../support/paths.mjs';
import { makePdf, stream, textPdf } from '../support/pdf.mjs';
import { startWindows } from '../support/wine.mjs';

describe('on Windows', () => {
  let windows;
  before(async () => void (windows = await startWindows()));
  after(() => windows?.stop());

  const write = (files) => writeFiles(windows.drive, files);
  const onDrive = (name) => path.join(windows.drive, name);
  async function json(command, ...args) {
    const { status, stdout, stderr } = await windows.loupe(command, '--json', ...args);
    assert.deepEqual([status, stderr], [0, '']);
    return JSON.parse(stdout);
  }
  const found = async (...args) => (await json('search', ...args)).files.map((file) => file.path).sort();

  it('odd names and paths of over 260 characters are found, and given with forward slashes', async () => {
    const names = ['50% #1/résumé.PDF', `${'long folder name/'.repeat(20)}a.pdf`, '日本語/b c.pdf'];
    write(Object.fromEntries(names.map((name) => [`My Papers/${name}`, textPdf(`heron ${name.length}`)])));
    assert.deepEqual(await found('C:\\My Papers', 'heron'), names);
  });

  it('a folder has one index, however its path is spelled', async () => {
    write({ 'Spelled/In/a.pdf': textPdf('egret') });
    assert.equal((await json('index', 'C:\\Spelled\\In')).indexed, 1);
    for (const spelling of ['C:/Spelled/In/', 'c:\\spelled\\IN\\', '.\\Spelled\\In', '\\\\?\\C:\\Spelled\\In']) {
      const { indexed, unchanged, removed } = await json('index', spelling);
      assert.deepEqual([spelling, indexed, unchanged, removed], [spelling, 0, 1, 0]);
    }
  });

  it('a network share is searched, with the backslashes of its settings', async () => {
    windows.share(
      temporaryFolder({
        '.vscode/settings.json': JSON.stringify({ 'pdfLoupe.index.exclude': ['specs\\old\\**'] }),
        'specs/old/a.pdf': textPdf('stork a'),
        'specs/new/b.pdf': textPdf('stork b'),
      }),
    );
    assert.deepEqual(await found('\\\\server\\share', 'stork'), ['specs/new/b.pdf']);
  });

  it('regions are extracted from a folder, and from a wildcard that the shell leaves as it is', async () => {
    write(invoices());
    const extract = (input) => json('regions', 'C:\\invoices\\invoice.regions.json', input);
    const rows = await extract('.\\invoices\\');
    assert.deepEqual(rows.map((row) => row.file).sort(), Object.keys(invoices()).slice(0, -1).sort());
    assert.deepEqual(await extract('invoices\\*.pdf'), rows);
  });

  it('a PDF is not replaced under another spelling of its name', async () => {
    const pdf = textPdf(['one', 'two']);
    write({ 'Keep/Original.pdf': pdf });
    const copyTo = (out) => windows.loupe('pages', 'Keep\\Original.pdf', '--pages', '1', '--force', '--out', out);
    assert.match((await copyTo('c:/keep/ORIGINAL.PDF')).stderr, /the original is never changed/);
    assert.equal((await copyTo('C:\\Keep\\new\\copy.pdf')).status, 0);
    assert.ok(pdf.equals(fs.readFileSync(onDrive('Keep/Original.pdf'))));
    assert.equal((await json('info', 'Keep\\new\\copy.pdf')).pages, 1);
  });

  it('attachments are saved in the folder, under names that Windows allows', async () => {
    const names = ['..\\\\..\\\\up.txt', 'C:drive.txt', 'NUL.txt', 'what?.txt'];
    const entries = names.map((name, i) => `(${i}) << /F (${name}) /EF << /F @file${i} >> >>`);
    const catalog = `/Names << /EmbeddedFiles << /Names [${entries.join(' ')}] >> >>`;
    const objects = Object.fromEntries(names.map((_, i) => [`file${i}`, stream('', 'attached')]));
    write({ 'attached.pdf': makePdf('', { catalog, objects }) });
    await json('info', 'attached.pdf', '--out', 'C:\\Saved');
    assert.deepEqual(fs.readdirSync(onDrive('Saved')).sort(), ['C_drive.txt', '_NUL.txt', 'up.txt', 'what_.txt']);
  });

  it('a scan is recognized', async () => {
    write({ 'Scans/notice.pdf': scannedNotice() });
    assert.deepEqual(await found('C:\\Scans', 'harbour', '--ocr'), ['notice.pdf']);
  });

  it('a cache file that another program has open for a moment is still replaced', async () => {
    write({ 'Busy/a.pdf': textPdf('crane a') });
    await json('index', 'Busy', '--cache', 'Cache');
    const manifest = fs.readdirSync(onDrive('Cache')).find((name) => name.endsWith('.manifest'));
    write({ 'Busy/b.pdf': textPdf('crane b') });
    // It lets go a little after the new manifest appears beside the old one.
    const holder = windows.node(
      '-e',
      `fs.openSync('Cache/${manifest}');
      fs.writeFileSync('holding', '');
      const isDue = (name) => /manifest.*tmp/.test(name);
      setInterval(() => fs.readdirSync('Cache').some(isDue) && setTimeout(process.exit, 100), 5);
      setTimeout(process.exit, 20000);`,
    );
    await eventually(() => fs.existsSync(onDrive('holding')), true);
    await json('index', 'Busy', '--cache', 'Cache');
    await holder;
    assert.match(fs.readFileSync(onDrive(`Cache/${manifest}`), 'utf8'), /b\.pdf/);
  });

  it('segments that another program keeps open are merged all the same, and a damaged one is made again', async () => {
    write({ 'Held/a.pdf': textPdf('ibis a'), 'Held/b.pdf': textPdf('ibis b') });
    const search = () => found('Held', 'ibis', '--cache', 'HeldCache');
    const segments = () => fs.readdirSync(onDrive('HeldCache')).filter((name) => name.endsWith('.segment'));
    await search();
    const holder = windows.node(
      '-e',
      `for (const name of ${JSON.stringify(segments())}) fs.openSync('HeldCache/' + name);
      fs.writeFileSync('has-them', '');
      setInterval(() => fs.existsSync('release') && process.exit(), 20);
      setTimeout(process.exit, 60000);`,
    );
    await eventually(() => fs.existsSync(onDrive('has-them')), true);
    fs.rmSync(onDrive('Held/b.pdf'));
    write({ 'Held/c.pdf': textPdf('ibis c') });
    assert.deepEqual(await Promise.all([search(), search()]), Array(2).fill(['a.pdf', 'c.pdf']));
    write({ release: '' });
    await holder;
    for (const name of segments()) fs.truncateSync(onDrive(`HeldCache/${name}`), 100);
    assert.deepEqual(await search(), ['a.pdf', 'c.pdf']);
  });
});
