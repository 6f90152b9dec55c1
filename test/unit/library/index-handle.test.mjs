import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import { after, before, describe, it } from 'node:test';
import { startLibraryThread } from '../../../src/library/library-thread';
import { localFiles } from '../../../src/platform/files';
import { realPath } from '../../../src/platform/folder';
import { Channel } from '../../../src/protocol/rpc';
import { FORMAT, REVISION } from '../../../src/remote/mapping';
import { Loupe } from '../../../src/service/loupe';
import { settingsOf } from '../../support/index.mjs';
import { shelf } from '../../support/library.mjs';
import { quickPdf } from '../../support/pdf.mjs';
import { listen } from '../../support/servers.mjs';

const { folder, cacheFolder, list } = shelf({ 'a.pdf': quickPdf('tide'), 'b.pdf': quickPdf('ebb tide') });
const library = { cacheFolder, name: 'shelf', settings: settingsOf() };

/** Stands in for a cluster with an empty index, and never answers a request that `hangs`. `hung` gives its response. */
async function hangingCluster(test, hangs) {
  const meta = { pdfLoupe: { format: FORMAT, revision: REVISION, shards: 1 } };
  const server = http.createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    if (hangs(request.url, body)) return server.emit('hung', response);
    const answer = request.url.includes('_mapping')
      ? { team: { mappings: { _meta: meta } } }
      : { timed_out: false, _shards: { total: 1, successful: 1, failed: 0 }, hits: { hits: [] } };
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
  });
  const target = { url: `http://127.0.0.1:${await listen(test, server)}/team`, timeoutMs: 600_000 };
  return { target, hung: async () => (await once(server, 'hung'))[0] };
}

/** Cancels a job while the cluster holds its request, and waits until that request is dropped. */
async function cancelWhenHung(cluster, start) {
  const stop = new AbortController();
  const job = start(stop.signal);
  const response = await Promise.race([cluster.hung(), job]);
  stop.abort();
  await Promise.all([assert.rejects(job, { kind: 'cancelled' }), once(response, 'close')]);
}

describe("the service's index", { timeout: 120_000 }, () => {
  const loupe = new Loupe({ files: localFiles, settings: settingsOf });
  let index;
  before(async () => {
    index = loupe.openIndex({ isBatch: true });
    await index.ask.open(library);
    await index.ask.update(list(), {});
  });
  after(() => index.close());

  it('drops the request of a cancelled search, and answers the next search', async (test) => {
    const cluster = await hangingCluster(test, (_, body) => body.includes('tide'));
    await cancelWhenHung(cluster, (signal) => index.search({ query: 'tide' }, [cluster.target], { signal }));
    assert.equal((await index.search({ query: 'ebb' }, [cluster.target])).total, 1);
  });

  it('drops the request of a cancelled publication, and can publish again', async (test) => {
    const cluster = await hangingCluster(test, (url) => url.includes('_bulk'));
    const publication = { name: 'shelf', folder: { root: realPath(folder) }, includeLocked: false };
    const heard = [];
    const onProgress = (done, total) => heard.push(`${done}/${total}`);
    const publish = (signal) => index.publish(cluster.target, publication, { signal, onProgress });
    await cancelWhenHung(cluster, publish);
    await cancelWhenHung(cluster, publish);
    assert.deepEqual(heard.slice(0, 2), ['0/2', '1/2']);
  });

  it('ends a local query that is cancelled, although its thread has not read that message', async (test) => {
    const { port, end } = startLibraryThread({ isBatch: true }, () => undefined);
    test.after(end);
    const channel = new Channel(port, {});
    const replies = [];
    port.listen(({ type, kind }) => replies.push(kind ?? type));
    // All four messages are posted before the thread has started, and it handles each before it reads the next.
    const stop = new AbortController();
    const opened = channel.remote.open(library);
    const search = channel.remoteWith(stop).search({ query: 'tide' });
    stop.abort();
    await Promise.all([opened, assert.rejects(search), channel.remote.search({ query: 'ebb' })]);
    assert.deepEqual(replies.toSorted(), ['cancelled', 'result', 'result']);
  });
});
