import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { describe, it } from 'node:test';
import { objectHandlers } from '../../../../src/library/workers/handlers/objects';
import { objectWith, revisedLetter, taggedLeaflet } from '../../../samples/inside.mjs';
import { encrypted } from '../../../support/cli.mjs';
import { temporaryFolder } from '../../../support/paths.mjs';
import { flateStream, makePdf, portfolio, stream, textString } from '../../../support/pdf.mjs';

const qpdf = (pdf, ...args) => execFileSync('qpdf', [path.join(temporaryFolder({ 'a.pdf': pdf }), 'a.pdf'), ...args]);
const odd = makePdf('0 g', {
  catalog: '/Odd @odd /Data @data',
  objects: {
    odd: `<< /Text (a\\(b\\) 2 0 R) /Wide ${textString('水\n')} /Bytes <00ff01> /Accent (caf\\351 au lait) /A#20B /C#2fD /Null null /Gone 999 0 R /List [1.50 true [@data]] /Self @odd >>`,
    data: flateStream('', 'plain words'),
  },
});
const packed = qpdf(odd, '--object-streams=generate', '-');

describe('objects', () => {
  const files = {
    'a plain file': [odd],
    'object streams': [packed],
    'an encrypted file': [encrypted(packed, 'key'), 'key'],
    RC4: [encrypted(odd, 'key', ['128', '--use-aes=n']), 'key'],
  };
  for (const [name, [bytes, password]] of Object.entries(files)) {
    it(`agree with qpdf's JSON: ${name}`, () => {
      const theirs = JSON.parse(qpdf(bytes, '--json=2', '--json-key=qpdf', `--password=${password ?? ''}`)).qpdf[1];
      const ask = objectHandlers(bytes, password);
      const ours = ask
        .objects()
        .map(({ number, generation }) => [`obj:${number} ${generation} R`, ask.object(number).value]);
      const wanted = Object.entries(theirs).map(([id, { value, stream }]) => [id, stream?.dict ?? value]);
      assert.deepEqual(
        Object.fromEntries(ours),
        Object.fromEntries(wanted.filter(([id, value]) => id !== 'trailer' && value !== null)),
      );
    });
  }

  it('are shown as text, with references that can be found', async () => {
    const ask = objectHandlers(odd);
    const lines = (await ask.objectText(1)).split('\n');
    assert.deepEqual(lines.slice(0, 4), [
      '1 0 obj  % at byte 15',
      '<<',
      '  /Text (a\\(b\\) 2 0 R)',
      '  /Wide <feff6c34000a>  % 水',
    ]);
    const places = ask.references(2);
    assert.deepEqual(
      places.map(({ object }) => object),
      ask.object(2).referrers,
    );
    assert.equal(lines[places[0].line].slice(places[0].column), '2 0 R]]');
    assert.match(await ask.objectText(2), /\nstream\nplain words\nendstream\nendobj\n$/);
    assert.match(lines[ask.placeOf({ object: 1, path: ['List', 2] }).line], /^ {2}\/List/);
  });

  it('give their streams decoded and raw, both decrypted', async () => {
    const ask = objectHandlers(encrypted(odd, 'key'), 'key');
    const number = parseInt(ask.object(parseInt(ask.object(0).value['/Root'])).value['/Data']);
    assert.equal(Buffer.from((await ask.objectStream(number, 'decoded')).bytes).toString(), 'plain words');
    assert.equal((await ask.objectStream(number, 'raw')).bytes[0], 0x78);
  });

  it('make a tree, a level at a time', () => {
    const ask = objectHandlers(taggedLeaflet());
    const [page] = ask.objectNodes(ask.overview().pages);
    const child = (node, key) => ask.childNodes(node, 0, node.childCount).find((own) => own.key === key);
    const photo = child(child(child(page, 'Resources'), 'XObject'), 'Photo');
    assert.deepEqual([page.kind, photo.kind, photo.summary, photo.path], ['page', 'image', 'Image stream', []]);
    assert.equal(child(child(page, 'Parent'), 'MediaBox').summary, '[0 0 612 792]');
  });
});

describe('a damaged file', () => {
  it('that is cut short shows the objects before the cut, also those in object streams', () => {
    const ask = objectHandlers(packed.subarray(0, packed.lastIndexOf('/XRef') - 20));
    assert.match(ask.overview().problems[0], /cut short/);
    assert.deepEqual([ask.overview().pages.length, ask.objects().filter(({ type }) => type === 'Font').length], [1, 8]);
  });

  it('says where an object breaks, and shows its bytes', async () => {
    const ask = objectHandlers(makePdf('', { objects: { bad: '<< /A ) >>' } }));
    assert.match(ask.objects()[0].problem, /^object 1 at byte 15 cannot be read/);
    assert.match(await ask.objectText(1), /^% << \/A \) >>$/m);
  });

  it('gives the raw bytes of a stream that cannot be decoded', async () => {
    const ask = objectHandlers(makePdf('', { objects: { bad: stream('/Filter /FlateDecode', 'not deflated') } }));
    await assert.rejects(ask.objectStream(1, 'decoded'), /cannot be decoded/);
    assert.equal(Buffer.from((await ask.objectStream(1, 'raw')).bytes).toString(), 'not deflated');
  });
});

describe('revisions', () => {
  const counts = (bytes) =>
    objectHandlers(bytes)
      .revisions()
      .map(({ objects }) => objects);

  it('are the saves, each a PDF of its own', async () => {
    const letter = revisedLetter('one', 'two', 'three');
    assert.deepEqual(counts(letter), [14, 1, 1]);
    const second = letter.subarray(0, objectHandlers(letter).revisions()[1].bytes);
    assert.match(await objectHandlers(second).objectText(objectWith(letter, /FlateDecode/)), /\(two\) Tj/);
  });

  it('are not the two parts of a linearized file, nor the end of an attached PDF', () => {
    assert.equal(counts(qpdf(odd, '--linearize', '-')).length, 1);
    assert.equal(counts(qpdf(portfolio({ 'a.pdf': odd }), '--stream-data=uncompress', '-')).length, 1);
  });
});
