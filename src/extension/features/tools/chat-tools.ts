/** Serves the agents' table of tools to VS Code's chat. */
import * as vscode from 'vscode';
import { Desk } from '../../../agents/desk';
import { attempt } from '../../../page/failure';
import type { Loupe } from '../../../service/loupe';
import type { RemoteIndexes } from '../../workspace/remote-indexes';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { camelCaseName, CHAT_TOOLS } from './chat-names';
import { releasedTools } from './released-tools';
import { workspaceHost } from './workspace-host';

/** VS Code takes pictures from tools only in releases after the oldest that we support. */
type WithPictures = {
  LanguageModelDataPart?: { image(data: Uint8Array, mimeType: string): vscode.LanguageModelTextPart };
};

export function registerTools(
  context: vscode.ExtensionContext,
  library: WorkspaceLibrary,
  loupe: Loupe,
  indexes: RemoteIndexes,
): void {
  const desk = new Desk(workspaceHost(library, loupe));
  const register = (
    name: string,
    answer: (input: unknown, signal: AbortSignal) => Promise<{ text: string; png?: Uint8Array }>,
  ): void => {
    const invoke = async (
      { input }: { input: unknown },
      stop: vscode.CancellationToken,
    ): Promise<vscode.LanguageModelToolResult> => {
      const cancelling = new AbortController();
      stop.onCancellationRequested(() => cancelling.abort());
      const { text, png } = await answer(input, cancelling.signal);
      return new vscode.LanguageModelToolResult([
        new vscode.LanguageModelTextPart(text),
        ...(png ? [picturePart(png)] : []),
      ]);
    };
    context.subscriptions.push(vscode.lm.registerTool(`pdfLoupe_${name}`, { invoke }));
  };
  for (const tool of CHAT_TOOLS) register(camelCaseName(tool), (input, signal) => tool.call(desk, input, { signal }));
  for (const [name, answer] of releasedTools(desk, library, indexes))
    register(name, async (input, signal) => ({ text: await answer(input, signal) }));
  context.subscriptions.push({ dispose: () => desk.close() });
}

function picturePart(png: Uint8Array): vscode.LanguageModelTextPart {
  return (
    attempt(() => (vscode as WithPictures).LanguageModelDataPart?.image(png, 'image/png')) ??
    new vscode.LanguageModelTextPart('This release of VS Code cannot pass a picture to the chat.')
  );
}
