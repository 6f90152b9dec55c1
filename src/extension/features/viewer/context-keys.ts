import * as vscode from 'vscode';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import type { Viewers } from './viewers';

/** Keeps the `when` clauses of keys and menus in step with the viewers and the index. */
export function maintainContextKeys(viewers: Viewers, library: WorkspaceLibrary): vscode.Disposable {
  const known = new Map<string, string>();
  const set = <T>(name: string, value: T, convert: (value: T) => unknown = (same) => same): void => {
    const json = JSON.stringify(value);
    if (known.get(name) !== json) void vscode.commands.executeCommand('setContext', `pdfLoupe.${name}`, convert(value));
    known.set(name, json);
  };
  const update = (): void => {
    const viewer = viewers.active;
    const { canGoBack = false, canGoForward = false, editsRegions = false, hasForm = false } = viewer?.state ?? {};
    const { problem, content } = viewer?.document.source ?? {};
    const keys = { canGoBack, canGoForward, editsRegions, hasForm, isLocked: problem?.locked === true };
    for (const [name, value] of Object.entries(keys)) set(`viewer.${name}`, value);
    set('viewer.hasPassword', Boolean(content?.password));
    set('viewer.isComparing', viewer?.partner !== undefined);
    set('viewer.isOpen', viewers.count > 0);
  };
  return vscode.Disposable.from(
    viewers.onChange(update),
    vscode.window.tabGroups.onDidChangeTabGroups(update),
    library.onStatus(({ problems, forms }) => {
      const locked = problems.filter(({ status }) => status === 'locked').map(({ id }) => id);
      set('lockedFiles', locked, byPath);
      set('formFiles', forms, byPath);
      set('hasLockedFiles', locked.length > 0);
      set('hasForms', forms.length > 0);
    }),
  );
}

/**
 * A set of files for `resourcePath in …` clauses. It has both forms of each path, since `resourcePath` is the `fsPath`
 * of a local file and the `path` of any other.
 */
function byPath(ids: readonly string[]): Record<string, true> {
  const uris = ids.map((id) => vscode.Uri.parse(id));
  return Object.fromEntries(uris.flatMap(({ fsPath, path }) => [fsPath, path]).map((path) => [path, true]));
}
