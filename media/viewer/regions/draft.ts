import { batch, computed, signal } from '@preact/signals';
import type { Box } from '../../../src/page/geometry';
import type { RegionDraft } from '../../../src/protocol/regions';
import { tell } from '../../../src/protocol/rpc';
import { boxOf, namesOf, type Region } from '../../../src/regions/region';
import { host } from '../host';
import { panel } from '../tab-state';

const MAX_UNDO = 200;
/** In points. */
const [MIN_SIZE, DUPLICATE_SHIFT, TABLE_MARGIN] = [1, 8, 8];

export const draft = signal<Omit<RegionDraft, 'regions'>>({ name: null, scope: {}, unsaved: false, notice: null });
export const regions = signal<readonly Region[]>([]);
export const names = computed(() => namesOf(regions.value));
/** The index of the selected region, or -1. */
export const selected = signal(-1);

type Snapshot = { readonly regions: readonly Region[]; readonly selected: number };
export const undoable = signal<readonly Snapshot[]>([]);
export const redoable = signal<readonly Snapshot[]>([]);
/** The regions as the host has them. During a drag, `regions` runs ahead. */
let committed: Snapshot = { regions: [], selected: -1 };
let lastGesture: string | undefined;

export function receiveDraft({ regions: next, ...rest }: RegionDraft, isEcho: boolean): void {
  const sameTemplate = rest.name === draft.value.name;
  draft.value = rest;
  if (isEcho || JSON.stringify(next) === JSON.stringify(committed.regions)) return;
  batch(() => {
    // A hand edit or a revert can be undone. Another template starts afresh.
    undoable.value = sameTemplate && committed.regions.length > 0 ? [...undoable.value, committed] : [];
    redoable.value = [];
    show({ regions: next, selected: sameTemplate ? Math.min(selected.value, next.length - 1) : -1 });
  });
}

function show(snapshot: Snapshot): void {
  committed = snapshot;
  lastGesture = undefined;
  [regions.value, selected.value] = [snapshot.regions, snapshot.selected];
}

/** Records an undo step and sends `regions` to the host. Consecutive steps of one `gesture`, such as typing, are merged. */
export function commit(gesture?: string): void {
  if (regions.value === committed.regions) return;
  batch(() => {
    if (gesture === undefined || gesture !== lastGesture)
      undoable.value = [...undoable.value.slice(-MAX_UNDO), committed];
    redoable.value = [];
    show({ regions: regions.value, selected: selected.value });
  });
  lastGesture = gesture;
  tell(host.setRegions(regions.value));
}

export function undo(): void {
  moveSnapshot(undoable, redoable);
}

export function redo(): void {
  moveSnapshot(redoable, undoable);
}

function moveSnapshot(from: typeof undoable, to: typeof undoable): void {
  const snapshot = from.value.at(-1);
  if (!snapshot) return;
  batch(() => {
    [from.value, to.value] = [from.value.slice(0, -1), [...to.value, committed]];
    show(snapshot);
  });
  tell(host.setRegions(regions.value));
}

/** Changes the selected region, without committing. */
export function change(changes: Partial<Region>): void {
  if (selected.value >= 0)
    regions.value = regions.value.with(selected.value, { ...regions.value[selected.value], ...changes });
}

/** Changes the selected region, and commits. What is typed into one field is one undo step. */
export function set(changes: Partial<Region>, typing = true): void {
  change(changes);
  commit(typing ? `${Object.keys(changes).join()} ${selected.value}` : undefined);
}

/** A box as a region's numbers, to a hundredth of a point. */
export function rectangleOf([left, bottom, right, top]: Box): Pick<Region, 'x' | 'y' | 'width' | 'height'> {
  const [x, y, width, height] = [left, bottom, Math.max(right - left, MIN_SIZE), Math.max(top - bottom, MIN_SIZE)].map(
    (length) => Math.round(length * 100) / 100,
  );
  return { x, y, width, height };
}

/** Adds a region and selects it, without committing. */
export function add(region: Region): void {
  const name = namesOf([...regions.value, { ...region, name: undefined }]).at(-1);
  batch(() => {
    regions.value = [...regions.value, Object.assign({ name }, region, { name })];
    selected.value = regions.value.length - 1;
  });
}

export function drawn(page: number, box: Box): Region {
  return { pages: String(page), ...rectangleOf(box), minOverlap: 0.5, wholeWords: true };
}

/** Commits a new region, and then ties it to the label beside it, which also names it. One undo takes back both. */
export async function commitWithLabel(page: number): Promise<void> {
  const [index, gesture] = [selected.value, `new ${selected.value}`];
  const region = regions.value[index] as Region | undefined;
  if (!region) return;
  commit(gesture);
  const anchor = await host.proposeAnchor(page, boxOf(region), Boolean(region.table));
  const now = regions.value[index] as Region | undefined;
  // Its name may have been typed meanwhile.
  if (!anchor || !now || boxOf(now).join() !== boxOf(region).join()) return;
  const isTyping = document.activeElement instanceof HTMLInputElement;
  const takesName = now.name === region.name && !isTyping && !region.table && !names.value.includes(anchor.text);
  regions.value = regions.value.with(index, { ...now, anchor, ...(takesName && { name: anchor.text }) });
  commit(lastGesture);
}

/** Adds a region around a table. */
export function addTable(page: number, [left, bottom, right, top]: Box): Promise<void> {
  add({ ...drawn(page, [left - TABLE_MARGIN, bottom, right + TABLE_MARGIN, top]), table: true, grow: true });
  return commitWithLabel(page);
}

export function duplicate(): void {
  const region = regions.value[selected.value] as Region | undefined;
  if (!region) return;
  const { x, y, width, height } = region;
  add({
    ...region,
    ...rectangleOf([
      x + DUPLICATE_SHIFT,
      y - DUPLICATE_SHIFT,
      x + width + DUPLICATE_SHIFT,
      y + height - DUPLICATE_SHIFT,
    ]),
  });
  commit();
}

export function remove(): void {
  if (selected.value < 0) return;
  committed = { ...committed, selected: selected.value };
  batch(() => ([regions.value, selected.value] = [regions.value.toSpliced(selected.value, 1), -1]));
  commit();
}

/** Ctrl+S saves the regions while they are being edited and have changed, and else the PDF's own edits. */
export function saveRegions(): void {
  if (panel.value === 'regions' && (draft.value.unsaved || draft.value.notice)) tell(host.template('save'));
  else tell(host.run('save'));
}
