import * as v from 'valibot';
import * as vscode from 'vscode';
import { prepareStructure } from '../../../library/operations/structure';
import { tell, type Remote } from '../../../protocol/rpc';
import type { ViewerHostRequests, ViewerRequests, ViewerSettings } from '../../../protocol/viewer';
import { inert, showingErrors } from '../../host/commands';
import { INSPECT_SCHEMAS, inspectHandlers } from '../inspect/requests';
import { copyLink } from '../links/providers';
import type { OutputDocuments } from '../../host/output-documents';
import { PART_SCHEMAS, partHandlers } from '../parts/requests';
import { libraryFileOf } from '../../host/file-names';
import type { Reader } from '../../host/reader';
import { REGION_SCHEMAS, regionHandlers } from '../regions/requests';
import type { RegionStore } from '../regions/store';
import { currentSettings, textOptions } from '../../host/settings';
import { box, connectWebview, count, queryOptions, type ArgumentSchemas } from '../../host/webview';
import type { WorkspaceLibrary } from '../../host/workspace-library';
import type { ViewerDocument } from '../../host/viewer-document';
import { loadPlace, savePlace, viewPlace } from './places';

const textPlace = v.object({ page: count, offset: count });
const SCHEMAS: ArgumentSchemas<ViewerHostRequests> = {
  ...REGION_SCHEMAS,
  ...INSPECT_SCHEMAS,
  ...PART_SCHEMAS,
  start: v.tuple([]),
  bytes: v.tuple([count, count]),
  placedText: v.tuple([count]),
  copyText: v.tuple([textPlace, textPlace]),
  find: v.tuple([queryOptions]),
  marks: v.tuple([queryOptions, count]),
  savePlace: v.tuple([viewPlace]),
  setDarkPages: v.tuple([v.boolean()]),
  openLink: v.tuple([v.string()]),
  copy: v.tuple([v.string()]),
  copyLink: v.tuple([count, v.nullable(box)]),
  retry: v.tuple([]),
  unlock: v.tuple([]),
  recognizeText: v.tuple([]),
};

/** What viewers need of the rest of the extension. */
export interface ViewerServices {
  readonly context: vscode.ExtensionContext;
  readonly library: WorkspaceLibrary;
  readonly reader: Reader;
  readonly regions: RegionStore;
  readonly outputs: OutputDocuments;
}

/** The host's side of one viewer. */
export class ViewerPanel {
  /** Settles once the webview listens. */
  readonly ready: Promise<Remote<ViewerRequests>>;

  constructor(
    { context, library, regions, outputs }: ViewerServices,
    readonly document: ViewerDocument,
    readonly panel: vscode.WebviewPanel,
  ) {
    const { uri } = document;
    let onReady: (remote: Remote<ViewerRequests>) => void;
    this.ready = new Promise((resolve) => (onReady = resolve));
    const channel = connectWebview<ViewerRequests, ViewerHostRequests>(context, panel.webview, 'viewer', SCHEMAS, {
      ...regionHandlers(regions, document, this),
      ...inspectHandlers(document, outputs, (page): void => tell(channel.remote.surveyed(page))),
      ...partHandlers(document, library, outputs),
      start: () => {
        setTimeout(() => onReady(channel.remote));
        return {
          source: document.source,
          settings: viewerSettings(library),
          place: loadPlace(context.workspaceState, uri),
        };
      },
      bytes: (version, offset) => document.bytes(version, offset),
      placedText: (page) => document.session.ask.placedText(page, textOptions()),
      copyText: showingErrors(async (from, to) => {
        const { session } = document;
        const { scope } = await prepareStructure(session, textOptions(), [from.page, to.page]);
        const text = await session.ask.copiedText(scope, from, to);
        if (text) await vscode.env.clipboard.writeText(text);
      }),
      find: (options) => library.remote.find(libraryFileOf(uri), options),
      marks: (options, page) => library.remote.marks(libraryFileOf(uri), options, page),
      savePlace: (place) => savePlace(context.workspaceState, uri, place),
      setDarkPages,
      openLink,
      copy: async (text) => vscode.env.clipboard.writeText(text),
      copyLink: (page, area) => copyLink(uri, page, area),
      retry: () => document.load(),
      unlock: () => void vscode.commands.executeCommand('pdfLoupe.unlock', uri),
      recognizeText: () => void vscode.commands.executeCommand('pdfLoupe.recognizeText', uri),
    });
    let recognizedPages = library.status?.recognized ?? 0;
    const subscription = vscode.Disposable.from(
      regions.onChange((origin) => tell(channel.remote.draft(regions.draft, origin === this))),
      document.onChange(() => tell(channel.remote.source(document.source))),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('pdfLoupe')) tell(channel.remote.settings(viewerSettings(library)));
      }),
      library.onStatus(({ recognized }) => {
        if (recognizedPages !== (recognizedPages = recognized)) tell(channel.remote.settings(viewerSettings(library)));
      }),
    );
    panel.onDidDispose(() => {
      subscription.dispose();
      channel.close();
      onReady(channel.remote);
    });
  }
}

function viewerSettings({ status }: WorkspaceLibrary): ViewerSettings {
  const darkPages = vscode.workspace.getConfiguration('pdfLoupe').get<ViewerSettings['darkPages']>('viewer.darkPages');
  return { darkPages: darkPages ?? 'off', textVersion: JSON.stringify([currentSettings(), status?.recognized ?? 0]) };
}

async function setDarkPages(dark: boolean): Promise<void> {
  const configuration = vscode.workspace.getConfiguration('pdfLoupe');
  const inWorkspace = configuration.inspect('viewer.darkPages')?.workspaceValue !== undefined;
  await configuration.update('viewer.darkPages', dark ? 'on' : 'off', !inWorkspace);
}

async function openLink(url: string): Promise<void> {
  if (/^(https?|mailto):/i.test(url)) await vscode.env.openExternal(vscode.Uri.parse(url));
  else
    void vscode.window.showWarningMessage(
      inert(`Only http, https and mailto links are opened, and not ${url.slice(0, 200)}`),
    );
}
