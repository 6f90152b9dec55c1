// usage: node test/bench/remote.mjs DIR [CACHE]
// Publishes a folder to one OpenSearch node on this machine, and times queries on it beside the local index.
import path from 'node:path';
import { startCluster } from '../support/opensearch.mjs';
import { temporaryFolder } from '../support/paths.mjs';
import { loupe, median, megabytesIn, report } from './measure.mjs';
import { MIX } from './queries.mjs';

const ROUNDS = 5;
const [folder, cache = temporaryFolder()] = process.argv.slice(2);
const local = [folder, '--cache', cache];
const { pages } = JSON.parse(loupe('index', ...local, '--json').stdout);
const cluster = await startCluster({ heapMB: 2048, isLongLived: true });
const remote = ['--remote', `${cluster.url}/bench`];

const first = loupe('publish', ...local, ...remote);
report(`publishing ${pages} pages`, pages / first.seconds, 'pages/s');
report('peak memory', first.megabytes, 'MB');
report('publishing again, with nothing changed', loupe('publish', ...local, ...remote).seconds, 's');
await cluster.ask('POST', '/bench/_flush');
const bytes = (await cluster.ask('GET', '/bench/_stats/store'))._all.primaries.store.size_in_bytes;
report('on the server, for a page', bytes / pages, 'bytes', { 'the cache': (megabytesIn(cache) * 2 ** 20) / pages });

const list = path.join(temporaryFolder({ list: Array(ROUNDS).fill(MIX).flat().join('\n') }), 'list');
const timesOn = (source) => {
  const answers = loupe('search', ...source, '--queries', list)
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return MIX.map((_, i) => median(answers.filter((_answer, j) => j % MIX.length === i).map(({ tookMs }) => tookMs)));
};
const [theirs, ours] = [timesOn(remote), timesOn(local)];
for (const [i, query] of MIX.entries()) report(query, theirs[i], 'ms', { 'the local index': ours[i] });
cluster.stop();
