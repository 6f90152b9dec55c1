import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { commandLine } from '../support/cli.mjs';
import { CLUSTER_GUIDE, followGuide } from '../support/guides.mjs';
import { startCluster } from '../support/opensearch.mjs';
import { writeFiles } from '../support/paths.mjs';
import { portfolio, quickPdf, textPdf } from '../support/pdf.mjs';
import { recorder } from '../support/servers.mjs';

const memos = (folder, from, to) =>
  Object.fromEntries(
    Array.from({ length: to - from }, (_, i) => from + i).map((n) => [
      `${folder}/${n}.pdf`,
      quickPdf(`${'barge '.repeat(1 + (n % 5))} memo ${n}`, {
        info: { Author: `Desk ${n % 3}`, CreationDate: 'D:20190101' },
      }),
    ]),
  );

describe('what a team could lose or leak', { timeout: 600_000 }, () => {
  let cluster;
  const cli = commandLine({
    ...memos('team', 0, 60),
    ...memos('mine', 30, 70),
    'mine/private.pdf': textPdf('barge'),
    'none/a.pdf': textPdf('ebb'),
  });
  const at = (name) => path.join(cli.folder, name);
  const target = (name) => ['--remote', `${cluster.url}/${name}`];
  const count = async (name) => (await cluster.ask('GET', `/${name}/_count`)).count;
  const settle = (persistent) => cluster.ask('PUT', '/_cluster/settings', { persistent });
  before(async () => {
    cluster = await startCluster({ settings: { 'node.attr.zone': 'a' } });
    cli.json('publish', 'team', ...target('team'));
  });
  after(() => cluster?.stop());

  it('the guide to sharing an index holds', () => {
    followGuide(CLUSTER_GUIDE, (command) => command.replace('http://127.0.0.1:9200', cluster.url));
  });

  it('an empty folder changes nothing, unless removals are allowed', async () => {
    writeFiles(cli.folder, memos('drive', 0, 3));
    for (const folder of ['drive', 'none']) cli.json('publish', folder, ...target('shared'));
    fs.rmSync(at('drive'), { recursive: true });
    fs.mkdirSync(at('drive'));
    cli.fails(
      1,
      /nothing was changed.*3 files.*--allow-removals/,
      'publish',
      'drive',
      ...target('shared'),
      '--shards',
      2,
    );
    assert.deepEqual([await count('shared'), await count('shared-r1-s1')], [4, 4]);
    assert.equal(cli.json('publish', 'drive', ...target('shared'), '--allow-removals').removed, 3);
    assert.equal(await count('shared'), 1);
  });

  it('--dry-run lists the changes, and --max-removals stops them', async () => {
    writeFiles(cli.folder, memos('some', 0, 4));
    assert.equal(cli.json('publish', 'some', ...target('some'), '--dry-run').published, 4);
    assert.equal(await count('some'), undefined);
    cli.json('publish', 'some', ...target('some'));
    for (const n of [0, 1]) fs.rmSync(at(`some/${n}.pdf`));
    writeFiles(cli.folder, memos('some', 8, 9));
    const { toPublish, toRemove } = cli.json('publish', 'some', ...target('some'), '--dry-run');
    assert.deepEqual([toPublish, toRemove], [['8.pdf'], ['0.pdf', '1.pdf']]);
    cli.fails(1, /2 files would be removed/, 'publish', 'some', ...target('some'), '--max-removals', 1);
    cli.fails(2, /is an input/, 'publish', 'some', ...target('some'), '--out', 'some/8.pdf', '--force');
    assert.equal(await count('some'), 4);
    assert.equal(cli.json('publish', 'some', ...target('some'), '--max-removals', 2).removed, 2);
  });

  it('what cannot be read is not taken for deleted', (test) => {
    writeFiles(cli.folder, {
      ...memos('odd', 0, 1),
      ...memos('odd/shut', 1, 2),
      ...memos('away', 2, 3),
      'odd/box.pdf': portfolio({ 'inner.pdf': textPdf('inside') }),
    });
    fs.symlinkSync('../away', at('odd/linked'));
    assert.equal(cli.json('publish', 'odd', ...target('odd')).published, 5);
    fs.rmSync(at('away'), { recursive: true });
    fs.truncateSync(at('odd/box.pdf'), 20);
    fs.chmodSync(at('odd/shut'), 0);
    test.after(() => fs.chmodSync(at('odd/shut'), 0o700));
    const { removed, kept } = JSON.parse(
      cli.shell(`loupe publish odd ${target('odd').join(' ')} --cache fresh --json`).stdout,
    );
    assert.deepEqual([removed, kept], [0, ['box.pdf', 'box.pdf/inner.pdf', 'linked/2.pdf', 'shut/1.pdf']]);
  });

  it('a search sends the same whatever this machine has', async (test) => {
    const { url, requests } = await recorder(test, cluster.url);
    const sent = async (folder) => {
      await cli.start(['search', folder, 'barge', '--loose', '--facet', 'author', '--remote', `${url}/team`]).ended;
      return requests.splice(0).map(({ method, url: route, headers, body }) => ({ method, route, headers, body }));
    };
    const withDoubles = await sent('mine');
    assert.deepEqual(withDoubles, await sent('none'));
    assert.match(JSON.stringify(withDoubles), /barge/);
    assert.equal(withDoubles[0].headers['user-agent'], 'pdf-loupe');
  });

  it('doubles are taken out here, from totals, facets and every page of results', () => {
    const search = (...args) => cli.json('search', 'mine', 'barge', ...target('team'), '--hits', 0, ...args);
    const { total, isUpperBound, facets } = search('--facet', 'author', '--facet', 'created');
    assert.deepEqual([total, isUpperBound], [71, undefined]);
    assert.deepEqual(
      [facets.author.map((own) => own.count), facets.created.map((own) => own.count)],
      [[24, 23, 23], [70]],
    );
    for (const sort of ['relevance', 'name']) {
      const paged = [0, 25, 50].flatMap((offset) => search('--sort', sort, '--offset', offset, '--limit', 25).files);
      assert.deepEqual([paged.length, new Set(paged.map((file) => file.path)).size], [71, 71]);
    }
  });

  it('past 1,000 remote matches the counts are called upper bounds', () => {
    writeFiles(cli.folder, memos('vast', 0, 1010));
    cli.json('publish', 'vast', ...target('vast'));
    const { stdout, stderr } = cli.run('search', 'mine', 'barge', ...target('vast'), '--json');
    const { total, isUpperBound } = JSON.parse(stdout);
    assert.deepEqual([isUpperBound, total >= 1011], [true, true]);
    assert.match(stderr, /upper bounds/);
  });

  it('after a 429 it pauses, and its requests grow again', async (test) => {
    let refusals = 4;
    const busy = [429, { error: { type: 'rejected_execution_exception', reason: 'busy' } }];
    const { url, requests } = await recorder(test, cluster.url, (request) =>
      request.url.includes('_bulk') && refusals-- > 0 ? busy : undefined,
    );
    const { stdout } = await cli.start(['publish', 'team', '--remote', `${url}/busy`]).ended;
    const bulks = requests.filter((request) => request.url.includes('_bulk'));
    assert.equal(stdout, '60 published, 0 unchanged, 0 removed\n');
    assert.ok(bulks[1].at - bulks[0].at > 200 && bulks.length <= 10, `${bulks.length} requests`);
  });

  it('a full disk stops it at once', async (test) => {
    cli.json('publish', 'none', ...target('full'));
    await cluster.ask('PUT', '/full/_settings', { 'index.blocks.read_only_allow_delete': true });
    const { url, requests } = await recorder(test, cluster.url);
    const { status, stderr } = await cli.start(['publish', 'team', '--remote', `${url}/full`]).ended;
    assert.deepEqual([status, requests.filter((request) => request.url.includes('_bulk')).length], [1, 1]);
    assert.match(stderr, /disk is full/);
  });

  it('a cluster that balances three zones takes the index', async () => {
    const awareness = 'cluster.routing.allocation.awareness';
    await settle({
      [`${awareness}.balance`]: true,
      [`${awareness}.attributes`]: 'zone',
      [`${awareness}.force.zone.values`]: 'a,b,c',
    });
    assert.equal(cli.json('publish', 'none', ...target('zoned')).published, 1);
    const [{ settings }] = Object.values(await cluster.ask('GET', '/zoned/_settings'));
    assert.equal(settings.index.auto_expand_replicas, '0-2');
  });
});
