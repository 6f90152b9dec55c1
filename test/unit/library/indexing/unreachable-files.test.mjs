import assert from 'node:assert/strict';
import { it } from 'node:test';
import { isOnlineOnly, localFiles } from '../../../../src/platform/files';
import { FileSelection } from '../../../../src/platform/selection';
import { Failure } from '../../../../src/page/failure';
import { shelf } from '../../../support/library.mjs';
import { textPdf } from '../../../support/pdf.mjs';

it('a file with a size and no blocks is online-only, on the systems that have cloud drives', () => {
  const verdicts = (stats) => ['win32', 'darwin', 'linux'].map((platform) => isOnlineOnly(stats, platform));
  assert.deepEqual(verdicts({ size: 90_000, blocks: 0 }), [true, true, false]);
  assert.deepEqual(verdicts({ size: 90_000, blocks: 176 }), [false, false, false]);
  // NTFS keeps a small file inside its entry.
  assert.equal(isOnlineOnly({ size: 500, blocks: 0 }, 'win32'), false);
});

it('an online-only file is not read unless that is allowed, and once indexed it stays so', async () => {
  const stock = shelf({ 'a.pdf': textPdf('heron') });
  let reads = 0;
  const access = {
    stat: async (file) => ({ ...(await localFiles.stat(file)), isOnlineOnly: true }),
    read: (file) => (reads++, localFiles.read(file)),
  };
  const { paths, problems } = await stock.open('heron', { access });
  assert.deepEqual([reads, paths], [0, []]);
  assert.match(problems[0], /^a\.pdf: online-only/);
  await stock.open('heron', { access, settings: { 'index.onlineOnlyFiles': 'download' } });
  assert.deepEqual([(await stock.open('heron', { access })).paths, reads], [['a.pdf'], 1]);
});

it('a file that another program holds is not called damaged, and is tried again', async () => {
  const stock = shelf({ 'a.pdf': textPdf('heron') });
  let isHeld = true;
  const read = (file) => (isHeld ? Promise.reject(new Failure('unreadable', 'it is in use')) : localFiles.read(file));
  const library = stock.create({ access: { ...localFiles, read } });
  await library.setFiles(stock.list());
  assert.deepEqual(
    library.status.problems.map(({ status }) => status),
    ['unavailable'],
  );
  isHeld = false;
  await library.setFiles(stock.list());
  assert.deepEqual([library.status.problems, library.index.size], [[], 1]);
  await library.close();
});

it('round brackets, bars and pluses in a glob are plain characters, as in VS Code', () => {
  const selection = new FileSelection([], ['Scans (old)', '**/C++', 'a|b', '{x,y}[0-9]']);
  const kept = ['Scans (old)', 'Scans old', 'src/C++', 'a|b', 'a', 'y1'].filter((name) =>
    selection.has(`${name}/f.pdf`),
  );
  assert.deepEqual(kept, ['Scans old', 'a']);
});
