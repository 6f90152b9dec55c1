import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';
import { coverageNote } from '../../../../src/agents/citing';
import { localFiles } from '../../../../src/platform/files';
import { parsePdf } from '../../../../src/library/indexing/parse';
import { FileSelection } from '../../../../src/platform/selection';
import { PdfSession } from '../../../../src/library/workers/pdf-session';
import { PdfWorker } from '../../../../src/library/workers/pdf-worker';
import { WorkerPool } from '../../../../src/library/workers/pool';
import { Failure } from '../../../../src/page/failure';
import { encrypted } from '../../../support/cli.mjs';
import { eventually } from '../../../support/eventually.mjs';
import { marked, settingsOf } from '../../../support/index.mjs';
import { shelf } from '../../../support/library.mjs';
import { lines, makePdf, stream, textPdf } from '../../../support/pdf.mjs';

describe('keeping up with a folder', () => {
  it('parses nothing on a restart, nor a file that was renamed or touched', async () => {
    const { open, file } = shelf({ 'a.pdf': textPdf('alpha'), 'b.pdf': textPdf('beta'), 'bad.pdf': 'junk' });
    assert.equal((await open()).parsed, 3);
    assert.equal((await open()).parsed, 0);
    fs.renameSync(file('a.pdf'), file('moved.pdf'));
    for (const name of ['b.pdf', 'bad.pdf']) fs.utimesSync(file(name), 1, 1);
    const { parsed, paths } = await open('alpha OR name:b');
    assert.deepEqual([parsed, paths], [0, ['b.pdf', 'moved.pdf']]);
  });

  it('notices a change that keeps the size and the modification time', async () => {
    const { open, file } = shelf({ 'a.pdf': textPdf('alpha'), 'b.pdf': textPdf('other') });
    fs.utimesSync(file('a.pdf'), 1, 1);
    await open();
    fs.writeFileSync(file('a.pdf'), textPdf('omega'));
    fs.utimesSync(file('a.pdf'), 1, 1);
    const { parsed, paths } = await open('omega');
    assert.deepEqual([parsed, paths], [1, ['a.pdf']]);
  });

  it('deletes the text of a file that has gone from the cache', async () => {
    const { open, file, cacheFolder } = shelf({ 'a.pdf': textPdf('alpha') });
    await open();
    fs.rmSync(file('a.pdf'));
    await open();
    assert.deepEqual(fs.readdirSync(cacheFolder).map(path.extname), ['.manifest']);
  });

  it('re-indexes stored text for another analyzer, and reads the files again for another word gap', async () => {
    const { open } = shelf({ 'a.pdf': textPdf('e-mail') });
    await open();
    const { parsed, paths } = await open('mail', { settings: { 'search.analyzer': 'whitespace' } });
    assert.deepEqual([parsed, paths], [0, []]);
    assert.equal((await open('mail', { settings: { 'text.wordGap': 0.5 } })).parsed, 1);
  });

  it('makes small files searchable before a long one, whose pages all workers share in order', async () => {
    const pages = Array.from({ length: 600 }, (_, i) => `page p${i + 1} of the book`);
    const { create, list } = shelf({ 'a-long.pdf': textPdf(pages), 'b.pdf': textPdf('b'), 'c.pdf': textPdf('c') });
    const library = create();
    await library.setFiles(list());
    assert.equal(library.index.documents.at(-1).file.path, 'a-long.pdf');
    const { content } = library.index.documents.at(-1);
    assert.deepEqual(
      pages.map((_, i) => content.text(i + 1).text.trim()),
      pages,
    );
    assert.deepEqual(marked(library.index, '"p599 of the book page p600"'), ['p599 of the book']);
    await library.close();
  });

  it('reads the files that the listing puts first before smaller ones', async () => {
    const small = Array.from({ length: 40 }, (_, i) => [`${i}.pdf`, textPdf(`small ${i}`)]);
    const { create, list } = shelf({ ...Object.fromEntries(small), 'z-open.pdf': textPdf(['one', 'two', 'three']) });
    const library = create();
    const files = list();
    await library.setFiles(files, { first: [files.find(({ path }) => path === 'z-open.pdf').id] });
    const order = library.index.documents.map(({ file }) => file.path);
    await library.close();
    assert.ok(order.indexOf('z-open.pdf') < small.length / 2, order.join());
  });

  it('tells an agent whether files are missing, or only not yet checked against the disk', async () => {
    const { create, list } = shelf({ 'a.pdf': textPdf('alpha'), 'b.pdf': textPdf('beta') });
    const notes = [];
    for (let start = 0; start < 2; start++) {
      const started = create();
      const indexing = started.setFiles(list());
      notes.push(coverageNote(started.status));
      await indexing;
      assert.equal(coverageNote(started.status), undefined);
      await started.close();
    }
    assert.match(notes[0], /^only 0 of 2 PDFs are indexed so far/);
    assert.match(notes[1], /^the disk is still being checked, so 2 PDFs may have changed/);
  });

  it('keeps nothing of a long file that is done, while the other workers are still busy', async () => {
    v8.setFlagsFromString('--expose-gc');
    const [collect, settings] = [vm.runInNewContext('gc'), settingsOf()];
    const pool = new WorkerPool(settings);
    const otherFiles = () => pool.paused || pool.lend(1, () => setTimeout(20)).then(otherFiles);
    for (let borrowWorkers = 0; borrowWorkers < 2 * pool.workers.length; borrowWorkers++) otherFiles();
    const parse = async () => {
      const bytes = textPdf(Array(200).fill('page'));
      await parsePdf(
        pool,
        { bytes, priority: 0, file: { id: 'a', path: 'a', size: 0, key: '' }, isCancelled: () => false },
        settings,
      );
      return new WeakRef(bytes);
    };
    const bytes = await parse();
    await eventually(() => collect() ?? bytes.deref()?.length, undefined, 3000).finally(() => {
      pool.paused = true;
      pool.stop();
    });
  });

  it('reads a file that a viewer needs even while it is paused', async () => {
    const { create, list } = shelf({ 'a.pdf': textPdf('alpha'), 'b.pdf': textPdf('beta') });
    const library = create();
    library.paused = true;
    const syncing = library.setFiles(list());
    await library.require(list()[1], false);
    assert.deepEqual([library.index.documents.map(({ file }) => file.path), library.status.pending], [['b.pdf'], 1]);
    library.paused = false;
    await eventually(() => library.status.pending, 0);
    await syncing;
    await library.close();
  });
});

describe('files that are not what they should be', () => {
  const good = textPdf('good');

  it('are each listed with the reason, and stop nothing', async () => {
    const { open, file } = shelf({
      'empty.pdf': '',
      'html.pdf': '<!DOCTYPE html><title>404</title>',
      'lfs.pdf': 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n',
      'short.pdf': good.subarray(0, 300),
      'junk-first.pdf': Buffer.concat([Buffer.from('HTTP/1.1 200 OK\r\n\r\n'), good]),
      'né #1 100%.pdf': good,
    });
    fs.symlinkSync('nowhere', file('dangling.pdf'));
    fs.symlinkSync('.', file('loop'));
    const { paths, problems } = await open('good');
    assert.deepEqual(paths, ['junk-first.pdf', 'né #1 100%.pdf']);
    assert.deepEqual(problems, [
      'dangling.pdf: unavailable: it cannot be read: no such file or directory',
      'empty.pdf: damaged: the file is empty',
      'html.pdf: damaged: it is an HTML page, not a PDF',
      'lfs.pdf: damaged: it is a Git LFS pointer; run "git lfs pull" to get the PDF',
      'short.pdf: damaged: the file is cut short, or is still being written',
    ]);
  });

  it('a file that vanishes or cannot be read is tried again the next time', async () => {
    const { open } = shelf({ 'a.pdf': good });
    const access = {
      stat: localFiles.stat,
      read: () => Promise.reject(new Failure('unreadable', 'permission denied')),
    };
    assert.deepEqual((await open('good', { access })).problems, [
      'a.pdf: unavailable: it cannot be read: permission denied',
    ]);
    assert.deepEqual((await open('good')).paths, ['a.pdf']);
  });

  it('a bad page loses only itself', async () => {
    const { open } = shelf({
      'a.pdf': makePdf([lines('first'), `${lines('kept')} ) ${lines('lost')}`, lines('third')]),
    });
    const { paths, problems } = await open('first third');
    assert.deepEqual(
      [paths, problems],
      [['a.pdf'], ['a.pdf: partial: page 2: not read in full: a ) closes no string']],
    );
  });

  it('a file over the size limit is refused, and so are glyphs past the limit of a page', async () => {
    const flood = makePdf(`BT /F 0.01 Tf 9 9 Td ${`(${'x'.repeat(50_000)}) Tj `.repeat(21)} ET`);
    const { problems } = await shelf({
      'big.pdf': Buffer.concat([good, Buffer.alloc(2 ** 20)]),
      'flood.pdf': flood,
    }).open('*', { settings: { 'index.maxFileSizeMB': 0.5 } });
    assert.deepEqual(problems, [
      'big.pdf: too-large: it is 1 MB, and pdfLoupe.index.maxFileSizeMB is 0.5',
      'flood.pdf: partial: page 1: not read in full: it has more than 1,000,000 glyphs',
    ]);
  });

  /** Forms that each paint the next ten times, with `leaf` at the bottom. */
  function bomb(leaf) {
    const names = Array.from({ length: 14 }, (_, i) => `x${i}`);
    const objects = Object.fromEntries(
      names.map((name, i) => [
        name,
        stream('/Subtype /Form /BBox [0 0 9 9]', i < 13 ? `/x${i + 1} Do `.repeat(10) : leaf),
      ]),
    );
    return makePdf('/x0 Do', {
      objects,
      resources: `/XObject << ${names.map((name) => `/${name} @${name}`).join(' ')} >>`,
    });
  }

  it('a file that hangs its worker fails alone, and is not tried again until it changes', async () => {
    const { open, file } = shelf({ 'hang.pdf': bomb(''), 'good.pdf': good });
    const options = { settings: { 'index.timeoutSeconds': 3 } };
    const first = await open('good', options);
    assert.deepEqual(
      [first.paths, first.problems],
      [['good.pdf'], ['hang.pdf: timed-out: a page took longer than 3 s (pdfLoupe.index.timeoutSeconds)']],
    );
    assert.deepEqual(await open('good', options), { ...first, parsed: 0 });
    fs.writeFileSync(file('hang.pdf'), textPdf('good now'));
    assert.deepEqual((await open('good', options)).paths, ['good.pdf', 'hang.pdf']);
  });

  it("a file that exhausts its worker's memory fails alone", async () => {
    const worker = new PdfWorker({ timeoutSeconds: 600, memoryMB: 48 });
    const other = await PdfSession.open(worker, good);
    const greedy = await PdfSession.open(worker, bomb(`BT /F 1 Tf ${'(x) Tj '.repeat(5000)} ET`));
    await assert.rejects(greedy.ask.text(1, {}, 'text'), { kind: 'too-large' });
    assert.equal((await other.ask.text(1, {}, 'text')).output, 'good\n\f');
    worker.stop();
  });
});

describe('passwords', () => {
  const methods = {
    'RC4 40': ['40'],
    'RC4 128': ['128', '--use-aes=n'],
    'AES 128': ['128', '--use-aes=y'],
    'AES 256': ['256'],
  };
  const files = () =>
    Object.fromEntries(
      Object.entries(methods).map(([name, method]) => [
        `${name}.pdf`,
        encrypted(textPdf('confidential'), 'sésame', method),
      ]),
    );

  it('make each kind of encryption searchable, and leave no text on the disk', async () => {
    const { open, cacheFolder } = shelf(files());
    assert.equal((await open('confidential is:encrypted', { passwordFor: () => 'sésame' })).paths.length, 4);
    assert.deepEqual(fs.readdirSync(cacheFolder).map(path.extname), ['.manifest']);
    const { paths, problems } = await open('confidential');
    assert.deepEqual([paths, problems.map((problem) => problem.split(': ')[1])], [[], Array(4).fill('locked')]);
  });
});

it('globs select files and folders, written with either slash', () => {
  const selection = new FileSelection(['docs/**/*.pdf', 'one.pdf'], ['docs\\old', '**/draft-*']);
  const paths = [
    'docs/a.PDF',
    'docs/.x/b.pdf',
    'one.pdf',
    'docs/old/a.pdf',
    'docs/draft-1.pdf',
    'two.pdf',
    'docs/a.txt',
  ];
  assert.deepEqual(
    paths.filter((path) => selection.has(path)),
    paths.slice(0, 3),
  );
});

describe('an update that is cut short', () => {
  it('leaves the cache marked as unfinished, until one ends', async () => {
    const own = shelf({ 'a.pdf': textPdf('alpha'), 'b.pdf': textPdf('beta') });
    const isUnfinished = async () => {
      const next = own.create();
      await next.close();
      return next.known.isUnfinished;
    };
    const library = own.create();
    library.paused = true;
    const updating = library.setFiles(own.list()).catch(() => undefined);
    await library.require(own.list()[0], false);
    await library.close();
    await updating;
    assert.equal(await isUnfinished(), true);
    await own.open();
    assert.equal(await isUnfinished(), false);
  });
});
