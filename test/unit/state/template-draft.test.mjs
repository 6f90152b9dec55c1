import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import * as model from '../../../src/state/template-draft';
import { seeded } from '../../support/seeded.mjs';

const namesIn = (content) => content?.regions.map(({ name }) => name);

/** Two templates of one file name. Each region's name begins with the folder of the template that it was made for. */
class Desk {
  paths = { a: 'a/cover.json', b: 'b/cover.json' };
  disk = new Map(Object.entries(this.paths).map(([owner, path]) => [path, { regions: [{ name: `${owner}0` }] }]));
  draft = model.BLANK;
  owner;
  made = 0;
  /** What has been sent or begun, and arrives later. */
  late = [];

  constructor() {
    this.open('a');
  }

  open(owner) {
    const path = this.paths[owner];
    if (!this.disk.has(path)) return;
    this.owner = owner;
    this.draft = model.open(this.draft, path, this.disk.get(path));
  }

  drawing(gesture) {
    const { id, content } = this.draft;
    const regions = [...content.regions, { name: `${this.owner}${++this.made}` }];
    return () => (this.draft = model.change(this.draft, id, { regions }, gesture));
  }

  saving() {
    const { id, file, content } = this.draft;
    const { owner } = this;
    return () => {
      if (this.paths[owner] !== file) return;
      this.disk.set(file, content);
      this.draft = model.markSaved(this.draft, id, file, content);
    };
  }

  undoing() {
    const { id } = this.draft;
    return () => (this.draft = model.undo(this.draft, id));
  }

  watch() {
    for (const path of Object.values(this.paths))
      this.draft = this.disk.has(path)
        ? model.noticeFile(this.draft, path, this.disk.get(path))
        : model.noticeProblem(this.draft, path, 'the file does not exist');
  }
}

const EVENTS = {
  openA: (desk) => desk.open('a'),
  openB: (desk) => desk.open('b'),
  draw: (desk) => desk.drawing(null)(),
  type: (desk) => desk.drawing('name')(),
  undo: (desk) => desk.undoing()(),
  save: (desk) => desk.saving()(),
  drawLate: (desk) => desk.late.push(desk.drawing(null)),
  undoLate: (desk) => desk.late.push(desk.undoing()),
  saveLate: (desk) => desk.late.push(desk.saving()),
  arrive: (desk) => desk.late.shift()?.(),
  redo: (desk) => (desk.draft = model.redo(desk.draft, desk.draft.id)),
  revert: (desk) => (desk.draft = model.revert(desk.draft, desk.draft.id, desk.disk.get(desk.draft.file))),
  editByHand: (desk) => desk.disk.set(desk.draft.file, { regions: [{ name: `${desk.owner}${++desk.made}` }] }),
  deleteFile: (desk) => desk.disk.delete(desk.draft.file),
  renameFolder(desk) {
    const old = desk.paths[desk.owner];
    const rename = { from: old.split('/')[0], to: `folder${++desk.made}` };
    const path = (desk.paths[desk.owner] = `${rename.to}/cover.json`);
    if (desk.disk.has(old)) desk.disk.set(path, desk.disk.get(old));
    desk.disk.delete(old);
    desk.draft = model.follow(desk.draft, [rename]);
  },
};

it("whatever people do, a template gets no other's regions, and says when it differs from its file", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...Object.keys(EVENTS)), { maxLength: 40, size: 'max' }), (events) => {
      const desk = new Desk();
      for (const name of events) {
        EVENTS[name](desk);
        const before = desk.draft;
        desk.watch();
        const { draft, disk, owner, paths } = desk;
        const hadChanges = String(namesIn(before.content)) !== String(namesIn(before.saved));
        if (hadChanges)
          assert.deepEqual(namesIn(draft.content), namesIn(before.content), 'the disk takes no change away');
        assert.equal(draft.file, paths[owner]);
        for (const region of namesIn(draft.content)) assert.ok(region.startsWith(owner), `${region} is in ${owner}`);
        for (const [other, path] of Object.entries(paths))
          for (const region of namesIn(disk.get(path)) ?? []) assert.ok(region.startsWith(other));
        const differs = String(namesIn(draft.content)) !== String(namesIn(disk.get(draft.file)) ?? []);
        assert.equal(model.isUnsaved(draft), differs);
      }
    }),
    seeded(1000),
  );
});

it('a gesture is one step, and a change by hand or a revert can be undone', () => {
  const desk = new Desk();
  for (const name of ['type', 'type', 'undo']) EVENTS[name](desk);
  assert.deepEqual(namesIn(desk.draft.content), ['a0']);
  EVENTS.editByHand(desk);
  desk.watch();
  assert.deepEqual(namesIn(desk.draft.content), ['a3']);
  for (const name of ['undo', 'revert', 'undo']) EVENTS[name](desk);
  assert.deepEqual([namesIn(desk.draft.content), model.isUnsaved(desk.draft)], [['a0'], true]);
});

it('a match that was added by hand under unsaved changes is kept by a save', () => {
  const opened = model.open(model.BLANK, 'a.json', { regions: [] });
  const edited = model.change(opened, opened.id, { regions: [{ name: 'mine' }], locale: 'de' });
  const { content, inConflict } = model.noticeFile(edited, 'a.json', { regions: [], match: 'Invoice' });
  assert.deepEqual([content, inConflict], [{ regions: [{ name: 'mine' }], locale: 'de', match: 'Invoice' }, false]);
});
