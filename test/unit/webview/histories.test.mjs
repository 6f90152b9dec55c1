import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { offeredValues, withFilter } from '../../../media/models/facet-filters';
import { NO_PLACES, recordJump, travel } from '../../../media/models/place-history';
import { browse, withQuery } from '../../../media/models/query-history';

describe('the history of places', () => {
  const at = (page, offset = 0) => ({ page, offset, zoom: 'auto', rotation: 0 });
  const jump = (history, from, to, gesture) => recordJump(history, { from: at(from), to: at(to), gesture });
  const pagesOf = (places) => places.map(({ page }) => page);

  it('goes back to where a jump began, and forward to where the reader had scrolled', () => {
    const back = travel(jump(NO_PLACES, 1, 9), 'back', at(10));
    assert.equal(back.place.page, 1);
    assert.equal(travel(back.history, 'back', at(1)), undefined);
    assert.equal(travel(back.history, 'forward', at(1)).place.page, 10);
  });

  it('forgets the way forward at a new jump, but not at one that goes nowhere', () => {
    const { history } = travel(jump(NO_PLACES, 1, 9), 'back', at(9));
    assert.deepEqual(jump(history, 1, 4).forward, []);
    assert.equal(recordJump(history, { from: at(1), to: at(1, 0.005) }), history);
  });

  it('takes the jumps of one gesture for one, unless the reader has moved in between', () => {
    const typed = jump(NO_PLACES, 1, 3, 'typing');
    assert.deepEqual(pagesOf(jump(typed, 3, 7, 'typing').back), [1]);
    assert.deepEqual(pagesOf(jump(typed, 4, 7, 'typing').back), [1, 4]);
    assert.deepEqual(pagesOf(jump(jump(NO_PLACES, 1, 3), 3, 7).back), [1, 3]);
  });

  it('keeps the latest 50 places', () => {
    let history = NO_PLACES;
    for (let page = 1; page <= 60; page++) history = jump(history, page, page + 1);
    assert.deepEqual([history.back.length, history.back[0].page], [50, 11]);
  });
});

describe('the history of queries', () => {
  const walk = (history, typed, steps) => {
    let box = { query: typed, browsing: null };
    return steps.map((by) => (box = browse(history, box.browsing, box.query, by)).query);
  };

  it('moves a repeated query to the end, skips a blank one, and keeps 100', () => {
    assert.deepEqual(withQuery(['a', 'b'], 'a'), ['b', 'a']);
    assert.deepEqual(withQuery(['a'], '  '), ['a']);
    const full = Array.from({ length: 100 }, (_, i) => `q${i}`);
    assert.deepEqual(withQuery(full, 'new'), [...full.slice(1), 'new']);
  });

  it('stops at the oldest query, and gives the draft back after the newest', () => {
    assert.deepEqual(walk(['a', 'b'], 'draft', [-1, -1, -1, 1, 1]), ['b', 'a', 'a', 'b', 'draft']);
    assert.deepEqual(walk([], 'draft', [-1]), ['draft']);
  });

  it('does not offer the query that is in the box already', () => {
    assert.deepEqual(walk(['a', 'b'], 'b', [-1]), ['a']);
  });
});

describe('facet filters', () => {
  const folder = (value) => ({ field: 'folder', value });
  const author = (value) => ({ field: 'author', value });

  it('replaces a folder by its subfolder, and adds other values once', () => {
    assert.deepEqual(withFilter([folder('a'), author('Ann')], folder('a/b')), [author('Ann'), folder('a/b')]);
    assert.deepEqual(withFilter([author('Ann'), author('Bo')], author('Ann')), [author('Bo'), author('Ann')]);
  });

  it('offers folders one level at a time, and no value that is chosen', () => {
    const values = ['a', 'a/b', 'a/b/c', 'ab'].map((value) => ({ value, count: 1 }));
    const offered = (field, filters) => offeredValues(field, values, filters).offered.map(({ value }) => value);
    assert.deepEqual(offered('folder', []), ['a', 'ab']);
    assert.deepEqual(offered('folder', [folder('a')]), ['a/b']);
    assert.deepEqual(offered('author', [author('a'), folder('ab')]), ['a/b', 'a/b/c', 'ab']);
  });
});
