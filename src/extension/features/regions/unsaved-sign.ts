import * as vscode from 'vscode';
import { inert } from '../../host/commands';
import type { RegionStore } from './store';

/** Places the item just after the status of the index, whose priority is -10. */
const STATUS_BAR_PRIORITY = -11;

/** A template's draft has no tab that could be dirty. While it is unsaved, the status bar says so, and Ctrl+S in a viewer saves it. */
export function showUnsavedDraft(store: RegionStore): vscode.Disposable {
  const item = vscode.window.createStatusBarItem(
    'pdfLoupe.regions',
    vscode.StatusBarAlignment.Left,
    STATUS_BAR_PRIORITY,
  );
  item.name = 'PDF Loupe Regions';
  item.command = 'pdfLoupe.editRegions';
  item.tooltip = 'PDF Loupe: the region template has changes that are not saved';
  const update = (): void => {
    const { name, unsaved } = store.draft;
    item.text = `$(circle-filled) ${inert(name ?? 'New template')} (unsaved)`;
    if (unsaved) item.show();
    else item.hide();
    void vscode.commands.executeCommand('setContext', 'pdfLoupe.regions.unsaved', unsaved);
  };
  update();
  return vscode.Disposable.from(item, store.onChange(update));
}
