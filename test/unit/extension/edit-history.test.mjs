import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { EditHistory } from '../../../src/extension/host/edit-history';

const type = (value, widget = '1R') => ({ type: 'fill', field: widget, widget, value });

describe('the history of edits', () => {
  it('makes one step of the keystrokes in a field, until a save or a backup', () => {
    const history = new EditHistory(() => undefined);
    const first = history.add(type('a'));
    assert.equal(history.add(type('ab')), undefined);
    history.seal();
    const second = history.add(type('abc'));
    assert.ok(history.add(type('x', '2R')));
    second.undo();
    assert.deepEqual(history.edits, [type('ab')]);
    first.undo();
    first.redo();
    assert.deepEqual(history.edits, [type('ab')]);
  });

  it('is dirty before a save, and after an undo past it', () => {
    const history = new EditHistory(() => undefined);
    const step = history.add(type('a'));
    history.markSaved(history.seal());
    assert.equal(history.isDirty, false);
    history.add(type('ab'));
    assert.deepEqual(history.unsaved, [type('ab')]);
    step.undo();
    assert.deepEqual([history.isDirty, history.unsaved], [true, undefined]);
    history.revert();
    assert.deepEqual([history.isDirty, history.edits], [false, [type('a')]]);
  });
});
