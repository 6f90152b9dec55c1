import * as v from 'valibot';
import * as vscode from 'vscode';
import { checkLanguages } from '../../../ocr/languages';
import { MARK_COLORS } from '../../../service/jobs/document-parts';
import { registerCommand, selectedUris } from '../../host/commands';
import { choosePdf } from '../../workspace/pdf-files';
import { askChoice, askPages, askText } from '../../host/prompts';
import { currentSettings } from '../../host/settings';
import type { Reader } from '../../workspace/reader';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { saveAllImages, saveMarked, savePages, saveSearchable, type OpenFile } from './copies';
import { mergePdfs } from './merging';

/** The command's optional argument. The user is prompted for the values that it lacks. */
const Options = v.partial(
  v.object({
    out: v.custom<vscode.Uri>((value) => value instanceof vscode.Uri),
    pages: v.string(),
    query: v.string(),
    color: v.string(),
    line: v.boolean(),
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
  register('saveSearchableCopy', (file, { out }) => {
    checkLanguages(currentSettings().ocr);
    return saveSearchable(file, out);
  });
  registerCommand(context, 'mergePdfs', (target, selection, options) =>
    mergePdfs(reader, selectedUris(target, selection), v.is(Options, options) ? options.out : undefined),
  );
  register('saveMarkedCopy', async (file, { query, color = 'yellow', line = false, out }) =>
    saveMarked(file, library, query === undefined ? await askMarking() : { query, color, wholeLines: line }, out),
  );
}

async function askMarking(): Promise<{ query: string; color: string; wholeLines: boolean }> {
  const title = 'Save Marked Copy';
  const query = await askText({ title, prompt: 'The query whose hits are highlighted' });
  const extents = [
    { label: 'Highlight the hits', wholeLines: false },
    { label: 'Highlight their whole lines', wholeLines: true },
  ];
  const { wholeLines } = await askChoice(extents, { title });
  const colors = Object.keys(MARK_COLORS).map((label) => ({ label }));
  return { query, color: (await askChoice(colors, { title, placeHolder: 'Colour' })).label, wholeLines };
}
