import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { nextMerge } from '../../../../src/library/indexing/merge-policy';
import { search } from '../../../../src/search/search';
import { Completer } from '../../../../src/search/suggestions';
import { indexTexts, merge } from '../../../support/index.mjs';
import { seeded } from '../../../support/seeded.mjs';

const word = fc.constantFrom('lock', 'locks', 'Lock', 'gate', 'lock-gate', 'sluice-\ngate', 'weir', 'the', '\f', '\n');
const text = fc.array(word, { minLength: 1, maxLength: 25 }).map((words) => words.join(' '));
const QUERIES = ['lock', '"lock gate"', '"gate lock"~2', 'lo* -weir', 'wier~', '*ate', 'title:gate', 'gate page:2'];

it('merging, in any order, and striking change no answer', () =>
  fc.assert(
    fc.property(
      fc.array(fc.record({ text, title: text, isStruck: fc.boolean(), isFirst: fc.boolean() }), { maxLength: 8 }),
      (files) => {
        const named = (some) =>
          Object.fromEntries(
            some.map((file) => [`${files.indexOf(file)}.pdf`, { text: file.text, properties: { Title: file.title } }]),
          );
        const answers = (index) => [
          ...QUERIES.map((query) => search(index, { query, facets: ['pages'] })),
          new Completer(index).complete('lo'),
        ];
        const expected = answers(indexTexts(named(files.filter(({ isStruck }) => !isStruck)), {}, false));
        const index = indexTexts(named(files), {}, false);
        merge(
          index,
          index.segments.filter((_, i) => files[i].isFirst),
        );
        files.forEach(({ isStruck }, i) => isStruck && index.delete(`${i}.pdf`));
        assert.deepEqual(answers(index), expected);
        assert.deepEqual(answers(merge(index)), expected);
      },
    ),
    seeded(60),
  ));

it('a changed file does not have a large segment written again, until that is overdue', () => {
  const large = { bytes: 50 * 2 ** 20, struck: 0.001, isFresh: false, isOverdue: false };
  const fresh = { bytes: 1000, struck: 0, isFresh: true, isOverdue: false };
  assert.deepEqual(nextMerge([large, fresh], true), [fresh]);
  assert.deepEqual(nextMerge([large], true), []);
  assert.equal(nextMerge([{ ...large, isOverdue: true }], true).length, 1);
});

it('of more files than have their pages scored, the total is exact and the order holds from page to page', () => {
  const index = indexTexts(
    Object.fromEntries(Array.from({ length: 130 }, (_, i) => [`${i}.pdf`, `lock ${'weir '.repeat(i)}`])),
  );
  const paths = (offset, limit) => search(index, { query: 'lock', offset, limit }).files.map(({ path }) => path);
  assert.deepEqual(
    [...paths(0, 90), ...paths(90, 90)],
    Array.from({ length: 130 }, (_, i) => `${i}.pdf`),
  );
});
