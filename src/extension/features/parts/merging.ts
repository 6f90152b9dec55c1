import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import { isPdfName } from '../../../platform/selection';
import { counted } from '../../../protocol/status';
import { answered } from '../../host/commands';
import { libraryFileOf, stemOf } from '../../host/file-names';
import { withProgress } from '../../host/prompts';
import { chooseSaveFile, refuseOriginal, saveAs, saveFile } from '../../host/saving';
import type { Reader } from '../../workspace/reader';
import { announceCopy } from './copies';

const MIN_FILES = 2;

/** Merges the selected PDFs in the order of their paths, as the explorer lists them. With too few, a dialog asks. */
export async function mergePdfs(reader: Reader, selected: readonly vscode.Uri[], target?: vscode.Uri): Promise<void> {
  const pdfs = selected.filter(({ path }) => isPdfName(path));
  const chosen = pdfs.length >= MIN_FILES ? pdfs : await askFiles(pdfs.at(0));
  if (chosen.length < MIN_FILES) throw new Failure('usage', 'select at least two PDFs to merge');
  const uris = chosen.toSorted((a, b) => a.path.localeCompare(b.path, undefined, { numeric: true }));
  const merged = await withProgress('Merging PDFs', uris.length, async (step, signal) => {
    for (const uri of uris) {
      step();
      // Opening a locked file asks for its password, which the service then knows.
      await reader.use(uri, () => Promise.resolve());
    }
    return reader.loupe.merge(uris.map(libraryFileOf), { signal });
  });
  const name = `${stemOf(uris[0])}-merged.pdf`;
  const out = target ?? (await chooseSaveFile(uris[0], name));
  for (const uri of uris) await refuseOriginal(uri, out);
  // The dialog has asked before replacing a file, and for a given target `saveAs` does.
  await (target ? saveAs(uris[0], name, merged.bytes, target) : saveFile(out, merged.bytes));
  announceCopy(out, merged.warnings, `${counted(merged.pageCount, 'page')} of ${counted(uris.length, 'file')}`);
}

async function askFiles(near: vscode.Uri | undefined): Promise<vscode.Uri[]> {
  return answered(
    await vscode.window.showOpenDialog({
      title: 'Merge PDFs',
      canSelectMany: true,
      defaultUri: near && vscode.Uri.joinPath(near, '..'),
      filters: { PDF: ['pdf'] },
    }),
  );
}
