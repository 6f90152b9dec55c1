import { effect, signal } from '@preact/signals';
import * as v from 'valibot';
import { PANELS, type Panel, type ViewPlace } from '../../../src/protocol/viewer';
import { placeSchema } from '../../../src/state/stored-place';
import { webviewApi } from '../../common/host';

/** Makes a key optional, so that a wrong value is dropped and the other keys are kept. */
const kept = <T>(schema: v.GenericSchema<unknown, T>): v.GenericSchema<unknown, T | undefined> =>
  v.fallback(v.optional(schema), undefined);

/** What VS Code keeps for this tab across a reload of the window. */
const tabStateSchema = v.object({
  place: kept<ViewPlace>(placeSchema),
  panel: kept(v.nullable(v.picklist(PANELS))),
  panelWidth: kept(v.number()),
  overlays: kept<readonly string[]>(v.array(v.string())),
  /** What an earlier release kept here of a form's unsaved entries. They become edits. */
  formValues: kept(v.array(v.tuple([v.string(), v.nullable(v.union([v.string(), v.boolean(), v.array(v.string())]))]))),
});
type TabState = Partial<v.InferOutput<typeof tabStateSchema>>;

export function readTabState(): TabState {
  return v.parse(tabStateSchema, webviewApi().getState() ?? {});
}

export function saveTabState(changes: TabState): void {
  webviewApi().setState({ ...(webviewApi().getState() as object), version: 1, ...changes });
}

/** The section of the side panel that is open. */
export const panel = signal<Panel | null>(null);
export const panelWidth = signal(320);
export const thumbnailsOpen = signal(false);

export function showPanel(section: Panel | null): void {
  panel.value = section;
}

export function setPanelWidth(pixels: number): void {
  panelWidth.value = pixels;
}

export function showThumbnails(isOpen: boolean): void {
  thumbnailsOpen.value = isOpen;
}

export function toggleThumbnails(): void {
  showThumbnails(!thumbnailsOpen.value);
}

/** Opens the side panel as the tab had it before a reload, and saves it for the next. */
export function keepPanel(): void {
  const saved = readTabState();
  showPanel(saved.panel ?? null);
  setPanelWidth(saved.panelWidth ?? panelWidth.value);
  effect(() => saveTabState({ panel: panel.value, panelWidth: panelWidth.value }));
}

/** Whether a section handles the mouse on the pages, in place of text selection and links. */
export function isTool(section: Panel | null): boolean {
  return section === 'regions' || section === 'glyphs';
}
