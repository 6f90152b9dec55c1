import * as v from 'valibot';
import * as vscode from 'vscode';
import { checkTemplates, readRegions } from '../../../service/jobs/extract-regions';
import { readTables } from '../../../service/jobs/extract-tables';
import { Failure } from '../../../page/failure';
import { counted } from '../../../protocol/status';
import { checkTemplate } from '../../../regions/template';
import { inert, registerCommand, selectedUris } from '../../host/commands';
import type { Loupe } from '../../../service/loupe';
import { activePdf } from '../../workspace/pdf-files';
import { textOptions } from '../../host/settings';
import type { RegionStore } from '../regions/store';
import { findTemplates, pickTemplate, readTemplate } from '../regions/template-files';
import type { Viewers } from '../viewer/viewers';
import { askFiles, expand, readAll, searchResults, type FileSources } from './files';
import { showBatchTable } from './table';
import { showTableList } from './table-list';
import type { KeptTemplate } from './teaching';

const uriSchema = v.custom<vscode.Uri>((value) => value instanceof vscode.Uri);
/** A caller may name the template, and the PDF whose folder is offered. */
const Options = v.object({ template: v.union([v.literal('draft'), uriSchema]), near: v.optional(uriSchema) });

export interface BatchParts extends FileSources {
  readonly loupe: Loupe;
  readonly store: RegionStore;
  readonly viewers: Viewers;
}

export function registerBatch(context: vscode.ExtensionContext, parts: BatchParts): void {
  const { store, viewers, loupe } = parts;
  const extractRegions = async (
    chooseFiles: () => Promise<vscode.Uri[]>,
    named: readonly (vscode.Uri | 'draft')[],
  ): Promise<void> => {
    const kept = await chooseTemplates(store, named);
    const files = await chooseFiles();
    await showBatchTable(context, parts, kept, (templates) =>
      readAll('Extracting regions', files, loupe, (session) => readRegions(session, templates, textOptions())),
    );
  };
  registerCommand(context, 'extractRegions', (target, second) => {
    const selection = selectedUris(target, second);
    const templates = selection.filter(({ path }) => path.endsWith('.json'));
    const others = selection.filter((uri) => !templates.includes(uri));
    const options = v.is(Options, second) ? second : undefined;
    const chooseFiles = (): Promise<vscode.Uri[]> =>
      others.length > 0 ? expand(others) : askFiles(parts, options?.near ?? templates.at(0) ?? activePdf());
    return extractRegions(chooseFiles, options ? [options.template] : templates);
  });
  registerCommand(context, 'extractRegionsFromResults', () => extractRegions(() => searchResults(parts), []));

  const extractTables = async (uris: readonly vscode.Uri[]): Promise<void> => {
    const run = await readAll('Finding tables', uris, loupe, (session) =>
      readTables(session, { ...textOptions(), join: true }),
    );
    showTableList(context, viewers, run);
  };
  registerCommand(context, 'extractTables', async (target, second) => {
    const selection = selectedUris(target, second);
    const shown = selection.length > 0 ? selection : [activePdf() ?? []].flat();
    return extractTables(await (shown.length > 0 ? expand(shown) : askFiles(parts, undefined)));
  });
  registerCommand(context, 'extractTablesFromResults', async () => extractTables(await searchResults(parts)));
}

async function chooseTemplates(
  { draft }: RegionStore,
  named: readonly (vscode.Uri | 'draft')[],
): Promise<KeptTemplate[]> {
  const load = async (source: vscode.Uri | 'draft'): Promise<KeptTemplate> =>
    source === 'draft'
      ? { template: checkTemplate({ ...draft.scope, regions: draft.regions }), home: draft.id }
      : { template: await readTemplate(source), home: source };
  const ask = async (): Promise<KeptTemplate[]> => {
    // One that cannot be read says so when it is picked by itself.
    const all = await Promise.all((await findTemplates()).map((uri) => load(uri).catch(() => undefined)));
    const matching = all.flatMap((kept) => (kept?.template.match === undefined ? [] : kept));
    const offers = [
      draft.regions.length > 0 && {
        label: `$(edit) The ${counted(draft.regions.length, 'region')} in the viewer`,
        description: inert(draft.name ?? 'unsaved'),
        value: 'draft' as const,
      },
      matching.length > 1 && {
        label: '$(checklist) For each file, the template that matches it',
        description: inert(matching.map(({ template }) => template.name).join(', ')),
        value: 'matching' as const,
      },
    ].flatMap((offer) => offer || []);
    const picked = await pickTemplate<'draft' | 'matching'>(offers);
    return picked === 'matching' ? matching : [await load(picked)];
  };
  const chosen = await (named.length > 0 ? Promise.all(named.map(load)) : ask());
  const templates = chosen.map(({ template }) => template);
  if (templates.some(({ regions }) => regions.length === 0))
    throw new Failure('usage', 'the template has no regions; draw some with "PDF Loupe: Edit Regions"');
  checkTemplates(templates);
  return chosen;
}
