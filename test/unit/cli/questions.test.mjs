import assert from 'node:assert/strict';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { describe, it } from 'node:test';
import { Vectors } from '../../../src/meaning/vectors';
import { searchLibrary } from '../../../src/library/operations/search-library';
import { annualReport } from '../../samples/annual-report.mjs';
import { commandLine, encrypted } from '../../support/cli.mjs';
import { shelf } from '../../support/library.mjs';
import { realModel } from '../../support/model.mjs';
import { temporaryFolder } from '../../support/paths.mjs';
import { scanPdf } from '../../support/pdf.mjs';
import { listen } from '../../support/servers.mjs';
import { keepCompiled } from '../../support/wasm.mjs';

const IN_OTHER_WORDS = 'How much was spent on ads?';
const model = realModel();
const cli = commandLine({ 'report.pdf': annualReport(), 'tariffs.pdf': scanPdf(), 'bad/broken.pdf': 'no PDF' });
const withModelIn = (folder, args, more) => cli.start(args, { PDF_LOUPE_MODEL_DIR: folder, ...more }).ended;

describe('search --ask', () => {
  it('asks one file', () => {
    assert.match(
      cli.output('search', 'report.pdf', 'Who inspects the rafts?', '--ask'),
      /^report\.pdf.*\n {2}p\. 4 \(Safety\): The rafts are inspected/,
    );
    cli.fails(1, /broken\.pdf: .*PDF/, 'search', 'bad/broken.pdf', 'why?', '--ask');
  });

  it('says that it is not sure, and points to pages that are pictures', () => {
    const { stderr } = cli.run('search', '.', 'Which ferry has a sauna and a cinema?', '--ask');
    assert.match(
      stderr,
      /not sure: .* lacks “sauna”, “cinema”\n.*pictures \(1 page of tariffs\.pdf\); --ocr reads them/,
    );
  });
});

describe('search --meaning', () => {
  it('finds other words than the document’s', async () => {
    const { stdout, stderr } = await withModelIn(model, [
      'search',
      'report.pdf',
      IN_OTHER_WORDS,
      '--meaning',
      '--json',
    ]);
    const { files, meaning } = JSON.parse(stdout);
    assert.deepEqual([files[0].passages[0].page, meaning, stderr], [3, { kind: 'used' }, '']);
    assert.match(files[0].passages[0].snippet, /Advertising expenses/);
  });

  it('answers by words, and says why, if the model is missing or damaged', async () => {
    const damaged = temporaryFolder({ 'model_quantized.onnx': 'cut short' });
    for (const [folder, cause] of [
      [temporaryFolder(), /model is missing/],
      [damaged, /model is damaged/],
    ]) {
      const { status, stdout, stderr } = await withModelIn(folder, [
        'search',
        'report.pdf',
        'Who inspects the rafts?',
        '--meaning',
      ]);
      assert.equal(status, 0);
      assert.match(stdout, /p\. 4/);
      assert.match(stderr, cause);
      assert.match(stderr, /model fetch/);
    }
  });
});

describe('the vectors of a library', () => {
  const settings = { 'meaning.enabled': true, 'meaning.modelFolder': model };
  keepCompiled('onnxruntime.wasm');
  const vectorFiles = ({ cacheFolder }) =>
    fs
      .readdirSync(cacheFolder)
      .filter((name) => name.endsWith('.vectors'))
      .map((name) => path.join(cacheFolder, name));
  async function withLibrary(files, work, options) {
    const library = files.create({ settings, ...options });
    try {
      await library.setFiles(files.list());
      return await work(library, (query) => searchLibrary(library, { query, syntax: 'question' }));
    } finally {
      await library.close();
    }
  }

  it('are waited for by no question, go on where they stopped, and leave with their file', async () => {
    const files = shelf({ 'report.pdf': annualReport() });
    await withLibrary(files, async (library, ask) => {
      const early = await ask('Who inspects the rafts?');
      assert.deepEqual([early.meaning, early.files[0].passages[0].page], [{ kind: 'preparing', done: 0, total: 4 }, 4]);
      await library.embedder.run();
      assert.equal((await ask(IN_OTHER_WORDS)).files[0].passages[0].page, 3);
    });
    const [file] = vectorFiles(files);
    const whole = fs.readFileSync(file);
    // As if the first two pages had had no text.
    fs.writeFileSync(file, Vectors.NONE.extended([], 2).bytes);
    await withLibrary(files, async (library, ask) => {
      assert.deepEqual((await ask('boats?')).meaning, { kind: 'preparing', done: 2, total: 4 });
      await library.embedder.run();
      assert.deepEqual([...Vectors.read(fs.readFileSync(file)).closestTo(new Float32Array(384)).keys()], [3, 4]);
    });
    fs.writeFileSync(file, Buffer.from(whole).fill(7, 40, 41));
    await withLibrary(files, (library) => library.embedder.run());
    assert.deepEqual(fs.readFileSync(file), whole);
    fs.rmSync(files.file('report.pdf'));
    await withLibrary(files, () => undefined);
    assert.deepEqual(vectorFiles(files), []);
  });

  it('stay off the disk for a locked file', async () => {
    const files = shelf({ 'report.pdf': encrypted(annualReport(), 'secret') });
    const work = async (library, ask) => {
      await library.embedder.run();
      assert.equal((await ask(IN_OTHER_WORDS)).files[0].passages[0].page, 3);
    };
    await withLibrary(files, work, { passwordFor: () => 'secret' });
    assert.deepEqual(vectorFiles(files), []);
  });
});

describe('model fetch', () => {
  /** A hub that redirects, as the real one does, and serves the model through `alter`. */
  async function hub(test, alter = (bytes) => bytes) {
    const asked = [];
    const server = http.createServer(({ url }, response) => {
      const [, name] = url.split('/Xenova/all-MiniLM-L6-v2/resolve/main/');
      if (!name) return response.end(alter(fs.readFileSync(path.join(model, url))));
      asked.push(name);
      response.writeHead(302, { location: `/${name}` }).end();
    });
    return { asked, env: { HF_ENDPOINT: `http://127.0.0.1:${await listen(test, server)}` } };
  }

  it('says what and how large, downloads only after a yes, and only what is missing', async (test) => {
    const { asked, env } = await hub(test);
    const folder = temporaryFolder();
    const answer = (text) => {
      const { child, ended } = cli.start(['model', 'fetch'], { PDF_LOUPE_MODEL_DIR: folder, ...env });
      child.stdin.end(text);
      return ended;
    };
    const refused = await answer('');
    assert.match(refused.stderr, /all-MiniLM-L6-v2 \(24 MB/);
    assert.deepEqual([refused.status, asked], [2, []]);
    assert.equal((await answer('y\n')).status, 0);
    fs.writeFileSync(path.join(folder, 'tokenizer.json'), '{}');
    await answer('y\n');
    assert.deepEqual(asked, ['onnx/model_quantized.onnx', 'tokenizer.json', 'tokenizer.json']);
  });

  it('keeps no file with a wrong checksum', async (test) => {
    const { env } = await hub(test, (bytes) => bytes.fill(0, 100, 200));
    const folder = temporaryFolder();
    const { status, stderr } = await withModelIn(folder, ['model', 'fetch', '--yes'], env);
    assert.deepEqual([status, fs.readdirSync(path.join(folder, 'onnx'))], [1, []]);
    assert.match(stderr, /wrong checksum/);
  });
});
