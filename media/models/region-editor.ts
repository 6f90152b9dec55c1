/** A viewer's copy of the template's draft, with the selected region and the changes that the host has not been sent yet. */
import { transformBox, type Box } from '../../src/page/geometry';
import type { RegionDraft } from '../../src/protocol/regions';
import {
  boxOf,
  drawnRegion,
  isBuiltInColumn,
  namesOf,
  rectangleOf,
  type FieldTraits,
  type Region,
} from '../../src/regions/region';
import { BLANK, describeDraft } from '../../src/state/template-draft';

/** A duplicate lies this many points to the right of its original, and below it. */
const DUPLICATE_SHIFT = 8;
/** A region around a table is this many points wider on either side. */
const TABLE_MARGIN = 8;

export interface RegionEditor {
  readonly draft: Omit<RegionDraft, 'regions'>;
  /** The regions on show. During a drag they run ahead of `committed`. */
  readonly regions: readonly Region[];
  /** The regions as the host has them. */
  readonly committed: readonly Region[];
  /** The index of the selected region, or -1. */
  readonly selected: number;
  /** The gesture of the last commit. The host merges consecutive commits of one gesture into one step to undo. */
  readonly lastGesture: string | null;
}

const NO_TRAITS: FieldTraits = {
  anchor: undefined,
  labelHeading: undefined,
  labelRepeats: undefined,
  valueShape: undefined,
  valueExtent: undefined,
  landmarks: undefined,
};
const NO_REGIONS: readonly Region[] = [];

export const EMPTY: RegionEditor = {
  draft: describeDraft(BLANK, null),
  regions: NO_REGIONS,
  committed: NO_REGIONS,
  selected: -1,
  lastGesture: null,
};

export function selectedRegion({ regions, selected }: RegionEditor): Region | undefined {
  return regions[selected];
}

/** Takes the host's draft. After an undo, or a change from elsewhere, the first region that differs is selected. */
export function receive(editor: RegionEditor, { regions, ...draft }: RegionDraft): RegionEditor {
  const { committed } = editor;
  const isSameTemplate = draft.id === editor.draft.id;
  const firstChanged = regions.findIndex((region, i) => JSON.stringify(region) !== JSON.stringify(committed.at(i)));
  const hasSameRegions = firstChanged < 0 && regions.length === committed.length;
  if (isSameTemplate && hasSameRegions) return { ...editor, draft };
  const selected = isSameTemplate && committed.length > 0 ? firstChanged : -1;
  return { draft, regions, committed: regions, selected, lastGesture: null };
}

/** Gives the same editor if there is nothing to send to the host. */
export function commit(editor: RegionEditor, gesture: string | null): RegionEditor {
  if (editor.regions === editor.committed) return editor;
  return { ...editor, committed: editor.regions, lastGesture: gesture, draft: { ...editor.draft, unsaved: true } };
}

export function changeSelected(editor: RegionEditor, changes: Partial<Region>): RegionEditor {
  const region = selectedRegion(editor);
  if (!region) return editor;
  const changed = { ...region, ...changes };
  return {
    ...editor,
    regions: editor.regions.with(editor.selected, hasMoved(region, changed) ? withRectangleAlone(changed) : changed),
  };
}

/** Adds a region under a new name, and selects it. */
export function add(editor: RegionEditor, region: Region): RegionEditor {
  const name = namesOf([...editor.regions, { ...region, name: undefined }]).at(-1);
  // The name is the first key, as it then is in the template's file.
  const named = Object.assign({ name }, region, { name });
  return { ...editor, regions: [...editor.regions, named], selected: editor.regions.length };
}

export function duplicateSelected(editor: RegionEditor): RegionEditor {
  const region = selectedRegion(editor);
  if (!region) return editor;
  const shifted = transformBox([1, 0, 0, 1, DUPLICATE_SHIFT, -DUPLICATE_SHIFT], boxOf(region));
  return add(editor, withRectangleAlone({ ...region, ...rectangleOf(shifted) }));
}

export function removeSelected(editor: RegionEditor): RegionEditor {
  if (editor.selected < 0) return editor;
  return { ...editor, regions: editor.regions.toSpliced(editor.selected, 1), selected: -1 };
}

/**
 * Gives the region that was selected in `asked` what the host has learned of its field. A new region is also named by its label.
 * Nothing is taken if the region has moved or the template has changed since, and a name that the user types is kept.
 */
export function attachTraits(
  editor: RegionEditor,
  asked: RegionEditor,
  traits: FieldTraits,
  { mayName }: { mayName: boolean },
): RegionEditor {
  const before = selectedRegion(asked);
  const now = editor.regions[asked.selected] as Region | undefined;
  if (!before || !now || asked.draft.id !== editor.draft.id || hasMoved(before, now)) return editor;
  const label = traits.anchor?.text;
  const isFree = label !== undefined && !isBuiltInColumn(label) && !namesOf(editor.regions).includes(label);
  const takesName = mayName && isFree && now.name === before.name && !before.table;
  const learned = { ...now, ...NO_TRAITS, ...traits, ...(takesName && { name: label }) };
  return JSON.stringify(learned) === JSON.stringify(now)
    ? editor
    : { ...editor, regions: editor.regions.with(asked.selected, learned) };
}

/** Whether the selected region has been moved or resized since the last commit, so that what it has learned no longer holds. */
export function needsNewTraits({ regions, committed, selected }: RegionEditor): boolean {
  return (
    selected in committed &&
    regions[selected].valueExtent === 'rectangle' &&
    hasMoved(committed[selected], regions[selected])
  );
}

function hasMoved(before: Region, now: Region): boolean {
  return boxOf(now).join() !== boxOf(before).join();
}

/** While a field is moved, it reads just what its rectangle holds. */
function withRectangleAlone(region: Region): Region {
  const isField = !region.table && (region.anchor ?? region.valueShape) !== undefined;
  return isField ? { ...region, ...NO_TRAITS, anchor: region.anchor, valueExtent: 'rectangle' } : region;
}

export function tableRegion(page: number, [left, bottom, right, top]: Box): Region {
  return { ...drawnRegion(page, [left - TABLE_MARGIN, bottom, right + TABLE_MARGIN, top]), table: true, grow: true };
}
