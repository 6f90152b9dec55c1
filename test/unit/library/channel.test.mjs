import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { MessageChannel } from 'node:worker_threads';
import { CancelledRequests } from '../../../src/protocol/cancelled-requests';
import { threadPort } from '../../../src/protocol/node-port';
import { Channel } from '../../../src/protocol/rpc';

function connect(test, handlers) {
  const { port1, port2 } = new MessageChannel();
  test.after(() => port1.close());
  new Channel(threadPort(port2), handlers);
  return new Channel(threadPort(port1), {});
}

describe('a request', () => {
  it('is cancelled alone, on both sides', async (test) => {
    const waiting = new Map();
    const channel = connect(test, {
      wait(name) {
        return new Promise((finish) => waiting.set(name, { signal: this.signal, finish }));
      },
      finish: (name) => waiting.get(name).finish(name),
    });
    const stop = new AbortController();
    const cancelled = channel.remoteWith({ signal: stop.signal }).wait('first');
    const kept = channel.remote.wait('second');
    stop.abort();
    await assert.rejects(cancelled, { kind: 'cancelled' });
    await channel.remote.finish('second');
    assert.deepEqual(
      [await kept, ...[...waiting.values()].map(({ signal }) => signal.aborted)],
      ['second', true, false],
    );
    await assert.rejects(channel.remoteWith({ signal: stop.signal }).wait('third'), { kind: 'cancelled' });
  });

  it('reports its progress to its own caller', async (test) => {
    const channel = connect(test, {
      count(total) {
        for (let done = 1; done <= total; done++) this.onProgress(done, total);
      },
    });
    const heard = [[], []];
    await Promise.all(
      heard.map((list, i) => channel.remoteWith({ onProgress: (...step) => list.push(step.join('/')) }).count(i + 1)),
    );
    assert.deepEqual(heard, [['1/1'], ['1/2', '2/2']]);
  });

  it('keeps the stack of an error that was not expected', async (test) => {
    const channel = connect(test, { explode: () => JSON.parse('{') });
    await assert.rejects(channel.remote.explode(), { stack: /explode/ });
  });

  it('is seen to be cancelled by a thread that reads no messages', () => {
    const relay = new CancelledRequests();
    const watches = [2 ** 40 + 1, 2 ** 40 + 2].map((id) => new CancelledRequests(relay.memory).watch(id));
    relay.add(2 ** 40 + 2);
    assert.deepEqual(
      watches.map((isCancelled) => isCancelled()),
      [false, true],
    );
  });
});
