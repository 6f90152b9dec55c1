import * as v from 'valibot';
import * as vscode from 'vscode';
import { MARK_COLORS } from '../../library/document-parts';
import { answered, registerCommand } from '../commands';
import { choosePdf } from '../pdf-files';
import { askPages } from '../prompts';
import type { Reader } from '../reader';
import type { WorkspaceLibrary } from '../workspace-library';
import { saveAllImages, saveMarked, savePages, type OpenFile } from './copies';

/** A caller is not asked for what it gives. */
const Options = v.partial(
  v.object({
    out: v.custom<vscode.Uri>((value) => value instanceof vscode.Uri),
    ...{ pages: v.string(), query: v.string(), color: v.string(), line: v.boolean() },
  }),
);
type Options = v.InferOutput<typeof Options>;

export function registerCopyCommands(
  context: vscode.ExtensionContext,
  reader: Reader,
  library: WorkspaceLibrary,
): void {
  const register = (name: string, run: (file: OpenFile, options: Options) => Promise<void>): void =>
    registerCommand(context, name, async (target, second) => {
      const uri = await choosePdf(target);
      await reader.use(uri, (session) => run({ uri, session }, v.is(Options, second) ? second : {}));
    });
  register('saveImages', (file, { out }) => saveAllImages(file, out));
  register('savePages', async (file, { pages, out }) =>
    savePages(file, pages ?? (await askPages('Save Pages', file.session.pageCount, '1')), out),
  );
  register('saveMarkedCopy', async (file, { query, color = 'yellow', line = false, out }) =>
    saveMarked(file, library, query === undefined ? await askMarking() : { query, color, wholeLines: line }, out),
  );
}

async function askMarking(): Promise<{ query: string; color: string; wholeLines: boolean }> {
  const title = 'Save Marked Copy';
  const query = answered(await vscode.window.showInputBox({ title, prompt: 'The query whose hits are highlighted' }));
  const extent = answered(
    await vscode.window.showQuickPick(['Highlight the hits', 'Highlight their whole lines'], { title }),
  );
  const color = answered(await vscode.window.showQuickPick(Object.keys(MARK_COLORS), { title, placeHolder: 'Colour' }));
  return { query, color, wholeLines: extent.endsWith('lines') };
}
