import * as v from 'valibot';
import * as vscode from 'vscode';
import { VIEWER_ACTIONS, type PageLayout, type Panel } from '../../../protocol/viewer';
import { inert, registerCommand } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { spelledAsOnDisk } from '../../host/file-system';
import { askChoice } from '../../host/prompts';
import { choosePdf, pickPdf } from '../../host/pdf-files';
import { box as boxSchema } from '../../host/webview';
import { maintainContextKeys } from './context-keys';
import { PdfEditor } from './editor';
import { openInDefaultApp } from './external';
import { movePlaces } from './places';
import type { ViewerServices } from './panel';
import { VIEWER, Viewers } from './viewers';

const PANEL_COMMANDS: Readonly<Record<string, Panel>> = {
  editRegions: 'regions',
  inspect: 'glyphs',
  showFonts: 'fonts',
  diagnose: 'findings',
  showProperties: 'properties',
  showAnnotations: 'annotations',
  showPageCost: 'cost',
  showImages: 'images',
  fillForm: 'form',
};
const LAYOUT_CHOICES: readonly (vscode.QuickPickItem & { layout: PageLayout })[] = [
  { layout: 'continuous', label: 'Continuous', detail: 'One page below the other' },
  { layout: 'single', label: 'Single Pages', detail: 'One page at a time' },
  { layout: 'spreads', label: 'Spreads', detail: 'Two pages side by side' },
  { layout: 'book', label: 'Book', detail: 'Spreads, with the cover by itself' },
];
const Place = v.object({
  page: v.optional(v.pipe(v.number(), v.integer())),
  box: v.optional(boxSchema),
  query: v.optional(v.string()),
});

export function registerViewer(services: ViewerServices): Viewers {
  const { context, reader, library } = services;
  const viewers = new Viewers();
  context.subscriptions.push(
    vscode.window.registerCustomEditorProvider(VIEWER, new PdfEditor(services, viewers), {
      supportsMultipleEditorsPerDocument: true,
      webviewOptions: { retainContextWhenHidden: true },
    }),
    maintainContextKeys(viewers, library),
    vscode.workspace.onDidRenameFiles((event) => movePlaces(context.workspaceState, event)),
  );
  registerCommand(context, 'open', async (target, second) => {
    const { page, box, query } = v.is(Place, second) ? second : {};
    const place =
      page === undefined && query === undefined ? undefined : { page, box, find: query ? { query } : undefined };
    const uri = typeof target === 'string' ? vscode.Uri.parse(target, true) : target;
    await viewers.open(uri instanceof vscode.Uri ? await spelledAsOnDisk(uri) : await pickPdf(), place);
  });
  for (const action of VIEWER_ACTIONS) {
    registerCommand(context, `viewer.${action}`, async () => {
      const { active } = viewers;
      active?.panel.reveal();
      await (await active?.ready)?.act(action);
    });
  }
  registerCommand(context, 'viewer.chooseLayout', async () => {
    const { active } = viewers;
    if (!active) return;
    const choices = LAYOUT_CHOICES.map((choice) => ({
      ...choice,
      description: choice.layout === active.state?.layout ? 'current' : undefined,
    }));
    await (await active.ready).setLayout((await askChoice(choices, { title: 'Page Layout' })).layout);
  });
  registerCommand(context, 'openInDefaultApp', async (target) => openInDefaultApp(await choosePdf(target), viewers));
  for (const [command, panel] of Object.entries(PANEL_COMMANDS)) {
    registerCommand(context, command, async (target) => void (await viewers.open(await choosePdf(target), { panel })));
  }
  registerCommand(context, 'unlock', async (target) => {
    const uri = await choosePdf(target);
    const password = await reader.use(uri, (session) => Promise.resolve(session.password));
    if (password === undefined) void vscode.window.showInformationMessage(`${inert(nameOf(uri))} needs no password.`);
  });
  registerCommand(context, 'forgetPassword', async (target) => reader.passwords.forget(await choosePdf(target)));
  return viewers;
}
