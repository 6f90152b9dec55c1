import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import { counted } from '../../../protocol/status';
import { DEFAULT_INDEX_NAME } from '../../../search/bulk-export';
import { inert, registerCommand } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { withProgress } from '../../host/prompts';
import { chooseSaveFile, saveAs, saveFile } from '../../host/saving';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';

export function registerExportIndex(context: vscode.ExtensionContext, library: WorkspaceLibrary): void {
  registerCommand(context, 'exportIndex', async () => {
    const uri = await chooseSaveFile(undefined, `${DEFAULT_INDEX_NAME}.ndjson`);
    const title = 'Exporting for OpenSearch';
    await vscode.window.withProgress({ location: vscode.ProgressLocation.Notification, title }, () =>
      library.whenIndexed(),
    );
    const { ids, mapping } = await library.indexProcess.exportPlan();
    if (ids.length === 0) throw new Failure('usage', 'there are no indexed PDFs to export');
    await withProgress(title, ids.length, (step) => {
      async function* documents(): AsyncGenerator<string> {
        for (const id of ids) {
          yield await library.indexProcess.exportDocument(id);
          step();
        }
      }
      return saveFile(uri, documents());
    });
    const mappingUri = uri.with({ path: `${uri.path.replace(/\.ndjson$/, '')}.mapping.json` });
    await saveAs(uri, nameOf(mappingUri), `${JSON.stringify(mapping, null, 2)}\n`, mappingUri);
    void vscode.window.showInformationMessage(
      inert(`Saved ${counted(ids.length, 'PDF')} in ${nameOf(uri)}, and the mapping in ${nameOf(mappingUri)}.`),
    );
  });
}
