import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { updateAtomically } from '../../../../src/platform/files';
import { netEdits } from '../../../../src/page/document/edits';
import { writeCopy } from '../../../../src/pdf/writing/write';
import { annotatedPage } from '../../../samples/annotated.mjs';
import { orderForm } from '../../../samples/form.mjs';
import { commandLine, encrypted } from '../../../support/cli.mjs';
import { root, temporaryFolder } from '../../../support/paths.mjs';
import { textPdf } from '../../../support/pdf.mjs';
import { withDocument } from '../../../support/read.mjs';
import { popplerColor, popplerText, qpdfCheck } from '../../../support/readers.mjs';

const BUNDLE = `console.log(require('esbuild').buildSync({
  stdin: { contents: fs.readFileSync(0, 'utf8'), resolveDir: '.' }, bundle: true, platform: 'node', write: false }).outputFiles[0].text)`;
const quad = [
  [300, 500],
  [400, 500],
  [400, 520],
  [300, 520],
];
const add = (id, changes) => ({
  type: 'add',
  mark: {
    id,
    page: 1,
    kind: 'highlight',
    quads: [quad],
    color: '#00ff00',
    contents: '',
    author: '',
    date: '2031-02-03T04:05:06.000Z',
    ...changes,
  },
});

/** Applies each list of edits in a save of its own, and gives the path of the result. */
async function saved(original, saves, password) {
  let bytes = original;
  for (const edits of saves) {
    const change = { type: 'update', edits: netEdits(edits) };
    const before = bytes;
    bytes = Buffer.from(
      (await withDocument(new Uint8Array(before), (pdf) => writeCopy(pdf, before, password, change), password)).bytes,
    );
    assert.deepEqual(bytes.subarray(0, before.length), before);
  }
  return path.join(temporaryFolder({ 'a.pdf': bytes }), 'a.pdf');
}
const annotationsIn = (file, ...flags) => commandLine({}).json('info', file, ...flags).annotations;
const rewritten = (...flags) =>
  execFileSync('qpdf', [...flags, path.join(temporaryFolder({ 'a.pdf': textPdf('one') }), 'a.pdf'), '-']);

describe('an incremental update', () => {
  for (const [kind, original, password] of [
    ['a plain file', () => textPdf('one')],
    ['a linearized file', () => rewritten('--linearize')],
    ['a file with object streams', () => rewritten('--object-streams=generate')],
    ['an encrypted file', () => encrypted(textPdf('one'), 'sesame'), 'sesame'],
    ['a file with RC4', () => encrypted(textPdf('one'), 'sesame', ['128', '--use-aes=n']), 'sesame'],
    ['a file with junk before its header', () => Buffer.concat([Buffer.from('junk\n'), textPdf('one')])],
    [
      'a file with a damaged table',
      () =>
        Buffer.from(
          textPdf('one')
            .toString('latin1')
            .replace(/startxref\n\d+/, 'startxref\n7'),
          'latin1',
        ),
    ],
  ]) {
    it(`is appended to ${kind}, twice`, async () => {
      const file = await saved(
        original(),
        [[add('a', { contents: 'Ωμέγα (1)' })], [add('b', { kind: 'note', author: 'Me' })]],
        password,
      );
      qpdfCheck(file, password);
      assert.equal(popplerText(file, password).trim(), 'one');
      assert.deepEqual(
        annotationsIn(file, ...(password ? ['--password', password] : [])).map(
          ({ type, contents, author, created }) => [type, contents, author, created],
        ),
        [
          ['Highlight', 'Ωμέγα (1)', null, '2031-02-03T04:05:06Z'],
          ['Text', null, 'Me', '2031-02-03T04:05:06Z'],
        ],
      );
    });
  }

  it('changes a mark of an earlier save', async () => {
    const file = await saved(textPdf('one'), [[add('a')], [{ type: 'change', page: 1, id: 'a', color: '#0000ff' }]]);
    assert.deepEqual(popplerColor(file, 350, 282), [0, 0, 255]);
  });

  it('leaves no trace of a mark that was removed before the save', async () => {
    const file = await saved(textPdf('one'), [
      [add('a', { contents: 'regretted' }), add('b'), { type: 'remove', page: 1, id: 'a' }],
    ]);
    assert.doesNotMatch(fs.readFileSync(file, 'latin1'), /regretted/);
  });

  it('removes an annotation with its pop-up and its replies', async () => {
    const file = await saved(annotatedPage(), [[{ type: 'remove', page: 1, id: '1R' }]]);
    assert.deepEqual(
      annotationsIn(file).map(({ contents }) => contents),
      ['A sticky note'],
    );
  });

  it("tells a button's state by its widget, and embeds only the letters that a value needs", async () => {
    const entries = [
      ['delivery', '6R', 'anything'],
      ['customer.name', '1R', 'Żółć'],
    ];
    const file = await saved(orderForm(), [
      entries.map(([field, widget, value]) => ({ type: 'fill', field, widget, value })),
    ]);
    qpdfCheck(file);
    assert.equal(
      commandLine({})
        .json('forms', file)
        .find(({ name }) => name === 'delivery').value,
      'courier',
    );
    assert.match(popplerText(file), /Żółć/);
    assert.ok(fs.statSync(file).size < orderForm().length + 20_000);
  });
});

describe("the replacing of a user's file", () => {
  const [OLD, NEW] = [Buffer.from('old'), Buffer.from('new')];

  it('keeps its permissions and its links, and leaves a changed file alone', async () => {
    const folder = temporaryFolder({ file: OLD });
    const [file, link] = [path.join(folder, 'file'), path.join(folder, 'link')];
    fs.chmodSync(file, 0o664);
    fs.symlinkSync(file, link);
    assert.equal(await updateAtomically(link, NEW, Buffer.from('other')), false);
    assert.deepEqual(fs.readFileSync(file), OLD);
    assert.equal(await updateAtomically(link, NEW, OLD), true);
    assert.deepEqual(
      [fs.readFileSync(file), fs.statSync(file).mode & 0o777, fs.lstatSync(link).isSymbolicLink()],
      [NEW, 0o664, true],
    );
    assert.deepEqual(fs.readdirSync(folder), ['file', 'link']);
  });

  it('leaves the old file or the new when its process is killed', async () => {
    const versions = [1, 2].map((byte) => Buffer.alloc(2 ** 22, byte));
    const folder = temporaryFolder({ file: versions[0] });
    const script = `import { readFileSync } from 'node:fs';
      import { updateAtomically } from './src/platform/files';
      (async () => {
        for (let old = readFileSync('file'), next; ; old = next) {
          await updateAtomically('file', (next = Buffer.alloc(old.length, 3 - old[0])), old);
          console.log('saved');
        }
      })();`;
    const input = { input: script, cwd: root };
    const bundled = execFileSync(process.execPath, ['-e', BUNDLE], input).toString();
    for (let round = 0; round < 8; round++) {
      const child = spawn(process.execPath, ['-e', bundled], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
      await once(child.stdout, 'data');
      await setTimeout(3 * round);
      child.kill('SIGKILL');
      await once(child, 'exit');
      assert.ok(versions.some((version) => version.equals(fs.readFileSync(path.join(folder, 'file')))));
    }
  });
});
