import { batch, computed, signal } from '@preact/signals';
import type { Box } from '../../../src/page/geometry';
import type { RegionDraft } from '../../../src/protocol/regions';
import { tell } from '../../../src/protocol/rpc';
import { boxOf, namesOf, type Region } from '../../../src/regions/region';
import { BLANK, describeDraft } from '../../../src/state/template-draft';
import { Mirror } from '../../common/mirror';
import { host } from '../document/host';
import { panel } from '../document/tab-state';

/** In points. */
const [MIN_SIZE, DUPLICATE_SHIFT, TABLE_MARGIN] = [1, 8, 8];

export const draft = signal<Omit<RegionDraft, 'regions'>>(describeDraft(BLANK, null));
export const regions = signal<readonly Region[]>([]);
export const names = computed(() => namesOf(regions.value));
/** The index of the selected region, or -1. */
export const selected = signal(-1);

/** The regions as the host has them. During a drag, `regions` runs ahead. */
let committed: readonly Region[] = [];
let lastGesture: string | null = null;
let gestures = 0;

export const hostDraft = new Mirror(showDraft, () => host.draft());

/** After an undo, or a change from elsewhere, the first region that differs is selected. */
function showDraft({ regions: next, ...rest }: RegionDraft): void {
  const isSameTemplate = rest.id === draft.value.id;
  const firstChanged = next.findIndex((region, i) => JSON.stringify(region) !== JSON.stringify(committed.at(i)));
  batch(() => {
    draft.value = rest;
    if (isSameTemplate && firstChanged < 0 && next.length === committed.length) return;
    selected.value = isSameTemplate && committed.length > 0 ? firstChanged : -1;
    regions.value = committed = next;
    lastGesture = null;
  });
}

/** Sends `regions` to the host as a step to undo. Consecutive steps of one `gesture`, such as typing, are merged. */
export function commit(gesture: string | null = null): void {
  if (regions.value === committed) return;
  committed = regions.value;
  lastGesture = gesture;
  draft.value = { ...draft.value, unsaved: true };
  hostDraft.send(host.setRegions(draft.value.id, committed, gesture));
}

export function undo(): void {
  tell(host.undoRegions(draft.value.id));
}

export function redo(): void {
  tell(host.redoRegions(draft.value.id));
}

/** Changes the selected region, without committing. */
export function change(changes: Partial<Region>): void {
  if (selected.value >= 0)
    regions.value = regions.value.with(selected.value, { ...regions.value[selected.value], ...changes });
}

/** Changes the selected region, and commits. What is typed into one field is one undo step. */
export function set(changes: Partial<Region>, typing = true): void {
  change(changes);
  commit(typing ? `${Object.keys(changes).join()} ${selected.value}` : null);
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
  const index = selected.value;
  const { id } = draft.value;
  const region = regions.value[index] as Region | undefined;
  if (!region) return;
  commit(`new ${++gestures}`);
  const anchor = await host.proposeAnchor(page, boxOf(region), Boolean(region.table));
  const now = regions.value[index] as Region | undefined;
  // Its name may have been typed meanwhile.
  if (!anchor || !now || id !== draft.value.id || boxOf(now).join() !== boxOf(region).join()) return;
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
  batch(() => ([regions.value, selected.value] = [regions.value.toSpliced(selected.value, 1), -1]));
  commit();
}

/** Ctrl+S saves the PDF's edits and the template, also while the panel is closed. */
export async function saveRegions(): Promise<void> {
  const { name, unsaved, notice } = draft.value;
  const isInView = panel.value === 'regions';
  const hasEdits = await host.isDirty();
  if (hasEdits) await host.actOnEdits('save');
  // Someone who saves their highlights is not asked each time to name a template that they have set aside.
  const isSetAside = !isInView && hasEdits && name === null;
  if (isSetAside || !(unsaved || (isInView && notice))) return;
  // The notice says what a save would replace.
  if (notice && !isInView) panel.value = 'regions';
  else await host.template('save');
}
