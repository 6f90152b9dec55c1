import * as vscode from 'vscode';
import { answered } from '../host/commands';

/** Shows the open box anew. VS Code shows one box at a time. */
let showAgain: (() => void) | undefined;

/** Gives the keyboard back to the password box, if one is open. Only a box that is newly shown takes it. */
export function focusPasswordBox(): void {
  showAgain?.();
}

/** Asks for a password. The box stays until it gets an answer or Escape. */
export async function askPassword(title: string, prompt: string): Promise<string> {
  const answer = await new Promise<string | undefined>((resolve) => {
    let current: vscode.InputBox | undefined;
    const show = (): void => {
      const former = current;
      const box = (current = vscode.window.createInputBox());
      const value = former?.value ?? '';
      const valueSelection = [value.length, value.length];
      Object.assign(box, { title, prompt, value, valueSelection, password: true, ignoreFocusOut: true });
      box.onDidAccept(() => {
        resolve(box.value);
        box.hide();
      });
      box.onDidHide(() => {
        box.dispose();
        if (box !== current) return;
        if (showAgain === show) showAgain = undefined;
        resolve(undefined);
      });
      showAgain = show;
      box.show();
    };
    show();
  });
  return answered(answer);
}
