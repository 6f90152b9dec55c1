import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { localFiles } from '../../../../src/platform/files';
import { JobQueue } from '../../../../src/library/indexing/job-queue';
import { parsePdf } from '../../../../src/library/indexing/parse';
import { withBytes } from '../../../../src/platform/shared-bytes';
import { WorkerPool } from '../../../../src/library/workers/pool';
import { PdfDocument } from '../../../../src/pdf/document';
import { search } from '../../../../src/search/search';
import { scannedNotice } from '../../../samples/scan.mjs';
import { encrypted } from '../../../support/cli.mjs';
import { eventually } from '../../../support/eventually.mjs';
import { settingsOf } from '../../../support/index.mjs';
import { shelf } from '../../../support/library.mjs';
import { makePdf, show, stream, textPdf } from '../../../support/pdf.mjs';

const MB = 2 ** 20;

/** The same PDF, too large to be copied to each worker. */
function enlarged(pdf) {
  const end = pdf.subarray(pdf.lastIndexOf('startxref'));
  return Buffer.concat([pdf, Buffer.alloc(33 * MB, '\n'), end]);
}

describe('a large file', () => {
  const book = makePdf(Array.from({ length: 1200 }, (_, i) => show(72, 700, `page p${i + 1}`)));

  it('is read by all workers from one copy', async () => {
    const [file] = shelf({ 'book.pdf': enlarged(book) }).list();
    const settings = settingsOf();
    const pool = new WorkerPool(settings);
    const used = new Set();
    for (const worker of pool.workers) {
      const run = worker.run.bind(worker);
      worker.run = (work) => used.add(worker) && run(work);
    }
    const parse = (bytes) =>
      parsePdf(
        pool,
        { bytes, priority: 0, file: { id: 'a', path: 'a', size: 0, key: '' }, isCancelled: () => false },
        settings,
      ).then(({ record }) => record);
    try {
      const record = await withBytes(file, localFiles.stat(file).size, localFiles, (bytes) => {
        assert.ok(bytes.buffer instanceof SharedArrayBuffer);
        return parse(bytes);
      });
      assert.equal(used.size, pool.workers.length);
      assert.ok(Buffer.from(record).equals(await parse(enlarged(book))));
    } finally {
      pool.stop();
    }
  });

  it('stays as it is for the other workers when one changes the bytes of a stream', async () => {
    const pdf = makePdf('', { catalog: '/Data @data', objects: { data: stream('', 'unchanged') } });
    const bytes = Buffer.from(new SharedArrayBuffer(pdf.length)).fill(pdf);
    const document = await PdfDocument.open(bytes);
    const content = document.root.get('Data').getBytes();
    assert.equal(Buffer.from(content).toString(), 'unchanged');
    content.fill(0);
    assert.ok(pdf.equals(bytes));
  });

  it('gives its memory back', async () => {
    const [file] = shelf({ 'a.pdf': enlarged(textPdf('a')) }).list();
    const memory = await withBytes(file, Infinity, localFiles, async (bytes) => new WeakRef(bytes.buffer));
    await eventually(() => memory.deref()?.byteLength, undefined, 3000);
  });

  it('is read, unlocked, recognized or refused like a small one, also from a virtual file system', async () => {
    const { create, list } = shelf({
      'locked.pdf': enlarged(encrypted(textPdf('harbour dues'), 'secret')),
      'scan.pdf': enlarged(scannedNotice()),
      'virtual.pdf': enlarged(textPdf('harbour walls')),
      'prose.pdf': Buffer.alloc(33 * MB, 'These lines are no part of a PDF.\n'),
    });
    const library = create({ passwordFor: () => 'secret' });
    try {
      await library.setFiles(list().map((file) => (file.path === 'virtual.pdf' ? { ...file, localPath: null } : file)));
      await library.recognize(null, true);
      assert.deepEqual(
        search(library.index, { query: 'harbour', sort: 'name' }).files.map((file) => file.path),
        ['locked.pdf', 'scan.pdf', 'virtual.pdf'],
      );
      assert.deepEqual(
        library.status.problems.map(({ message }) => message),
        ['it is not a PDF'],
      );
    } finally {
      await library.close();
    }
  });

  it('that has gone is reported with the cause', async () => {
    const gone = { id: 'gone', path: 'gone.pdf', localPath: path.join(shelf({}).folder, 'gone.pdf') };
    await assert.rejects(withBytes(gone, Infinity, localFiles, assert.fail), {
      kind: 'unreadable',
      message: 'no such file or directory',
    });
  });

  it('waits for the others to leave the memory, but holds back no small one', async () => {
    const queue = new JobQueue(3);
    const running = new Map();
    const add = (name, size) =>
      queue.run(size, () => new Promise((finish) => running.set(name, finish))).then(() => running.delete(name));
    const started = () => setTimeout(20).then(() => [...running.keys()]);
    add('a', 300 * MB);
    add('b', 400 * MB);
    assert.deepEqual(await started(), ['a']);
    add('small', MB);
    assert.deepEqual(await started(), ['a', 'small']);
    for (const finish of running.values()) finish();
    assert.deepEqual(await started(), ['b']);
    running.get('b')();
  });
});
