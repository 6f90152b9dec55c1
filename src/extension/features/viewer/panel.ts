import * as v from 'valibot';
import * as vscode from 'vscode';
import { tell, type Remote } from '../../../protocol/rpc';
import {
  PAGE_LAYOUTS,
  VIEWER_COMMANDS,
  type ViewerCommand,
  type ViewerHostRequests,
  type ViewerRequests,
  type ViewerState,
} from '../../../protocol/viewer';
import { editSchema } from '../../host/edit-backup';
import type { OutputDocuments } from '../../host/output-documents';
import type { Reader } from '../../host/reader';
import type { ViewerDocument } from '../../host/viewer-document';
import { openWebLink } from '../../host/web-links';
import { box, connectWebview, count, type ArgumentSchemas } from '../../host/webview';
import type { WorkspaceLibrary } from '../../host/workspace-library';
import { INSPECT_SCHEMAS, inspectHandlers } from '../inspect/requests';
import { copyLink } from '../links/providers';
import { PART_SCHEMAS, partHandlers } from '../parts/requests';
import { REGION_SCHEMAS, regionHandlers } from '../regions/requests';
import type { RegionStore } from '../regions/store';
import { loadPlace, savePlace, viewPlace } from './places';
import { setDarkPages, viewerSettings } from './settings';
import { TEXT_SCHEMAS, textHandlers } from './text-requests';

const viewerState = v.object({
  page: count,
  y: v.number(),
  layout: v.picklist(PAGE_LAYOUTS),
  canGoBack: v.boolean(),
  canGoForward: v.boolean(),
  editsRegions: v.boolean(),
  hasForm: v.boolean(),
});
const SCHEMAS: ArgumentSchemas<ViewerHostRequests> = {
  ...TEXT_SCHEMAS,
  ...REGION_SCHEMAS,
  ...INSPECT_SCHEMAS,
  ...PART_SCHEMAS,
  start: v.tuple([]),
  bytes: v.tuple([count, count]),
  savePlace: v.tuple([viewPlace]),
  setState: v.tuple([viewerState]),
  edit: v.tuple([editSchema]),
  setDarkPages: v.tuple([v.boolean()]),
  openLink: v.tuple([v.string()]),
  copy: v.tuple([v.string()]),
  copyLink: v.tuple([count, v.nullable(box)]),
  retry: v.tuple([]),
  run: v.tuple([v.picklist(VIEWER_COMMANDS)]),
  lead: v.tuple([
    v.union([v.object({ change: count }), v.object({ place: v.number(), zoom: viewPlace.entries.zoom })]),
  ]),
};

const COMMAND_IDS: Readonly<Record<ViewerCommand, string>> = {
  unlock: 'pdfLoupe.unlock',
  recognizeText: 'pdfLoupe.recognizeText',
  showOutline: 'pdfLoupe.showBookmarks',
  showObjects: 'pdfLoupe.showObjects',
  showTags: 'pdfLoupe.showTags',
  showRevisions: 'pdfLoupe.showRevisions',
  save: 'workbench.action.files.save',
  saveAs: 'workbench.action.files.saveAs',
  revert: 'workbench.action.files.revert',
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
  /** Undefined until it shows pages. */
  state: ViewerState | undefined;
  /** The viewer on the other side of a comparison. */
  partner: ViewerPanel | undefined;
  readonly #stateChanged = new vscode.EventEmitter<void>();
  readonly onState = this.#stateChanged.event;

  constructor(
    { context, library, regions, outputs }: ViewerServices,
    readonly document: ViewerDocument,
    readonly panel: vscode.WebviewPanel,
  ) {
    const { uri } = document;
    let onReady: (remote: Remote<ViewerRequests>) => void;
    this.ready = new Promise((resolve) => (onReady = resolve));
    const channel = connectWebview<ViewerRequests, ViewerHostRequests>(context, panel.webview, 'viewer', SCHEMAS, {
      ...textHandlers(document, library),
      ...regionHandlers(regions, document, this),
      ...inspectHandlers(document, outputs, (page): void => tell(channel.remote.surveyed(page))),
      ...partHandlers(document, library, outputs),
      start: async () => {
        const place = await loadPlace(context.workspaceState, document);
        setTimeout(() => onReady(channel.remote));
        return { source: document.source, settings: viewerSettings(library), place, edits: document.edits };
      },
      bytes: (version, offset) => document.bytes(version, offset),
      savePlace: (place) => (this.partner ? undefined : savePlace(context.workspaceState, document, place)),
      lead: async (lead) => (await this.partner?.ready)?.follow(lead),
      setState: (state) => {
        this.state = state;
        this.#stateChanged.fire();
      },
      edit: (edit) => document.edit(edit, this),
      setDarkPages,
      openLink: openWebLink,
      copy: async (text) => vscode.env.clipboard.writeText(text),
      copyLink: (page, area) => copyLink(uri, page, area),
      retry: () => document.load(),
      run: (command) => void vscode.commands.executeCommand(COMMAND_IDS[command], uri),
    });
    const sendSettings = (): void => tell(channel.remote.settings(viewerSettings(library)));
    let recognizedPages = library.status?.recognized ?? 0;
    const subscription = vscode.Disposable.from(
      regions.onChange((origin) => tell(channel.remote.draft(regions.draft, origin === this))),
      document.onChange(() => tell(channel.remote.source(document.source))),
      document.onEdit(({ origin }) => origin !== this && tell(channel.remote.edits(document.edits))),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('pdfLoupe') && sendSettings()),
      library.onStatus(({ recognized }) => recognizedPages !== (recognizedPages = recognized) && sendSettings()),
    );
    panel.onDidDispose(() => {
      subscription.dispose();
      channel.close();
      onReady(channel.remote);
    });
  }
}
