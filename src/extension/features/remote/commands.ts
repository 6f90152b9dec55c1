import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import { parseAddress } from '../../../remote/address';
import { inert, registerCommand } from '../../host/commands';
import { askText } from '../../host/prompts';
import type { RemoteIndexes } from '../../workspace/remote-indexes';
import { namedIndexes } from '../../workspace/remote-settings';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { addIndex, chooseIndex } from './choose-index';
import { publishFolder } from './publish';

export function registerRemote(
  context: vscode.ExtensionContext,
  library: WorkspaceLibrary,
  indexes: RemoteIndexes,
  log: vscode.LogOutputChannel,
): void {
  registerCommand(context, 'remote.add', async () => void (await addIndex('Add a Remote Index')));
  registerCommand(context, 'remote.publish', () => publishFolder(context, library, indexes, log));
  registerCommand(context, 'remote.signIn', async () => {
    const url = await chooseIndex('Sign In');
    const { isPrivate, node } = parseAddress(url);
    if (!isPrivate) throw new Failure('usage', `credentials are sent only over https, and not to ${node}`);
    const auth = await askText({
      title: `Sign In to ${new URL(url).origin}`,
      prompt: namedIndexes().some((index) => index.url === url && index.awsRegion !== undefined)
        ? 'Type key id:secret, or key id:secret:session token'
        : 'Type user:password, or a token',
      password: true,
      validateInput: (text) => (text.trim() === '' ? 'Give your credentials.' : undefined),
    });
    await indexes.signIn(url, auth.trim());
  });
  registerCommand(context, 'remote.signOut', async () => {
    const url = await chooseIndex('Sign Out');
    await indexes.signOut(url);
    void vscode.window.showInformationMessage(inert(`The credentials for ${new URL(url).origin} are forgotten.`));
  });
}
