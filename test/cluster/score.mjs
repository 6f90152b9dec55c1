// usage: node test/cluster/score.mjs SHARED [LIBRARY [FLAG...]]
// Runs the reference material's check-queries on a remote index, and with a library score-pages too, which takes minutes and gets the flags.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { CLI } from '../support/cli.mjs';
import { startCluster } from '../support/opensearch.mjs';
import { temporaryFolder } from '../support/paths.mjs';

const [shared, library, ...flags] = process.argv.slice(2);
const cluster = await startCluster({ heapMB: 1536, isLongLived: library !== undefined });
const url = `${cluster.url}/library`;
const run = (program, ...args) => execFileSync(program, args, { stdio: 'inherit' });
const tool = (name, ...args) => run('python3', path.join(shared, 'tools', name), ...args);
// score-pages names a folder and its cache after the command. This puts the index in their place.
const scratch = temporaryFolder({ 'remote.sh': `shift 4; exec node "${CLI}" search --remote ${url} "$@"` });

tool('check-queries', '--remote', `${cluster.url}/cases`);
if (library) {
  run(process.execPath, CLI, 'publish', library, '--remote', url, '--cache', path.join(scratch, 'cache'));
  tool('score-pages', path.join(shared, 'known-pages.json'), library, '--cli', `sh ${scratch}/remote.sh`, ...flags);
}
cluster.stop();
