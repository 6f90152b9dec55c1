import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { nthLargest } from '../../../../src/search/results/top';
import { seeded } from '../../../support/seeded.mjs';

it('the nth largest score of several segments is the one that sorting them all gives', () => {
  const scores = fc.array(fc.array(fc.nat(12), { maxLength: 40 }), { maxLength: 4 });
  const property = fc.property(scores, fc.integer({ min: 1, max: 15 }), (lists, n) => {
    const sorted = lists.flat().sort((a, b) => b - a);
    const columns = lists.map((list) => Float64Array.from(list));
    assert.equal(nthLargest(columns, n), sorted.length <= n ? -Infinity : sorted[n - 1]);
  });
  fc.assert(property, seeded(300));
});
