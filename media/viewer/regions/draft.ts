/** Runs the model in `models/region-editor.ts`, and keeps the host told of what is committed. */
import { computed, signal } from '@preact/signals';
import { pagesIn } from '../../../src/page/document/page-range';
import type { Box } from '../../../src/page/geometry';
import type { RegionDraft } from '../../../src/protocol/regions';
import { tell } from '../../../src/protocol/rpc';
import type { LabelWish } from '../../../src/regions/examples/traits';
import { covers, namesOf, pagesOf, type Region } from '../../../src/regions/region';
import { Mirror } from '../../common/mirror';
import * as model from '../../models/region-editor';
import { sizes } from '../document/document';
import { host } from '../document/host';
import { panel, showPanel } from '../document/tab-state';
import { currentPage } from '../layout/navigation';

const editor = signal(model.EMPTY);

export const draft = computed(() => editor.value.draft);
export const regions = computed(() => editor.value.regions);
export const names = computed(() => namesOf(regions.value));
/** The index of the selected region, or -1. */
export const selected = computed(() => editor.value.selected);

let gestureCount = 0;
let undoCount = 0;

export const hostDraft = new Mirror<RegionDraft>(
  (next) => (editor.value = model.receive(editor.value, next)),
  () => host.draft(),
);

/** Sends the regions to the host as a step to undo. Consecutive steps of one `gesture`, such as typing, are merged. */
export function commit(gesture: string | null = null): void {
  const movedOn = model.needsNewTraits(editor.value) ? pageOf(regions.value[selected.value]) : undefined;
  const step = gesture ?? (movedOn === undefined ? null : `move ${++gestureCount}`);
  const next = model.commit(editor.value, step);
  if (next === editor.value) return;
  editor.value = next;
  hostDraft.send(host.setRegions(next.draft.id, next.committed, step));
  if (movedOn !== undefined) tell(learn(movedOn, 'keep'));
}

/** Commits the result of an event, unless the event changed nothing. */
function commitIfChanged(next: model.RegionEditor, gesture: string | null = null): void {
  if (next === editor.value) return;
  editor.value = next;
  commit(gesture);
}

export function undo(): void {
  undoCount++;
  tell(host.undoRegions(draft.value.id));
}

export function redo(): void {
  tell(host.redoRegions(draft.value.id));
}

/** Selects the region with an index, or none with -1. */
export function selectRegion(index: number): void {
  editor.value = { ...editor.value, selected: index };
}

/** Changes the selected region, without committing. */
export function change(changes: Partial<Region>): void {
  editor.value = model.changeSelected(editor.value, changes);
}

/** Changes the selected region, as a step of its own to undo. */
export function setChosen(changes: Partial<Region>): void {
  change(changes);
  commit();
}

/** Changes the selected region. All that is typed into one field is one step to undo. */
export function setTyped(changes: Partial<Region>): void {
  change(changes);
  commit(`${Object.keys(changes).join()} ${selected.value}`);
}

/** Adds a region and selects it, without committing. */
export function add(region: Region): void {
  editor.value = model.add(editor.value, region);
}

/** Commits a new region, and then ties it to the label beside it. One undo takes back both. */
export function commitWithLabel(page: number): Promise<void> {
  commit(`new ${++gestureCount}`);
  return learn(page, 'choose', { mayName: true });
}

/** Has the host look at the selected region's field on a page. What it learns joins the last step to undo. */
export async function learn(page: number, wish: LabelWish, { mayName = false } = {}): Promise<void> {
  const asked = editor.value;
  const region = model.selectedRegion(asked);
  if (!region) return;
  const undoCountBefore = undoCount;
  const traits = await host.fieldTraits(page, region, wish);
  // The host may not have answered the undo yet, and a commit now would bring back what it takes away.
  if (undoCount !== undoCountBefore) return;
  const isTyping = document.activeElement instanceof HTMLInputElement;
  commitIfChanged(
    model.attachTraits(editor.value, asked, traits, { mayName: mayName && !isTyping }),
    editor.value.lastGesture,
  );
}

/** The page on which a region is previewed: the one in view if it covers that, and else its first. */
export function pageOf(region: Region): number | undefined {
  const count = sizes.value.length;
  return covers(region, currentPage.value, count) ? currentPage.value : pagesIn(pagesOf(region), count).at(0);
}

/** Adds a region around a table. */
export function addTable(page: number, box: Box): Promise<void> {
  add(model.tableRegion(page, box));
  return commitWithLabel(page);
}

export function duplicate(): void {
  commitIfChanged(model.duplicateSelected(editor.value));
}

export function remove(): void {
  commitIfChanged(model.removeSelected(editor.value));
}

/** Ctrl+S saves the PDF's edits and the template, also while the panel is closed. */
export async function saveRegions(): Promise<void> {
  const { name, unsaved, notice } = draft.value;
  const isInView = panel.value === 'regions';
  const hasEdits = await host.isDirty();
  if (hasEdits) await host.actOnEdits('save');
  // Someone who saves their highlights is not asked each time to name a template that they have set aside.
  const isSetAside = !isInView && hasEdits && name === null;
  const needsSaving = unsaved || (isInView && notice);
  if (isSetAside || !needsSaving) return;
  // The notice says what a save would replace.
  if (notice && !isInView) showPanel('regions');
  else await host.template('save');
}
