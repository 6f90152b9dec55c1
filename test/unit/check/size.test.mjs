import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { it } from 'node:test';
import { objectWith, savedAgain } from '../../samples/inside.mjs';
import { commandLine } from '../../support/cli.mjs';
import { makePdf, stream } from '../../support/pdf.mjs';

const noise = (seed) => createHash('shake256', { outputLength: 40_000 }).update(seed).digest();
const image = (seed) =>
  stream('/Subtype /Image /Width 200 /Height 200 /BitsPerComponent 8 /ColorSpace /DeviceGray', noise(seed));
const first = makePdf(['q 200 0 0 200 0 0 cm /A Do /B Do Q', 'q 10 0 0 10 0 0 cm /A Do /C Do Q'], {
  resources: '/XObject << /A @a /B @b /C @c >>',
  objects: {
    a: image('a'),
    b: image('a'),
    c: image('c'),
    lost: stream('', 'x'.repeat(5000)),
    old: stream('', 'y'.repeat(3000)),
  },
});
const cli = commandLine({ 'a.pdf': savedAgain(first, { [objectWith(first, /yyy/)]: 'null' }) });
const sum = (parts) => parts.reduce((total, { bytes }) => total + bytes, 0);

it('size finds copies, oversized images, and unused and replaced objects', () => {
  const { bytes, kinds, duplicates, oversizedImages } = cli.json('size', 'a.pdf');
  assert.deepEqual([bytes, sum(kinds)], [cli.read('a.pdf').length, bytes]);
  assert.deepEqual(
    kinds.slice(0, 3).map((part) => `${part.kind} ${Math.floor(part.bytes / 1000)}`),
    ['images 120', 'unused 5', 'revisions 3'],
  );
  assert.deepEqual(
    duplicates.map(({ kind, name, objects }) => [kind, name, objects]),
    [['images', '200 × 200', [1, 2]]],
  );
  assert.deepEqual(
    oversizedImages.map(({ object, page, resolution }) => [object, page, resolution]),
    [[3, 2, 1440]],
  );
});

it('size adds up in a file that is encrypted, linearized and has object streams', () => {
  cli.shell('qpdf --linearize --object-streams=generate --encrypt a b 256 -- a.pdf b.pdf');
  const { bytes, kinds, duplicates } = cli.json('size', 'b.pdf', '--password', 'a');
  assert.deepEqual([sum(kinds), duplicates.length, kinds.some(({ kind }) => kind === 'unused')], [bytes, 1, false]);
});
