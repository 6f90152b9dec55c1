import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import { pagesIn } from '../../../page/document/page-range';
import type { TemplateAction } from '../../../protocol/regions';
import { flipped, pagesOf } from '../../../regions/region';
import { writeTabula } from '../../../regions/tabula';
import { isBlank, open, type TemplateContent } from '../../../state/template-draft';
import { answered } from '../../host/commands';
import { stemOf } from '../../host/file-names';
import { chooseSaveFile, saveFile } from '../../host/saving';
import type { ViewerDocument } from '../../documents/viewer-document';
import type { RegionStore } from './store';
import { TEMPLATE_ENDING, pickTemplate, readTemplate, templateBeside } from './template-files';

/** What the region editor does with template files, for the PDF in its viewer. */
export function templateActions(
  store: RegionStore,
  document: ViewerDocument,
): Record<TemplateAction, () => Promise<unknown>> {
  const pageHeights = async (): Promise<number[]> =>
    (await document.session.ask.pageBoxes()).map(({ height }) => height);
  const saveAs = async (): Promise<void> => {
    const uri = await chooseSaveFile(
      store.uri ?? document.uri,
      store.draft.name ?? stemOf(document.uri) + TEMPLATE_ENDING,
    );
    await store.save(uri);
  };
  const save = (): Promise<void> => (store.uri ? store.save(store.uri) : saveAs());
  const leaveDraft = async (): Promise<void> => {
    if (!store.draft.unsaved) return;
    const question = 'Do you want to save the regions that you have changed?';
    if (answered(await vscode.window.showWarningMessage(question, { modal: true }, 'Save', "Don't Save")) === 'Save')
      await save();
  };
  /** A template of Tabula's is imported, and so has no file of its own. */
  const read = async (uri: vscode.Uri): Promise<{ file: string | null; content: TemplateContent }> => {
    const template = await readTemplate(uri);
    if (!template.fromTop) return { file: uri.toString(), content: template };
    const heights = await pageHeights();
    const imported = template.regions.map((region) =>
      flipped(region, heights[(pagesIn(pagesOf(region), heights.length).at(0) ?? 1) - 1]),
    );
    return { file: null, content: { regions: imported } };
  };
  return {
    save,
    saveAs,
    revert: () => store.revert(),
    async suggest() {
      const uri = store.isBlank ? await templateBeside(document.uri) : undefined;
      if (!uri) return;
      const { file, content } = await read(uri);
      // A region may have been drawn meanwhile.
      await store.update((draft) => (isBlank(draft) ? open(draft, file, content) : draft));
    },
    async new() {
      await leaveDraft();
      await store.update((draft) => open(draft, null));
    },
    async open() {
      const uri = await pickTemplate();
      await leaveDraft();
      const { file, content } = await read(uri);
      await store.update((draft) => open(draft, file, content));
    },
    async edit() {
      if (store.uri) await vscode.window.showTextDocument(store.uri, { viewColumn: vscode.ViewColumn.Beside });
    },
    async exportTabula() {
      if (store.draft.regions.length === 0) throw new Failure('usage', 'there are no regions to export');
      const uri = await chooseSaveFile(document.uri, `${stemOf(document.uri)}.tabula-template.json`);
      await saveFile(uri, writeTabula(store.draft.regions, await pageHeights()));
    },
    extract: async () =>
      vscode.commands.executeCommand('pdfLoupe.extractRegions', undefined, { template: 'draft', near: document.uri }),
  };
}
