import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { paragraphs, reportPdf } from '../samples/report.mjs';
import { commandLine } from '../support/cli.mjs';
import { eventually } from '../support/eventually.mjs';
import { startCluster } from '../support/opensearch.mjs';

const FILES = 80;
const QUERIES = ['bako', 'rimu AND tensal', '"ba ko"', 'dorpi* -gavoba', 'page:2 lemnu'];

describe('three nodes with a replica', { timeout: 900_000 }, () => {
  const files = Object.fromEntries(
    Array.from({ length: FILES }, (_, i) => [`lib/${i}.pdf`, reportPdf(paragraphs(20, i + 1))]),
  );
  const cli = commandLine({
    ...files,
    'none/readme.txt': '',
    once: QUERIES.join('\n'),
    often: Array(30).fill(QUERIES).flat().join('\n'),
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
    const before = await done('query');
    const { child, ended } = cli.start(['search', ...remote, '--queries', 'often', ...flags]);
    while (child.exitCode === null && (await done('query')) < before + 50);
    assert.equal(child.exitCode, null);
    cluster.nodes[1].kill();
    const { stdout, stderr } = await ended;
    assert.deepEqual(found(stdout), Array(30).fill(expected).flat(), stderr);
  });
});
