import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/paths.mjs';

export const RELEASED_INDEX = JSON.parse(fs.readFileSync(path.join(root, 'test/released/remote-index-1.json')));

/** Makes the index of format 1 with the released build's own requests, under this alias. */
export async function replayReleasedIndex(cluster, alias) {
  const { definition, bulk } = RELEASED_INDEX;
  await cluster.ask('PUT', `/${alias}-r1-s1`, { ...definition, aliases: { [alias]: {} } });
  const { errors } = await cluster.ask('POST', `/${alias}/_bulk?refresh=true`, bulk, 'application/x-ndjson');
  if (errors !== false) throw new Error('The server refused the released documents.');
}
