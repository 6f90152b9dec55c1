import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { findLinks, formatLink } from '../../../src/page/links';
import { seeded } from '../../support/seeded.mjs';

it('links are found in comments and Markdown, and web addresses are left alone', () => {
  const found = (text) => findLinks(text).map(({ path, page, start, end }) => [path, page, text.slice(start, end)]);
  assert.deepEqual(found('//docs/a.PDF#page=12.'), [['docs/a.PDF', 12, 'docs/a.PDF#page=12']]);
  assert.deepEqual(
    found('[x](<my file.pdf#page=2>), (../b%20c.pdf#page=3)').map(([path]) => path),
    ['my file.pdf', '../b c.pdf'],
  );
  assert.deepEqual(found('100%.pdf#page=1')[0][0], '100%.pdf');
  assert.deepEqual(found('https://example.org/a.pdf#page=2 a.pdf .pdf#page=1'), []);
});

it('any name survives being written as a link and read back', () => {
  const name = fc.string({
    unit: fc.oneof(fc.constantFrom(...' #%()<>:?&.é'), fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 })),
    minLength: 1,
  });
  fc.assert(
    fc.property(name, (stem) => {
      const link = { path: `a/${stem}.pdf`, page: 7, box: [-1, 2.5, 3, 4] };
      const [{ path, page, box }] = findLinks(`see [this](${formatLink(link)}).`);
      assert.deepEqual({ path, page, box }, link);
    }),
    seeded(300),
  );
});
