import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { netEdits, NO_CONTENTS } from '../../../src/page/document/edits';
import * as model from '../../../src/state/document-edits';
import { seeded } from '../../support/seeded.mjs';

const FIELDS = ['name', 'code'];
const markOf = (id, kind = 'highlight') => ({ id, page: 1, kind, quads: [], color: '#ffe75e', contents: '' });
const add = (id, kind) => ({ type: 'add', mark: markOf(id, kind) });
const fill = (field, value) => ({ type: 'fill', field, widget: field, value });

/** A PDF as a person sees it. Marks that it holds are named by their object, as the viewer names them. */
const blankFile = (build) => ({ build, marks: {}, fields: { name: '', code: '' } });
const digestOf = (file) => JSON.stringify(file);
const seen = ({ marks, fields }) => ({ marks, fields });
const contentsOf = ({ marks, fields }) => ({
  marks: Object.entries(marks).map(([id, contents]) => ({ ...markOf(id), contents, object: `object ${id}` })),
  fields: new Map(Object.entries(fields)),
});

/** The naive twin of the writer. */
function applied(file, edits) {
  const marks = { ...file.marks };
  const fields = { ...file.fields };
  for (const edit of edits) {
    const id = (edit.mark ?? edit).id?.replace('object ', '');
    if (edit.type === 'fill') fields[edit.field] = edit.value;
    else if (edit.type === 'add') {
      assert.ok(!(id in marks), `the mark ${id} is written twice`);
      marks[id] = edit.mark.contents;
    } else if (edit.type === 'change') marks[id] = edit.contents;
    else delete marks[id];
  }
  return { ...file, marks, fields };
}

/** A person, a disk and an editor, around the model. */
class Desk {
  disk = blankFile(0);
  state = model.UNREAD;
  /** The file as it was first read, and as it was last read or written. */
  original;
  known;
  saving;
  made = 0;
  /** The marks that the person has saved, and has not removed or let go since. */
  owed = new Set();

  constructor() {
    this.read();
  }

  get shown() {
    return applied(this.original, this.state.edits);
  }

  read() {
    if (this.saving) return;
    const { state, disk } = this;
    const file = { digest: digestOf(disk), size: 1, pageCount: 1, contents: contentsOf(disk) };
    this.state = model.showVersion(state, file, this.known ? contentsOf(this.known).marks : []).state;
    if (this.state.version === state.version) return;
    if (state.waiting?.digest !== file.digest) this.original = disk;
    this.known = disk;
  }

  markNamed(choice) {
    const ids = Object.keys(this.shown.marks);
    const id = ids[choice % ids.length];
    return id && (netEdits(this.state.edits).added.some((mark) => mark.id === id) ? id : `object ${id}`);
  }

  step(...edits) {
    this.state = model.edit(this.state, edits);
  }

  beginSave() {
    if (this.saving || this.state.inConflict || !model.isDirty(this.state)) return;
    this.state = model.endTyping(this.state);
    const since = model.editsSinceSave(this.state);
    const file = since ? applied(this.known, since) : applied(this.original, this.state.edits);
    assert.deepEqual(seen(file), seen(this.shown), 'a save writes what is shown');
    this.saving = { file, edits: this.state.edits };
  }

  endSave() {
    const { file, edits } = this.saving ?? {};
    this.saving = undefined;
    if (!file || digestOf(this.disk) !== digestOf(this.known)) return;
    for (const id of Object.keys(this.disk.marks)) this.owed.delete(id);
    for (const id of Object.keys(file.marks)) this.owed.add(id);
    this.disk = this.known = file;
    this.state = model.markSaved(this.state, edits, digestOf(file), contentsOf(file));
  }

  /** A reload of the window, or a rename: a new document gets the unsaved edits and the stored work. */
  reopen({ keepsUndo }) {
    this.endSave();
    const { state, shown, original } = this;
    const hadSameFile = digestOf(this.disk) === digestOf(this.known);
    const { past, ...backup } = model.detach(state);
    this.state = { ...model.UNREAD, savedWork: state.savedWork };
    if (model.isDirty(state)) this.state = model.restore(this.state, keepsUndo ? { ...backup, past } : backup);
    this.known = undefined;
    this.read();
    if (hadSameFile) assert.deepEqual(seen(this.shown), seen(shown), 'it shows what it showed');
    else if (model.isDirty(state))
      for (const id of Object.keys(shown.marks))
        assert.ok(id in this.shown.marks || id in original.marks, `the unsaved mark ${id} is still shown`);
  }
}

const EVENTS = {
  highlight: (desk) => desk.step(add(`m${++desk.made}`)),
  highlightTwoPages: (desk) => desk.step(add(`m${++desk.made}`), add(`m${++desk.made}`)),
  note: (desk) => desk.step(add(`m${++desk.made}`, 'note')),
  comment: (desk, n) => desk.markNamed(n) && desk.step({ type: 'change', id: desk.markNamed(n), contents: `c${n}` }),
  remove: (desk, n) => desk.markNamed(n) && desk.step({ type: 'remove', id: desk.markNamed(n) }),
  type: (desk, n) => desk.step(fill(FIELDS[n % 2], `v${n}`)),
  undo: (desk) => (desk.state = model.undo(desk.state)),
  redo: (desk) => (desk.state = model.redo(desk.state)),
  revert: (desk) => (desk.state = model.revert(desk.state)),
  save: (desk) => [desk.beginSave(), desk.endSave()],
  beginSave: (desk) => desk.beginSave(),
  endSave: (desk) => desk.endSave(),
  rebuild: (desk) => (desk.disk = blankFile(++desk.made)),
  reload: (desk) => desk.reopen({ keepsUndo: false }),
  rename: (desk) => desk.reopen({ keepsUndo: true }),
  putBack: (desk) => (desk.state = model.putBack(desk.state, contentsOf(desk.known)).state),
  giveUp(desk) {
    for (const { id } of model.stillLost(desk.state).marks) desk.owed.delete(id);
    desk.state = model.giveUp(desk.state);
  },
};

it('whatever people do, a document is dirty when it differs from its file, and saved marks never go unnoticed', () => {
  const events = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EVENTS)), fc.nat(5)), { maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(events, (all) => {
      const desk = new Desk();
      for (const [name, n] of all) {
        EVENTS[name](desk, n);
        desk.read();
        if (desk.saving) continue;
        const { state, shown, disk } = desk;
        if (!model.isDirty(state)) assert.deepEqual(seen(shown), seen(disk), 'a clean tab shows the file');
        assert.equal(state.inConflict, digestOf(disk) !== digestOf(desk.known));
        const noticed = model.stillLost(state).marks.map(({ id }) => id);
        for (const id of desk.owed)
          assert.ok(id in desk.known.marks || id in shown.marks || noticed.includes(id), `${id} is lost in silence`);
      }
    }),
    seeded(1500),
  );
});

describe('the steps of a document', () => {
  const opened = () => new Desk().state;
  const after = (...steps) => steps.reduce((state, step) => model.edit(state, step), opened());

  it('are one for the keystrokes in a field, until a save or a backup', () => {
    const typed = after([fill('name', 'a')], [fill('name', 'ab')]);
    assert.deepEqual([typed.edits, typed.past.length], [[fill('name', 'ab')], 1]);
    const again = model.edit(model.endTyping(typed), [fill('name', 'abc')]);
    assert.deepEqual(model.undo(again).edits, [fill('name', 'ab')]);
    assert.deepEqual(model.redo(model.undo(again)).edits, again.edits);
  });

  it('are one for a note and its text, and one for a highlight over two pages', () => {
    const noted = after([add('n', 'note')], [{ type: 'change', id: 'n', contents: 'text' }]);
    assert.deepEqual([netEdits(noted.edits).added[0].contents, model.undo(noted).edits], ['text', []]);
    assert.deepEqual(model.undo(after([add('a'), add('a+2')])).edits, []);
  });

  it('leave it clean when they cancel out, and dirty after an undo past a save', () => {
    assert.equal(model.isDirty(after([add('a')], [{ type: 'remove', id: 'a' }])), false);
    const marked = after([add('a')]);
    const saved = model.markSaved(marked, marked.edits, 'next', NO_CONTENTS);
    const other = model.edit(model.undo(saved), [add('b')]);
    assert.deepEqual(
      [model.isDirty(saved), model.isDirty(other), model.editsSinceSave(other)],
      [false, true, undefined],
    );
    assert.deepEqual(model.revert(other).edits, [add('a')]);
  });

  it('end with the version of the file that they were made on', () => {
    const desk = new Desk();
    for (const name of ['highlight', 'save', 'rebuild']) EVENTS[name](desk);
    desk.read();
    assert.equal(model.undo(desk.state), desk.state);
    const late = model.edit(desk.state, [{ type: 'remove', id: '12R' }, fill('name', 'x')], desk.state.version - 1);
    assert.deepEqual(late.edits, [{ ...fill('name', 'x'), widget: '' }]);
  });

  it('are named when another version has no place for them', () => {
    const state = after([fill('gone', 'x')], [{ type: 'change', page: 3, id: '12R', contents: 'why?' }]);
    const file = { digest: 'other', size: 1, pageCount: 1, contents: NO_CONTENTS };
    assert.deepEqual(model.showVersion(model.restore(state, model.detach(state)), file, []).leftOut, [
      '"x" in the field "gone"',
      'the comment "why?" on page 3',
    ]);
  });
});
