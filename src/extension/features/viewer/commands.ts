import * as v from 'valibot';
import * as vscode from 'vscode';
import { VIEWER_ACTIONS, type Panel } from '../../../protocol/viewer';
import { inert, registerCommand } from '../../host/commands';
import { nameOf } from '../../host/file-names';
import { choosePdf, pickPdf } from '../../host/pdf-files';
import { box as boxSchema } from '../../host/webview';
import type { ViewerServices } from './panel';
import { VIEWER, Viewers } from './viewers';

const PANEL_COMMANDS: Readonly<Record<string, Panel>> = {
  editRegions: 'regions',
  inspect: 'glyphs',
  showFonts: 'fonts',
  diagnose: 'findings',
  showProperties: 'properties',
  showBookmarks: 'bookmarks',
  showAnnotations: 'annotations',
  showPageCost: 'cost',
  showImages: 'images',
  fillForm: 'form',
};
const Place = v.object({
  page: v.optional(v.pipe(v.number(), v.integer())),
  box: v.optional(boxSchema),
  query: v.optional(v.string()),
});

export function registerViewer(services: ViewerServices): Viewers {
  const { context, reader } = services;
  const viewers = new Viewers(services);
  context.subscriptions.push(
    vscode.window.registerCustomEditorProvider(VIEWER, viewers, {
      supportsMultipleEditorsPerDocument: true,
      webviewOptions: { retainContextWhenHidden: true },
    }),
  );
  registerCommand(context, 'open', async (target, second) => {
    const { page, box, query } = v.is(Place, second) ? second : {};
    const place =
      page === undefined && query === undefined ? undefined : { page, box, find: query ? { query } : undefined };
    const uri = typeof target === 'string' ? vscode.Uri.parse(target, true) : target;
    await viewers.open(uri instanceof vscode.Uri ? uri : await pickPdf(), place);
  });
  for (const action of VIEWER_ACTIONS) {
    registerCommand(context, `viewer.${action}`, async () => {
      const { active } = viewers;
      active?.panel.reveal();
      await (await active?.ready)?.act(action);
    });
  }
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
