import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as model from '../../../media/models/find';

const hitsOn = (...pages) => ({ pages, problems: [], unrecognized: false });
const NEAR_START = { target: 'near', pageInView: 1 };

function searched(state, result, where = NEAR_START) {
  const begun = model.begin(state, { query: 'kerning' });
  return model.answer(begun, begun.request, result, where);
}

it('begins at the first hit from the page in view, or else at the first of all', () => {
  const from = (pageInView) => searched(model.CLOSED, hitsOn(2, 5, 5, 8), { target: 'near', pageInView }).currentHit;
  assert.deepEqual([1, 5, 6, 9].map(from), [0, 1, 3, 0]);
});

it('keeps the current hit when the file changes, as far as there are hits', () => {
  const third = searched(model.CLOSED, hitsOn(1, 2, 3), { target: 2, pageInView: 1 });
  const after = (result) => searched(third, result, { target: 'stay', pageInView: 1 }).currentHit;
  assert.deepEqual([hitsOn(1, 2, 3, 4), hitsOn(1, 2), hitsOn()].map(after), [2, 1, -1]);
});

it('steps round the ends, and from no hit to the first or the last', () => {
  const state = searched(model.CLOSED, hitsOn(1, 2, 3));
  const stepped = (by) => [-1, 0, 2].map((currentHit) => model.step({ ...state, currentHit }, by).currentHit);
  assert.deepEqual(stepped(1), [0, 1, 0]);
  assert.deepEqual(stepped(-1), [2, 2, 1]);
  assert.equal(model.step(model.CLOSED, 1), model.CLOSED);
});

it('drops the answer or the failure of a query that was replaced or closed', () => {
  const first = model.begin(model.CLOSED, { query: 'ker' });
  for (const later of [model.begin(first, { query: 'kern' }), model.close(first)]) {
    assert.equal(model.answer(later, first.request, hitsOn(1), NEAR_START), later);
    assert.equal(model.fail(later, first.request, 'too slow'), later);
  }
});

it('shows the old hits with their own query until the new ones come, and none after a failure', () => {
  const waiting = model.begin(searched(model.CLOSED, hitsOn(1)), { query: '(' });
  assert.deepEqual([waiting.isFinding, waiting.found.options.query], [true, 'kerning']);
  const failed = model.fail(waiting, waiting.request, 'too slow');
  assert.deepEqual([failed.isFinding, failed.found, failed.hint], [false, null, 'too slow']);
});

it("gives the user's query back when the bar of a search result is closed", () => {
  const typed = model.editOptions(model.CLOSED, { query: 'typed' });
  const ofResult = model.begin(typed, { query: 'result', loose: true });
  assert.equal(model.close(ofResult).options.query, 'typed');
  const { query, loose } = model.editOptions(ofResult, { matchCase: true }).typedOptions;
  assert.deepEqual({ query, loose }, { query: 'result', loose: false });
});
