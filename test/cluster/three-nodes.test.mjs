import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { paragraphs, reportPdf } from '../samples/report.mjs';
import { commandLine } from '../support/cli.mjs';
import { eventually } from '../support/eventually.mjs';
import { startCluster } from '../support/opensearch.mjs';

const FILES = 80;
/** With so many at once, some search is between two of its phases when the node goes. */
const SEARCHERS = 8;
const ROUNDS = 6;
const QUERIES = ['bako', 'rimu AND tensal', '"ba ko"', 'dorpi* -gavoba', 'page:2 lemnu'];

describe('three nodes with a replica', { timeout: 900_000 }, () => {
  const files = Object.fromEntries(
    Array.from({ length: FILES }, (_, i) => [`lib/${i}.pdf`, reportPdf(paragraphs(20, i + 1))]),
  );
  const cli = commandLine({
    ...files,
    'none/readme.txt': '',
    once: QUERIES.join('\n'),
    often: Array(ROUNDS).fill(QUERIES).flat().join('\n'),
  });
  const found = (stdout) =>
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .map(({ total, files: own, gaps }) => [total, own.map(({ path }) => path), gaps]);
  const flags = ['--sort', 'name', '--limit', 5];
  let cluster;
  let remote;
  let expected;
  const done = async (what) =>
    (await cluster.ask('GET', '/lib/_stats'))._all.total[what === 'index' ? 'indexing' : 'search'][`${what}_total`];
  const queriesByNode = async () =>
    Object.values((await cluster.ask('GET', '/_nodes/stats/indices/search')).nodes)
      .sort((a, b) => a.name.localeCompare(b.name))
      .map(({ indices }) => indices.search.query_total);
  const isGreen = () =>
    eventually(
      async () => (await cluster.ask('GET', '/_cluster/health?wait_for_status=green&timeout=20s')).status,
      'green',
      120_000,
    );
  before(async () => {
    // Small requests make a publish of many steps.
    cluster = await startCluster({ nodes: 3, heapMB: 512, settings: { 'http.max_content_length': '150kb' } });
    remote = ['--remote', `${cluster.url}/lib`];
    expected = found(cli.output('search', 'lib', '--queries', 'once', ...flags));
    cli.output('publish', 'none', ...remote, '--shards', 3);
    await isGreen();
  });
  after(() => cluster?.stop());

  it('a node that is killed during a publish loses and doubles nothing', async () => {
    const { child, ended } = cli.start(['publish', 'lib', ...remote, '--json']);
    while (child.exitCode === null && (await done('index')) === 0);
    assert.equal(child.exitCode, null);
    cluster.nodes[2].kill();
    const { stdout, stderr } = await ended;
    assert.equal(stdout, `{"published":${FILES},"unchanged":0,"removed":0}\n`, stderr);
    assert.equal((await cluster.ask('GET', '/lib/_count')).count, FILES);
    assert.deepEqual(found(cli.output('search', ...remote, '--queries', 'once', ...flags)), expected);
  });

  it('a node that is killed during searches changes no answer', async () => {
    cluster.nodes[2].start();
    await eventually(async () => (await cluster.ask('GET', '/_cluster/health')).number_of_nodes, 3, 240_000);
    await isGreen();
    const queriesBefore = await queriesByNode();
    const before = await done('query');
    const searches = Array.from({ length: SEARCHERS }, () =>
      cli.start(['search', ...remote, '--queries', 'often', ...flags]),
    );
    const isSearching = () => searches.some(({ child }) => child.exitCode === null);
    while (isSearching() && (await done('query')) < before + 30 * SEARCHERS);
    assert.ok(isSearching());
    const queries = await queriesByNode();
    // The first node is the one that the searchers speak to.
    const [second, third] = [1, 2].map((i) => queries[i] - queriesBefore[i]);
    cluster.nodes[second > third ? 1 : 2].kill();
    for (const { ended } of searches) {
      const { stdout, stderr } = await ended;
      assert.deepEqual(found(stdout), Array(ROUNDS).fill(expected).flat(), stderr);
    }
  });
});
