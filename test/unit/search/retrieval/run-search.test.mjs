import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { LocalRetriever } from '../../../../src/search/local-retriever';
import { Budget } from '../../../../src/search/query/budget';
import { planSearch } from '../../../../src/search/retrieval/plan';
import { runSearch } from '../../../../src/search/retrieval/run-search';
import { search } from '../../../../src/search/search';
import { indexTexts, merge } from '../../../support/index.mjs';
import { seeded } from '../../../support/seeded.mjs';

const atOnce = async (work) => work();
const retrieverOf = (index, budget = new Budget()) => new LocalRetriever(index, atOnce, budget);
const pathsOf = ({ files }) => files.map(({ path }) => path);

/** Notes the plans that a retriever gets, and the files that it is asked to present. */
function recorded(retriever) {
  const log = { plans: [], presented: [] };
  const retrieve = async (plan) => {
    log.plans.push(plan);
    const answer = await retriever.retrieve(plan);
    const present = (references) => {
      log.presented.push(...references.map(({ path }) => path));
      return answer.present(references);
    };
    return { ...answer, present };
  };
  return { retrieve, ...log };
}

it('a plan is plain data, and has nothing of the request but the search', () => {
  const plan = planSearch({ query: 'title:pump "flow rate" (a', loose: true, password: 'secret', cache: '/home/me' });
  const text = JSON.stringify(plan);
  assert.deepEqual(structuredClone(plan), plan);
  assert.doesNotMatch(text, /secret|home/);
  assert.deepEqual(plan.query.readings[0].fieldNames, ['title']);
});

it('each index takes for fields only the names that it has', async () => {
  const withField = indexTexts({ 'a.pdf': { text: 'valve', properties: { Part: 'x9' } } });
  const without = indexTexts({ 'b.pdf': 'see part:x9 here', 'c.pdf': 'x9 alone' });
  const result = await runSearch({ query: 'part:x9' }, [retrieverOf(withField), retrieverOf(without)]);
  assert.deepEqual(pathsOf(result), ['a.pdf', 'b.pdf']);
});

it('asks each retriever once, and cuts snippets only for the files that are shown', async () => {
  const first = recorded(retrieverOf(indexTexts({ 'a.pdf': 'pump pump pump', 'b.pdf': 'pump and more' })));
  const second = recorded(retrieverOf(indexTexts({ 'c.pdf': 'pump pump', 'd.pdf': 'pump and more' })));
  const result = await runSearch({ query: 'pump', offset: 1, limit: 2 }, [first, second]);
  assert.deepEqual([result.total, pathsOf(result)], [4, ['c.pdf', 'b.pdf']]);
  assert.deepEqual([first.plans.length, second.plans.length], [1, 1]);
  assert.deepEqual([first.presented, second.presented], [['b.pdf'], ['c.pdf']]);
});

it('two indexes that overlap give the total and the sorted list of their union', () => {
  const file = fc.record({ place: fc.constantFrom('first', 'second', 'both'), matches: fc.boolean() });
  const window = fc.record({
    offset: fc.nat(4),
    limit: fc.nat(5),
    reverse: fc.boolean(),
    sort: fc.constantFrom('size', 'name'),
  });
  return fc.assert(
    fc.asyncProperty(fc.array(file, { maxLength: 12 }), window, async (files, options) => {
      const indexOf = (...places) =>
        indexTexts(
          Object.fromEntries(
            files
              .map(({ place, matches }, i) => ({
                place,
                entry: [`f${i}.pdf`, { text: matches ? 'pump' : 'valve', size: (i * 7) % 13 }],
              }))
              .filter(({ place }) => places.includes(place))
              .map(({ entry }) => entry),
          ),
        );
      const request = { query: 'pump', ...options };
      const fused = await runSearch(
        request,
        [indexOf('first', 'both'), indexOf('second', 'both')].map((index) => retrieverOf(index)),
      );
      const union = search(indexOf('first', 'second', 'both'), request);
      assert.deepEqual([fused.total, pathsOf(fused)], [union.total, pathsOf(union)]);
    }),
    seeded(100),
  );
});

it('asks a retriever for more when doubles that a filter hides use up its files', async () => {
  const hidden = Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}.pdf`, 'pump']));
  const byAuthor = (path) => [path, { text: 'pump', properties: { Author: 'Lab' } }];
  const second = recorded(retrieverOf(indexTexts(Object.fromEntries([...Object.keys(hidden), 'z.pdf'].map(byAuthor)))));
  const request = { query: 'pump', sort: 'name', limit: 1, filters: [{ field: 'author', value: 'Lab' }] };
  const result = await runSearch(request, [retrieverOf(indexTexts(hidden)), second]);
  assert.deepEqual([result.total, pathsOf(result)], [1, ['z.pdf']]);
  assert.deepEqual(
    second.plans.map(({ limit }) => limit),
    [1, 2, 4],
  );
});

it('presents what the index has after it changed while another retriever was slow', async () => {
  const index = indexTexts({ 'a.pdf': 'pump one', 'b.pdf': 'pump two' }, {}, false);
  const other = retrieverOf(indexTexts({}));
  const slow = {
    async retrieve(plan) {
      await new Promise((resolve) => setTimeout(resolve, 600));
      index.delete('a.pdf');
      merge(index);
      return other.retrieve(plan);
    },
  };
  const result = await runSearch({ query: 'pump' }, [retrieverOf(index, new Budget(undefined, 0.5)), slow]);
  assert.deepEqual(
    result.files.map(({ hits }) => hits[0].snippet),
    ['pump two'],
  );
});
