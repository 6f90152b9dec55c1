import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { shelf } from '../../support/library.mjs';
import { textPdf } from '../../support/pdf.mjs';
import { startService } from '../../support/service.mjs';

const [file] = shelf({ 'long.pdf': textPdf(Array.from({ length: 20 }, (_, i) => `page ${i + 1}`)) }).list();

const loupe = startService();

describe('a job of the service', () => {
  it('reports its progress in pages', async () => {
    const heard = [];
    await loupe.tables(file, {}, { onProgress: (done, total) => heard.push(`${done}/${total}`) });
    assert.deepEqual(heard, ['8/20', '16/20', '20/20']);
  });

  it('stops when it is cancelled, and stops no other', async () => {
    const stop = new AbortController();
    const other = loupe.text(file, { pages: 'last' });
    await assert.rejects(loupe.outline(file, {}, { signal: stop.signal, onProgress: () => stop.abort() }), {
      kind: 'cancelled',
    });
    assert.deepEqual(await other, [{ page: 20, text: 'page 20\n', warnings: [] }]);
  });

  it('waits for an urgent request on the same worker, which is served first', async () => {
    const session = await loupe.open(file, { isOnScreen: true });
    const served = [];
    const stop = new AbortController();
    const ask = (name, job, pages) =>
      session
        .forJob(job)
        .ask.summarize(pages, {})
        .then(
          () => served.push(name),
          ({ kind }) => served.push(kind),
        );
    const requests = [
      ask('running', {}, [1, 2, 3]),
      ask('waiting', {}, [4, 5, 6]),
      ask('withdrawn', { signal: stop.signal }, [7]),
      ask('urgent', { priority: 'urgent' }, [20]),
      ask('urgent too', { priority: 'urgent' }, [19]),
    ];
    stop.abort();
    await Promise.all(requests);
    assert.deepEqual(served, ['running', 'urgent', 'urgent too', 'waiting', 'cancelled']);
  });

  it('does not hold up a file on the screen', async () => {
    const text = await loupe.withPdf(file, (session) =>
      // The job keeps its worker until the page on the screen has come.
      session.worker.run(async () => (await loupe.open(file, { isOnScreen: true })).ask.text(1, {}, 'text')),
    );
    assert.match(text.output, /page 1/);
  });
});
