import * as vscode from 'vscode';
import { inert } from './commands';

const MAX_SHOWN_LENGTH = 200;

export async function openWebLink(url: string): Promise<void> {
  // A `Uri` is decoded, which makes `?q=R&D` of `?q=R%26D`. VS Code takes a string as it is, though its types do not say so.
  if (/^(https?|mailto):/i.test(url)) await vscode.env.openExternal(url as unknown as vscode.Uri);
  else
    void vscode.window.showWarningMessage(
      inert(`Only http, https and mailto links are opened, and not ${url.slice(0, MAX_SHOWN_LENGTH)}`),
    );
}
