import assert from 'node:assert/strict';
import { it } from 'node:test';
import { PdfSession } from '../../../../src/library/workers/pdf-session';
import { PdfWorker } from '../../../../src/library/workers/pdf-worker';
import { WorkerPool } from '../../../../src/library/workers/pool';
import { lines, makePdf, textPdf } from '../../../support/pdf.mjs';

const densePage = makePdf(lines(Array(1500).fill('many words '.repeat(30)).join('\n'), { size: 0.4 }));

async function textOf(worker, bytes) {
  const session = await PdfSession.open(worker, bytes);
  return (await session.ask.text(1, {}, 'text')).output;
}

it('a pool of any size stays under the 4 GB of an Electron process', () => {
  for (const size of [1, 2, 3, 6]) {
    const shared = new WorkerPool({ timeoutSeconds: 1 }, size).workers.reduce(
      (sum, { limits }) => sum + limits.memoryMB,
      0,
    );
    assert.ok(shared >= 1536 && shared <= 2050, `${size} workers have ${shared} MB`);
  }
});

it("what is too large for a worker's share of memory is done with more", async () => {
  const pool = new WorkerPool({ timeoutSeconds: 600 }, 48);
  const tried = [];
  const read = (worker) => (tried.push(worker.limits.memoryMB), textOf(worker, densePage));
  assert.match(await pool.withRoom((workers) => workers.lend(0, read)), /many words/);
  assert.deepEqual(tried, [43, 1536]);
  pool.stop();
});

it('a worker in its own process fails alone when its memory or its time runs out', async () => {
  const worker = new PdfWorker({ timeoutSeconds: 600, memoryMB: 43, inOwnProcess: true });
  try {
    await assert.rejects(textOf(worker, densePage), { kind: 'too-large' });
    assert.match(await textOf(worker, textPdf('heron')), /heron/);
    worker.limits = { timeoutSeconds: 0.05, inOwnProcess: true };
    worker.stop();
    await assert.rejects(textOf(worker, densePage), { kind: 'timed-out' });
  } finally {
    worker.stop();
  }
});
