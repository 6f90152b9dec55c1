import assert from 'node:assert/strict';
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { search } from '../../../../src/search/search';
import { CLI } from '../../../support/cli.mjs';
import { shelf } from '../../../support/library.mjs';
import { quickPdf } from '../../../support/pdf.mjs';

const files = (count, pages = 2) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [
      `f${i}.pdf`,
      quickPdf(Array.from({ length: pages }, (_, page) => `common word${i} page${page}`)),
    ]),
  );
const cacheFiles = ({ cacheFolder }) =>
  fs
    .readdirSync(cacheFolder)
    .sort()
    .map((name) => path.join(cacheFolder, name));
const searchArgs = ({ folder, cacheFolder }) => [
  CLI,
  'search',
  folder,
  'common',
  '--cache',
  cacheFolder,
  '--limit',
  '99',
  '--json',
];

it('a cache that is deleted under a running library is made again', async () => {
  const stock = shelf(files(2));
  const library = stock.create();
  await library.setFiles(stock.list());
  const expected = search(library.index, { query: 'common' });
  fs.rmSync(stock.cacheFolder, { recursive: true });
  assert.deepEqual(await library.withRepair(() => search(library.index, { query: 'common' })), expected);
  await library.close();
});

it('a cache that cannot be written leaves the index in memory, and says so', async () => {
  const stock = shelf(files(2));
  // Permissions do not stop root, but a file in the folder's place does.
  fs.writeFileSync(stock.cacheFolder, '');
  const { found, cacheError } = await stock.open('common');
  assert.match(cacheError, /cannot be written/);
  fs.rmSync(stock.cacheFolder);
  assert.deepEqual((await stock.open('common')).found, found);
});

it('a disk that fills up in the middle of a record loses nothing', { skip: process.platform === 'win32' }, async () => {
  const stock = shelf(files(3, 40));
  // With a limit on the size of files, each write fails partway.
  const full = spawnSync(
    'bash',
    ['-c', 'trap "" XFSZ; ulimit -f 1; exec "$@"', '-', process.execPath, ...searchArgs(stock)],
    { encoding: 'utf8' },
  );
  assert.match(full.stderr, /cannot be written/);
  assert.deepEqual(
    cacheFiles(stock).filter((file) => !file.endsWith('manifest')),
    [],
  );
  const clean = spawnSync(process.execPath, searchArgs(stock), { encoding: 'utf8' });
  assert.deepEqual(JSON.parse(full.stdout).files, JSON.parse(clean.stdout).files);
  assert.equal(JSON.parse(clean.stdout).total, 3);
});

it('a run that is killed leaves a cache that the next run completes', async () => {
  const content = files(60, 10);
  const stock = shelf(content);
  const records = () => (fs.existsSync(stock.cacheFolder) ? cacheFiles(stock).length : 0);
  for (const progress of [1, 15, 30]) {
    const run = spawn(process.execPath, searchArgs(stock), { stdio: 'ignore' });
    const ended = once(run, 'exit');
    while (records() < progress && run.exitCode === null) await setTimeout(1);
    run.kill('SIGKILL');
    await ended;
  }
  const [repaired, clean] = [await stock.open('common'), await shelf(content).open('common')];
  const withoutIds = ({ found }) => found.map((file) => ({ ...file, id: null }));
  assert.deepEqual(withoutIds(repaired), withoutIds(clean));
  assert.ok(repaired.parsed < clean.parsed, 'the finished records are kept');
});

it('processes that share a cache, even with different analyzers, all get whole results', async () => {
  const stock = shelf(files(30));
  const runs = [[], [], ['--analyzer', 'whitespace']].map((flags) =>
    promisify(execFile)(process.execPath, [...searchArgs(stock), ...flags]),
  );
  const [first, ...others] = (await Promise.all(runs)).map(({ stdout }) =>
    JSON.parse(stdout)
      .files.map((file) => [file.path, file.hits])
      .sort(),
  );
  assert.equal(first.length, 30);
  for (const other of others) assert.deepEqual(other, first);
  assert.equal((await stock.open()).parsed, 0);
});

it('files of others in the cache folder are left alone', async () => {
  const stock = shelf(files(1));
  fs.mkdirSync(stock.cacheFolder);
  const notes = path.join(stock.cacheFolder, 'notes.record');
  fs.writeFileSync(notes, 'mine');
  fs.utimesSync(notes, 1, 1);
  await stock.open();
  await stock.create().close(true);
  assert.deepEqual(cacheFiles(stock), [notes]);
});
