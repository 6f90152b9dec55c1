import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { takeOver, workspaceCaches } from '../../../../src/library/store/former-cache';
import { isOnlyChecking } from '../../../../src/protocol/status';
import { search } from '../../../../src/search/search';
import { scannedNotice } from '../../../samples/scan.mjs';
import { shelf } from '../../../support/library.mjs';
import { temporaryFolder } from '../../../support/paths.mjs';
import { quickPdf } from '../../../support/pdf.mjs';

const cacheFiles = ({ cacheFolder }, pattern) =>
  fs.readdirSync(cacheFolder, { recursive: true }).filter((name) => pattern.test(name));
const RECOGNIZED_PAGE = /recognized.[\da-f]+.1$/;

async function recognize(stock, options) {
  const library = stock.create(options);
  await library.setFiles(stock.list());
  await library.recognize(null, false);
  await library.close();
}

it("a deleted PDF's record, words and recognized text leave the cache", async () => {
  const stock = shelf({ 'a.pdf': quickPdf('heron'), 'b.pdf': quickPdf('quetzal'), 'scan.pdf': scannedNotice() });
  const holds = (word) =>
    cacheFiles(stock, /segment$/).some((name) => fs.readFileSync(path.join(stock.cacheFolder, name)).includes(word));
  await recognize(stock);
  assert.deepEqual([holds('uetzal'), cacheFiles(stock, RECOGNIZED_PAGE).length], [true, 1]);
  for (const name of ['b.pdf', 'scan.pdf']) fs.rmSync(stock.file(name));
  await stock.open();
  assert.deepEqual(
    [holds('uetzal'), ...[RECOGNIZED_PAGE, /record$/, /segment$/].map((kind) => cacheFiles(stock, kind).length)],
    [false, 0, 1, 1],
  );
});

it('segments that were merged before any manifest listed them are deleted', async () => {
  const stock = shelf(Object.fromEntries(Array.from({ length: 260 }, (_, i) => [`${i}.pdf`, quickPdf('same')])));
  const library = stock.create();
  await library.setFiles(stock.list());
  const { length } = library.index.segments;
  await library.close();
  assert.equal(cacheFiles(stock, /segment$/).length, length);
});

it('two folders with one cache keep their own records, and share those of equal files', async () => {
  const [one, two] = ['a', 'b'].map((name) => shelf({ 'own.pdf': quickPdf(name), 'both.pdf': quickPdf('shared') }));
  const shared = { cacheFolder: one.cacheFolder };
  assert.deepEqual([(await one.open()).parsed, (await two.open('*', shared)).parsed], [2, 1]);
  fs.rmSync(one.file('both.pdf'));
  assert.equal((await one.open()).parsed, 0);
  const { parsed, paths } = await two.open('shared', shared);
  assert.deepEqual([parsed, paths], [0, ['both.pdf']]);
});

it('a linked folder that is offline is not searched, and is not parsed again when it is back', async () => {
  const [stock, drive] = [shelf({ 'a.pdf': quickPdf('here') }), temporaryFolder({ 'share/b.pdf': quickPdf('there') })];
  fs.symlinkSync(path.join(drive, 'share'), stock.file('share'), 'junction');
  assert.equal((await stock.open()).parsed, 2);
  fs.renameSync(path.join(drive, 'share'), path.join(drive, 'away'));
  assert.deepEqual((await stock.open()).paths, ['a.pdf']);
  fs.renameSync(path.join(drive, 'away'), path.join(drive, 'share'));
  const { parsed, paths } = await stock.open('there');
  assert.deepEqual([parsed, paths], [0, ['share/b.pdf']]);
});

it('the last index answers before any file is looked at', async () => {
  const stock = shelf({ 'a.pdf': quickPdf('heron') });
  await stock.open();
  const library = stock.create();
  assert.equal(search(library.index, { query: 'heron' }).files[0].hits[0].snippet, 'heron');
  await library.close();
});

it('in the background, the last index counts as unchecked until the files are listed', async () => {
  const stock = shelf({ 'a.pdf': quickPdf('heron') });
  await stock.open();
  const library = stock.create({ background: true });
  const before = library.status;
  await library.setFiles(stock.list());
  assert.deepEqual([before, { ...before, paused: true }, library.status].map(isOnlyChecking), [true, false, false]);
  await library.close();
});

it("the recognized text in a workspace's own storage is carried over, from all its windows", async () => {
  const stock = shelf({ 'scan.pdf': scannedNotice() });
  const storage = temporaryFolder({ 'abc/loupe/index/pdf-loupe-manifest': '', 'other/loupe/index/kept': '' });
  await recognize(stock, { cacheFolder: path.join(storage, 'abc-1/loupe/index') });
  await takeOver(await workspaceCaches(path.join(storage, 'abc-2/loupe'), 'index'), stock.cacheFolder);
  assert.deepEqual((await stock.open('harbour')).paths, ['scan.pdf']);
  const left = fs.readdirSync(storage, { recursive: true }).filter((name) => name.endsWith('index'));
  assert.deepEqual(left, [path.join('other/loupe/index')]);
});
