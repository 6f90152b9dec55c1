import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { search } from '../../../../src/search/search';
import { CLI } from '../../../support/cli.mjs';
import { shelf } from '../../../support/library.mjs';
import { temporaryFolder } from '../../../support/paths.mjs';
import { quickPdf } from '../../../support/pdf.mjs';
import { seeded } from '../../../support/seeded.mjs';

/** Enough for several segments, and for merges of them. */
const FILES = 70;
const QUERIES = ['common', '"common word3"', 'edition1 OR edition2', 'wor* NOT word4', 'comon~', 'pages:2'];

const pdf = (i, edition = 0) =>
  quickPdf(Array.from({ length: 1 + (i % 3) }, (_, page) => `common word${i % 7} file${i} edition${edition} p${page}`));

async function answersOf(library, stock) {
  await library.setFiles(stock.list(), { recheck: true });
  return library.withRepair(() =>
    QUERIES.map((query) => search(library.index, { query, limit: FILES, facets: ['pages', 'folder'] })),
  );
}

/** Those of a new start. */
function answers(stock, options) {
  const library = stock.create(options);
  return answersOf(library, stock).finally(() => library.close());
}

const indexArgs = ({ folder, cacheFolder }) => [CLI, 'index', folder, '--cache', cacheFolder];
const filesOf = ({ cacheFolder }, kind) =>
  fs.existsSync(cacheFolder)
    ? fs
        .readdirSync(cacheFolder)
        .filter((name) => name.includes(`.${kind}`))
        .map((name) => path.join(cacheFolder, name))
        .sort(
          (a, b) =>
            (fs.statSync(b, { throwIfNoEntry: false })?.size ?? 0) -
            (fs.statSync(a, { throwIfNoEntry: false })?.size ?? 0),
        )
    : [];

const MISHAPS = {
  /** Two writers, each of which dies as the first file of that kind appears, while it may still be half written. */
  async kill(stock, { kind, where }) {
    const before = new Set(filesOf(stock, kind));
    const runs = [0, 1].map(() => spawn(process.execPath, indexArgs(stock), { stdio: 'ignore' }));
    const ended = runs.map((run) => once(run, 'exit'));
    while (filesOf(stock, kind).every((file) => before.has(file)) && runs[0].exitCode === null) await setTimeout(1);
    for (const run of runs) {
      run.kill('SIGKILL');
      await setTimeout(50 * where);
    }
    await Promise.all(ended);
  },
  /** With a limit on the size of files, each larger write fails partway. */
  fillDisk(stock, { where }) {
    const script = `trap "" XFSZ; ulimit -f ${1 + Math.floor(8 * where)}; exec "$@"`;
    assert.equal(spawnSync('bash', ['-c', script, '-', process.execPath, ...indexArgs(stock)]).status, 0);
  },
  cut: (stock, how) => alter(stock, how, (bytes, at) => bytes.subarray(0, at)),
  flip: (stock, how) => alter(stock, how, (bytes, at) => bytes.fill(bytes[at] ^ 4, at, at + 1)),
  remove: (stock, { kind }) =>
    filesOf(stock, kind)
      .slice(0, 2)
      .forEach((file) => fs.rmSync(file)),
};

function alter(stock, { kind, where }, change) {
  for (const file of filesOf(stock, kind).slice(0, 2)) {
    const bytes = fs.readFileSync(file);
    fs.writeFileSync(file, change(bytes, Math.floor(where * bytes.length)));
  }
}

it('after any mishap, the answers are those of a fresh index', { skip: process.platform === 'win32' }, async (test) => {
  const stock = shelf(Object.fromEntries(Array.from({ length: FILES }, (_, i) => [`d${i % 2}/f${i}.pdf`, pdf(i)])));
  const plan = fc.record({
    kind: fc.constantFrom('segment', 'segment', 'segment', 'manifest', 'record'),
    where: fc.nat(99).map((percent) => percent / 100),
    changed: fc.nat(FILES - 1),
  });
  const names = Object.keys(MISHAPS);
  // It follows the same files with a cache of its own, to which nothing happens.
  const unharmed = stock.create({ cacheFolder: temporaryFolder() });
  test.after(() => unharmed.close());
  for (const [step, how] of fc.sample(plan, seeded(2 * names.length)).entries()) {
    const file = (i) => stock.file(`d${i % 2}/f${i}.pdf`);
    fs.rmSync(file((how.changed + 1) % FILES), { force: true });
    fs.writeFileSync(file(how.changed), pdf(how.changed, step + 1));
    await MISHAPS[names[step % names.length]](stock, how);
    const expected = await answersOf(unharmed, stock);
    assert.ok(expected[0].total > FILES / 2);
    assert.deepEqual(await answers(stock), expected, `${names[step % names.length]} ${JSON.stringify(how)}`);
  }
  assert.deepEqual(await answersOf(unharmed, stock), await answers(stock, { cacheFolder: temporaryFolder() }));
});

it('a library goes on while another process merges and deletes its segments', async () => {
  const stock = shelf({ 'a.pdf': pdf(1), 'b.pdf': pdf(2) });
  const library = stock.create();
  await library.setFiles(stock.list());
  const [segment] = filesOf(stock, 'segment');
  fs.rmSync(stock.file('b.pdf'));
  assert.equal(spawnSync(process.execPath, indexArgs(stock)).status, 0);
  assert.equal(fs.existsSync(segment), false);
  fs.writeFileSync(stock.file('c.pdf'), pdf(3));
  await library.setFiles(stock.list());
  const { files } = await library.withRepair(() => search(library.index, { query: 'common', sort: 'name' }));
  await library.close();
  assert.deepEqual(
    files.map((file) => file.path),
    ['a.pdf', 'c.pdf'],
  );
  assert.equal((await stock.open()).parsed, 0);
});
