import * as vscode from 'vscode';
import { tell } from '../../../protocol/rpc';
import { inert, registerCommand } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { choosePdf } from '../../workspace/pdf-files';
import type { Reader } from '../../workspace/reader';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';

/** The commands for passwords, and the search for the password of a file that was renamed outside VS Code. */
export function registerUnlocking(context: vscode.ExtensionContext, reader: Reader, library: WorkspaceLibrary): void {
  registerCommand(context, 'unlock', async (target) => {
    const uri = await choosePdf(target);
    const password = await reader.use(uri, (session) => Promise.resolve(session.password));
    if (password === undefined) void vscode.window.showInformationMessage(`${inert(nameOf(uri))} needs no password.`);
  });
  registerCommand(context, 'forgetPassword', async (target) => reader.passwords.forget(await choosePdf(target)));

  const opens = async (uri: vscode.Uri, password: string): Promise<boolean> => {
    const session = await reader.open(uri, undefined, password).catch(() => undefined);
    session?.close();
    return session !== undefined;
  };
  let locked = new Set<string>();
  context.subscriptions.push(
    library.onStatus(({ problems }) => {
      const before = locked;
      locked = new Set(problems.flatMap(({ id, status }) => (status === 'locked' ? id : [])));
      for (const uri of [...locked].filter((id) => !before.has(id)).map((id) => vscode.Uri.parse(id)))
        tell(reader.passwords.inherit(uri, (password) => opens(uri, password)));
    }),
  );
}
