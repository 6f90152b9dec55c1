import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { findHindrances, lifting } from '../../../src/state/hindrances';
import { hitsOf, stepFrom, visibleRows } from '../../../src/state/result-rows';
import * as model from '../../../src/state/search-results';
import { seeded } from '../../support/seeded.mjs';

const HITS = 6;

/** A file's hits say which content and which search they are from. Each version has as many. */
const hitsIn = (contentKey, { query, matchCase }) =>
  Array.from({ length: HITS }, (_, index) => ({ index, snippet: `${contentKey} ${query} ${matchCase}` }));

function resultOf(disk, request) {
  const { offset = 0, limit, hits: count, filters } = request;
  const matching = [...disk].filter(([path]) => filters.every(({ value }) => path.startsWith(`${value}/`))).sort();
  const files = matching.slice(offset, offset + limit).map(([id, contentKey]) => {
    const hits = hitsIn(contentKey, request).slice(0, count);
    return { id, contentKey, hits, passages: hits, hitCount: HITS, passageCount: HITS };
  });
  return { total: matching.length, files, gaps: undefined };
}

/** The view and an index whose answers arrive late, and in any order. */
class Desk {
  folder = 'docs';
  disk = new Map(Array.from({ length: 25 }, (_, i) => [`docs/${i}.pdf`, `first ${i}`]));
  state = model.changeForm(model.NO_RESULTS, { query: 'a' });
  answers = [];
  made = 0;

  ask(next) {
    const asked = next.running;
    if (asked && asked !== this.state.running) {
      const result = resultOf(this.disk, asked.request);
      this.answers.push((state) => model.answer(state, asked, result));
    }
    this.state = next;
  }

  changeDisk(change) {
    change(this.disk);
    this.answers.push(model.noticeIndex);
  }

  settle() {
    while (this.answers.length > 0 || model.needsSearch(this.state))
      for (const name of ['search', 'arrive']) EVENTS[name](this, 0);
  }
}

const changeForm = (desk, changes) => (desk.state = model.changeForm(desk.state, changes));
const EVENTS = {
  type: (desk, n) => changeForm(desk, { query: 'ab'[n % 2] }),
  matchCase: (desk) => changeForm(desk, { matchCase: !desk.state.form.matchCase }),
  pageOrder: (desk) => changeForm(desk, { pageOrder: !desk.state.form.pageOrder }),
  filter: (desk) => changeForm(desk, { filters: [{ field: 'folder', value: desk.folder }] }),
  search: (desk) => model.needsSearch(desk.state) && desk.ask(model.beginSearch(desk.state)),
  scroll: (desk) => desk.ask(model.beginNextPage(desk.state)),
  arrive: (desk, n) => desk.answers.splice(n % desk.answers.length, 1).map((event) => (desk.state = event(desk.state))),
  cancel: (desk) => desk.state.running && (desk.state = model.fail(desk.state, desk.state.running, null)),
  settle: (desk) => desk.settle(),
  showAll(desk, n) {
    const { search, request, result } = desk.state.shown ?? {};
    const id = result?.files[n]?.id;
    const contentKey = desk.disk.get(id) ?? '';
    if (id)
      desk.answers.push((state) => model.expand(state, search, id, { contentKey, rows: hitsIn(contentKey, request) }));
  },
  replace: (desk, n) => desk.changeDisk((disk) => disk.set([...disk.keys()].sort()[n], `new ${++desk.made}`)),
  addFile: (desk) => desk.changeDisk((disk) => disk.set(`${desk.folder}/0${++desk.made}.pdf`, `new ${desk.made}`)),
  renameFolder(desk) {
    const rename = { from: desk.folder, to: (desk.folder = `folder${++desk.made}`) };
    desk.disk = new Map([...desk.disk].map(([path, key]) => [path.replace(rename.from, rename.to), key]));
    desk.answers.push(model.noticeIndex);
    changeForm(desk, { filters: model.followFilters(desk.state.form, [rename]) });
  },
};

it('whatever people and the disk do, rows are those of their file and search, and end up those of the disk', () => {
  const events = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EVENTS)), fc.nat(2)), { maxLength: 50, size: 'max' });
  const checkRows = ({ state }) => {
    for (const file of state.shown?.result.files ?? []) {
      const rows = hitsOf(state, file);
      assert.deepEqual(rows, hitsIn(file.contentKey, state.shown.request).slice(0, rows.length));
    }
  };
  fc.assert(
    fc.property(events, (all) => {
      const desk = new Desk();
      for (const [name, n] of all) {
        EVENTS[name](desk, n);
        checkRows(desk);
      }
      desk.settle();
      checkRows(desk);
      const { form, shown } = desk.state;
      const expected = resultOf(desk.disk, { ...form, limit: shown.result.files.length, hits: shown.request.hits });
      assert.deepEqual([shown.result, shown.pageOrder, expected.total], [expected, form.pageOrder, desk.disk.size]);
    }),
    seeded(300),
  );
});

describe('F4', () => {
  const walk = (changes, by, count) => {
    const desk = new Desk();
    desk.disk = new Map(['a', 'b'].map((name) => [name, name]));
    changeForm(desk, changes);
    desk.settle();
    let key = null;
    return Array.from({ length: count }, () => {
      const row = stepFrom(desk.state, key, by);
      assert.ok(visibleRows(desk.state).some((other) => other.key === row.key));
      key = row.key;
      return row.file.id + (row.hit?.index ?? row.kind);
    });
  };

  it("goes to each file's best passage before the weaker ones", () => {
    assert.deepEqual(walk({}, 1, 7), ['a0', 'b0', 'a1', 'a2', 'a3', 'amore', 'b1']);
    assert.deepEqual(walk({}, -1, 4), ['b3', 'b2', 'b1', 'a3']);
  });

  it('keeps the order of the list for hits in page order', () =>
    assert.deepEqual(walk({ pageOrder: true }, 1, 6), ['a0', 'a1', 'a2', 'a3', 'amore', 'b0']));
});

describe('the cause of an empty result', () => {
  const folder = { field: 'folder', value: 'old' };
  const request = { ...model.EMPTY_FORM, query: 'a', matchCase: true, scope: 'page', filters: [folder] };
  const causes = async (finds) =>
    (await findHindrances(request, async (wider) => (finds(wider) ? 3 : 0))).map(({ narrowings, files }) => {
      assert.ok(finds({ ...request, ...lifting(request, narrowings) }));
      return [files, ...narrowings.map(({ kind }) => kind)];
    });

  it('is each switch or filter that is the cause alone', async () =>
    assert.deepEqual(await causes(({ matchCase, filters }) => !matchCase || filters.length === 0), [
      [3, 'filter'],
      [3, 'matchCase'],
    ]));

  it('is the fewest that are the cause together', async () =>
    assert.deepEqual(await causes(({ scope, filters }) => scope === 'file' && filters.length === 0), [
      [3, 'filter', 'scope'],
    ]));

  it('is none of them if nothing would be found anyway', async () => assert.deepEqual(await causes(() => false), []));
});
