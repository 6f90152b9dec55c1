import * as v from 'valibot';
import * as vscode from 'vscode';
import { VIEWER, VIEWER_ACTIONS, type PageLayout, type Panel } from '../../../protocol/viewer';
import { savedWorkSchema } from '../../../state/stored-edits';
import { registerCommand } from '../../host/commands';
import { FileRecords } from '../../host/file-records';
import { spelledAsOnDisk } from '../../host/file-system';
import { askChoice } from '../../host/prompts';
import { choosePdf, pickPdf } from '../../workspace/pdf-files';
import { beforeRenames, onRenames } from '../../host/renames';
import { box as boxSchema } from '../../host/webview';
import { maintainContextKeys } from './context-keys';
import { EditMover } from './edit-mover';
import { PdfEditor } from './editor';
import { openInDefaultApp } from './external';
import { openPlaces } from './places';
import type { ViewerServices } from './panel';
import { registerUnlocking } from './unlocking';
import { Viewers } from './viewers';

const SAVED_WORK_KEY = 'viewer.savedWork.v1';
/** How many files have their saved edits remembered. The one that was saved longest ago is forgotten first. */
const MAX_SAVED_WORK_FILES = 200;

const PANEL_COMMANDS: Readonly<Record<string, Panel>> = {
  editRegions: 'regions',
  inspect: 'glyphs',
  showFonts: 'fonts',
  diagnose: 'findings',
  showProperties: 'properties',
  showAnnotations: 'annotations',
  showPageCost: 'cost',
  check: 'check',
  showSignatures: 'signatures',
  showSize: 'size',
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

export function registerViewer(services: Omit<ViewerServices, 'places'>): Viewers {
  const { context, reader, library } = services;
  const viewers = new Viewers();
  const mover = new EditMover(viewers);
  const places = openPlaces(context.workspaceState);
  const savedWork = new FileRecords(context.workspaceState, SAVED_WORK_KEY, savedWorkSchema, MAX_SAVED_WORK_FILES);
  context.subscriptions.push(
    vscode.window.registerCustomEditorProvider(
      VIEWER,
      new PdfEditor({ ...services, places, savedWork }, viewers, mover),
      {
        supportsMultipleEditorsPerDocument: true,
        webviewOptions: { retainContextWhenHidden: true },
      },
    ),
    maintainContextKeys(viewers, library),
    beforeRenames((renames) => mover.prepare(renames)),
    onRenames((renames) => Promise.all([places, savedWork, mover].map((follower) => follower.follow(renames)))),
  );
  registerCommand(context, 'open', async (target, second) => {
    const { page, box, query } = v.is(Place, second) ? second : {};
    const place =
      page === undefined && query === undefined ? undefined : { page, box, find: query ? { query } : undefined };
    const uri = typeof target === 'string' ? vscode.Uri.parse(target, true) : target;
    await viewers.open(uri instanceof vscode.Uri ? await spelledAsOnDisk(uri) : await pickPdf(), place);
  });
  for (const action of VIEWER_ACTIONS) {
    registerCommand(context, `viewer.${action}`, async (target) => {
      const viewer = viewers.named(target);
      viewer?.panel.reveal();
      await (await viewer?.ready)?.act(action);
    });
  }
  registerCommand(context, 'viewer.chooseLayout', async (target) => {
    const viewer = viewers.named(target);
    if (!viewer) return;
    const choices = LAYOUT_CHOICES.map((choice) => ({
      ...choice,
      description: choice.layout === viewer.state?.layout ? 'current' : undefined,
    }));
    await (await viewer.ready).setLayout((await askChoice(choices, { title: 'Page Layout' })).layout);
  });
  registerCommand(context, 'openInDefaultApp', async (target) => openInDefaultApp(await choosePdf(target), viewers));
  for (const [command, panel] of Object.entries(PANEL_COMMANDS)) {
    registerCommand(context, command, async (target) => void (await viewers.open(await choosePdf(target), { panel })));
  }
  registerUnlocking(context, reader, library);
  return viewers;
}
