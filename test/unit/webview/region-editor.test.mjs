import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as model from '../../../media/models/region-editor';
import { placeButtons } from '../../../media/models/table-buttons';
import { drawnRegion, rectangleOf } from '../../../src/regions/region';

const region = (name, x = 10) => ({ name, x, y: 100, width: 50, height: 20 });
const fromHost = (editor, regions, id = 7) => model.receive(editor, { ...model.EMPTY.draft, id, regions });
const opened = fromHost(model.EMPTY, [region('date'), region('total')]);

it('selects the region that an undo has changed, and none in a template that was just opened', () => {
  assert.equal(opened.selected, -1);
  assert.equal(fromHost(opened, [region('date'), region('total', 99)]).selected, 1);
  assert.equal(fromHost({ ...opened, selected: 1 }, [region('date')]).selected, -1);
  assert.equal(fromHost({ ...opened, selected: 1 }, [region('other')], 8).selected, -1);
});

it('keeps a drag going when the host repeats what it has', () => {
  const dragging = model.changeSelected({ ...opened, selected: 0 }, { x: 30 });
  const after = fromHost(dragging, [region('date'), region('total')]);
  assert.deepEqual([after.selected, after.regions[0].x], [0, 30]);
});

it('has something to commit only after a change', () => {
  assert.equal(model.commit(model.changeSelected(opened, { x: 30 }), null), opened);
  const sent = model.commit(model.changeSelected({ ...opened, selected: 1 }, { x: 30 }), 'nudge');
  assert.deepEqual([sent.draft.unsaved, sent.committed[1].x, sent.lastGesture], [true, 30, 'nudge']);
  assert.equal(model.commit(sent, null), sent);
});

it('selects a duplicate, which has a new name and lies beside its original, and nothing after a removal', () => {
  const copied = model.duplicateSelected({ ...opened, selected: 0 });
  assert.deepEqual(model.selectedRegion(copied), { name: 'region3', x: 18, y: 92, width: 50, height: 20 });
  const removed = model.removeSelected(copied);
  assert.deepEqual([removed.regions, removed.selected], [opened.regions, -1]);
  assert.equal(model.removeSelected(removed), removed);
});

it('rounds a rectangle to hundredths, and lets it shrink to one point and no further', () => {
  assert.deepEqual(rectangleOf([1.234, 5.678, 1.3, 0]), { x: 1.23, y: 5.68, width: 1, height: 1 });
});

describe('the label of a new region', () => {
  const box = [10, 10, 60, 30];
  const asked = model.add(opened, drawnRegion(1, box));
  const labelled = (editor, { text = 'Invoice', isTyping = false, when = asked } = {}) => {
    const { name, anchor } = model.attachTraits(editor, when, { anchor: { text } }, { mayName: !isTyping }).regions[2];
    return [name, anchor?.text];
  };

  it('names it, even if another has been selected since', () => {
    assert.deepEqual(labelled({ ...asked, selected: 0 }), ['Invoice', 'Invoice']);
  });

  it('does not give it the name of a built-in column', () => {
    assert.deepEqual(labelled(asked, { text: 'Page' }), ['region3', 'Page']);
  });

  it('does not name a table, replace a name that the user types, or repeat a name', () => {
    const table = model.add(opened, model.tableRegion(1, box));
    assert.deepEqual(labelled(table, { when: table }), ['region3', 'Invoice']);
    assert.deepEqual(labelled(model.changeSelected(asked, { name: 'mine' })), ['mine', 'Invoice']);
    assert.deepEqual(labelled(asked, { isTyping: true }), ['region3', 'Invoice']);
    assert.deepEqual(labelled(asked, { text: 'total' }), ['region3', 'total']);
  });

  it('is dropped once the region has moved, or another template is open', () => {
    assert.deepEqual(labelled(model.changeSelected(asked, { x: 11 })), ['region3', undefined]);
    assert.deepEqual(labelled(fromHost(asked, asked.regions, 8)), ['region3', undefined]);
  });
});

it('a field that is moved reads its rectangle alone, until it has been looked at again', () => {
  const anchor = { text: 'Total', x: 1, y: 2 };
  const editor = {
    ...fromHost(model.EMPTY, [{ ...region('total'), anchor, valueShape: 'amount', valueExtent: 'line' }]),
    selected: 0,
  };
  assert.equal(model.needsNewTraits(model.changeSelected(editor, { name: 'sum' })), false);
  const moved = model.changeSelected(editor, { x: 30 });
  const [{ valueShape, valueExtent, anchor: kept }] = moved.regions;
  assert.deepEqual(
    [model.needsNewTraits(moved), valueShape, valueExtent, kept],
    [true, undefined, 'rectangle', anchor],
  );
});

it("a table's buttons stand where they cover no text", () => {
  const table = [100, 200, 500, 300];
  const above = [300, 185, 500, 197];
  const below = [300, 303, 500, 315];
  const right = [505, 210, 560, 222];
  const left = [60, 210, 95, 222];
  const texts = [[], [above], [above, below], [above, below, right], [above, below, right, left]];
  assert.deepEqual(
    texts.map((glyphs) => Object.values(placeButtons(table, glyphs, 600))),
    [
      ['above', 0],
      ['below', 0],
      ['right', 0],
      ['left', 0],
      ['right', 60],
    ],
  );
});
