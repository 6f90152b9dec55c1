// `npm run cluster -- --port N [--nodes N]`: runs OpenSearch on loopback until it is stopped. Its data goes with it.
import { parseArgs } from 'node:util';
import { startCluster } from '../support/opensearch.mjs';

const { values } = parseArgs({
  options: { port: { type: 'string', default: '9200' }, nodes: { type: 'string', default: '1' } },
});
const [port, count] = [Number(values.port), Number(values.nodes)];
if (![port, count].every((number) => Number.isInteger(number) && number > 0)) {
  console.error('usage: npm run cluster -- --port N [--nodes N]');
  process.exit(2);
}
const { nodes } = await startCluster({ port, nodes: count, heapMB: 1536, isLongLived: true });
for (const { url, server } of nodes) console.log(`OpenSearch listens on ${url} (process ${server.pid})`);
