import type { FormValue } from '../../src/page/document-parts';
import { effect, signal } from '@preact/signals';
import { PANELS, type Panel, type ViewPlace } from '../../src/protocol/viewer';
import { webviewApi } from '../common/host';

/** What VS Code keeps for this tab across a reload of the window. */
interface TabState {
  readonly place?: ViewPlace;
  readonly panel?: Panel | null;
  readonly panelWidth?: number;
  readonly overlays?: readonly string[];
  /** What an earlier release kept here of a form's unsaved entries. They become edits. */
  readonly formValues?: readonly (readonly [string, FormValue])[];
}

export const tabState: TabState = webviewApi.getState() ?? {};

export function saveTabState(changes: TabState): void {
  webviewApi.setState({ ...(webviewApi.getState() as object), version: 1, ...changes });
}

/** The section of the side panel that is open. */
export const panel = signal(PANELS.find((name) => name === tabState.panel) ?? null);
export const panelWidth = signal(tabState.panelWidth ?? 320);
export const thumbnailsOpen = signal(false);
effect(() => saveTabState({ panel: panel.value, panelWidth: panelWidth.value }));

/** Whether a section handles the mouse on the pages, in place of text selection and links. */
export function isTool(section: Panel | null): boolean {
  return section === 'regions' || section === 'glyphs';
}
