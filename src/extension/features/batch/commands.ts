import * as v from 'valibot';
import * as vscode from 'vscode';
import { extractRegions, type FileRegions } from '../../../library/operations/extract-regions';
import { isPdfName } from '../../../library/platform/selection';
import { Failure, isFailure } from '../../../page/failure';
import { counted } from '../../../protocol/status';
import { checkNames, type Template } from '../../../regions/region';
import { inert, registerCommand, selectedUris } from '../../host/commands';
import type { Passwords } from '../../host/passwords';
import { libraryFileOf, nameOf } from '../../host/file-names';
import { workspaceFiles } from '../../host/file-system';
import { activePdf, findPdfsBelow, findWorkspacePdfs } from '../../host/pdf-files';
import { askChoice, withProgress } from '../../host/prompts';
import type { SearchView } from '../search/view';
import { currentSettings } from '../../host/settings';
import type { Viewers } from '../viewer/viewers';
import type { WorkspaceLibrary } from '../../host/workspace-library';
import { showBatchTable } from './table';
import type { RegionStore } from '../regions/store';
import { pickTemplate, readTemplate } from '../regions/template-files';

/** A caller may name the template. */
const Options = v.object({
  template: v.union([v.literal('draft'), v.custom<vscode.Uri>((value) => value instanceof vscode.Uri)]),
});

export interface BatchParts {
  readonly library: WorkspaceLibrary;
  readonly passwords: Passwords;
  readonly store: RegionStore;
  readonly viewers: Viewers;
  readonly search: SearchView;
}

export function registerBatch(context: vscode.ExtensionContext, parts: BatchParts): void {
  const run = async (chooseFiles: () => Promise<vscode.Uri[]>, named?: vscode.Uri | 'draft'): Promise<void> => {
    const template = await chooseTemplate(parts.store, named);
    const uris = await chooseFiles();
    if (uris.length === 0) throw new Failure('usage', 'there are no PDFs to extract from');
    showBatchTable(context, parts.viewers, template, await extractAll(template, uris, parts.passwords), uris.length);
  };
  registerCommand(context, 'extractRegions', (target, second) => {
    const selection = selectedUris(target, second);
    const selectedTemplate = selection.find(({ path }) => path.endsWith('.json'));
    const others = selection.filter((uri) => uri !== selectedTemplate);
    const chooseFiles = (): Promise<vscode.Uri[]> =>
      others.length > 0 ? expand(others) : askFiles(parts, selectedTemplate ?? activePdf());
    return run(chooseFiles, v.is(Options, second) ? second.template : selectedTemplate);
  });
  registerCommand(context, 'extractRegionsFromResults', () => run(() => searchResults(parts)));
}

async function chooseTemplate({ draft }: RegionStore, named: vscode.Uri | 'draft' | undefined): Promise<Template> {
  const label = `$(edit) The ${counted(draft.regions.length, 'region')} in the viewer`;
  const offered = draft.regions.length > 0 ? [{ label, description: inert(draft.name ?? 'unsaved') }] : [];
  const uri = named === 'draft' ? undefined : (named ?? (await pickTemplate(offered)));
  const template = uri ? await readTemplate(uri) : { regions: draft.regions, fromTop: false };
  if (template.regions.length === 0)
    throw new Failure('usage', 'the template has no regions; draw some with "PDF Loupe: Edit Regions"');
  checkNames(template.regions);
  return template;
}

async function askFiles(parts: BatchParts, near: vscode.Uri | undefined): Promise<vscode.Uri[]> {
  const folder = near && vscode.Uri.joinPath(near, '..');
  const choices = [
    folder && { label: `$(folder) The PDFs in ${inert(nameOf(folder))}`, files: () => expand([folder]) },
    near && isPdfName(near.path) && { label: `$(file-pdf) Only ${inert(nameOf(near))}`, files: () => expand([near]) },
    parts.search.lastRequest && { label: '$(search) The search results', files: () => searchResults(parts) },
    { label: '$(files) All PDFs in the workspace', files: async () => expand(await findWorkspacePdfs()) },
  ].flatMap((choice) => choice || []);
  return (await askChoice(choices, { placeHolder: 'Extract from which PDFs?' })).files();
}

async function searchResults({ library, search }: BatchParts): Promise<vscode.Uri[]> {
  if (!search.lastRequest) throw new Failure('usage', 'there are no search results; search first');
  const all = { ...search.lastRequest, offset: 0, limit: Infinity, hits: 0, facets: [], explain: false };
  return (await library.remote.search(all, null)).files.map(({ id }) => vscode.Uri.parse(id));
}

/** The PDFs among the files, and those below the folders, by path. */
async function expand(uris: readonly vscode.Uri[]): Promise<vscode.Uri[]> {
  const found = await Promise.all(uris.map(async (uri) => (isPdfName(uri.path) ? [uri] : findPdfsBelow(uri))));
  const distinct = new Map(found.flat().map((uri) => [uri.toString(), uri]));
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...distinct.values()].sort((a, b) => compare(a.path, b.path));
}

/** What is done when the user cancels is kept. */
async function extractAll(
  template: Template,
  uris: readonly vscode.Uri[],
  passwords: Passwords,
): Promise<FileRegions[]> {
  const results: FileRegions[] = [];
  await withProgress('Extracting regions', uris.length, async (step, signal) => {
    const passwordFor = ({ id }: { id: string }): Promise<string | undefined> => passwords.get(vscode.Uri.parse(id));
    const options = { access: workspaceFiles, settings: currentSettings(), passwordFor, signal };
    for await (const result of extractRegions(template, uris.map(libraryFileOf), options)) {
      step();
      results.push(result);
    }
  }).catch((error: unknown) => {
    if (!isFailure(error, 'cancelled') || results.length === 0) throw error;
  });
  return results;
}
