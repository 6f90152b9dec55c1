import * as vscode from 'vscode';
import { tell } from '../../../protocol/rpc';
import type { SearchView } from './view';

/**
 * Opens the search view for the first time. A webview hears no keys until it has loaded, so an input box takes them. If
 * nothing has been typed by then, the view takes over. Otherwise the box stays and feeds the view, since moving the focus
 * would lose a key. Resolves to whether the view should get the focus.
 */
export async function openWithInputBox(view: SearchView): Promise<boolean> {
  const box = vscode.window.createInputBox();
  box.placeholder = 'Search PDFs';
  box.ignoreFocusOut = true;
  const wasAccepted = new Promise<boolean>((resolve) => {
    box.onDidAccept(() => resolve(true));
    box.onDidHide(() => resolve(false));
  });
  box.show();
  try {
    const remote = await view.reveal({ preserveFocus: true });
    // The race gives the user's answer if the box is closed already, and otherwise true at once.
    if (box.value === '') return await Promise.race([wasAccepted, Promise.resolve(true)]);
    box.ignoreFocusOut = false;
    box.onDidChangeValue((query) => tell(remote.type(query)));
    tell(remote.type(box.value));
    return await wasAccepted;
  } finally {
    box.dispose();
  }
}
