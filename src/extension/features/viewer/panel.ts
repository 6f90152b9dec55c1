import * as v from 'valibot';
import * as vscode from 'vscode';
import { tell, type Remote } from '../../../protocol/rpc';
import {
  EDIT_ACTIONS,
  PAGE_LAYOUTS,
  VIEWER_COMMANDS,
  type ViewerCommand,
  type ViewerHostRequests,
  type ViewerRequests,
  type ViewerState,
} from '../../../protocol/viewer';
import { editSchema } from '../../../state/stored-edits';
import { placeSchema } from '../../../state/stored-place';
import { showingErrors } from '../../host/commands';
import type { OutputDocuments } from '../../host/output-documents';
import { focusPasswordBox } from '../../workspace/password-box';
import type { Reader } from '../../workspace/reader';
import type { ViewerDocument } from '../../documents/viewer-document';
import { openWebLink } from '../../host/web-links';
import { box, connectWebview, count, type ArgumentSchemas } from '../../host/webview';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';
import { CHECK_SCHEMAS, checkHandlers } from '../check/requests';
import { INSPECT_SCHEMAS, inspectHandlers } from '../inspect/requests';
import { copyLink } from '../links/providers';
import { PART_SCHEMAS, partHandlers } from '../parts/requests';
import { REGION_SCHEMAS, regionHandlers } from '../regions/requests';
import type { RegionStore } from '../regions/store';
import { editActions } from './edit-actions';
import { loadPlace, savePlace, type Places } from './places';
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
  ...CHECK_SCHEMAS,
  start: v.tuple([]),
  bytes: v.tuple([count, count]),
  savePlace: v.tuple([placeSchema]),
  setState: v.tuple([viewerState]),
  edit: v.tuple([v.array(editSchema), count]),
  edits: v.tuple([]),
  isDirty: v.tuple([]),
  actOnEdits: v.tuple([v.picklist(EDIT_ACTIONS)]),
  focusPasswordBox: v.tuple([]),
  setDarkPages: v.tuple([v.boolean()]),
  openLink: v.tuple([v.string()]),
  copy: v.tuple([v.string()]),
  copyLink: v.tuple([count, v.nullable(box)]),
  retry: v.tuple([]),
  run: v.tuple([v.picklist(VIEWER_COMMANDS)]),
  lead: v.tuple([
    v.union([v.object({ change: count }), v.object({ place: v.number(), zoom: placeSchema.entries.zoom })]),
  ]),
};

const COMMAND_IDS: Readonly<Record<ViewerCommand, string>> = {
  unlock: 'pdfLoupe.unlock',
  recognizeText: 'pdfLoupe.recognizeText',
  showOutline: 'pdfLoupe.showBookmarks',
  showObjects: 'pdfLoupe.showObjects',
  showTags: 'pdfLoupe.showTags',
  showRevisions: 'pdfLoupe.showRevisions',
};

/** What viewers need of the rest of the extension. */
export interface ViewerServices {
  readonly context: vscode.ExtensionContext;
  readonly library: WorkspaceLibrary;
  readonly reader: Reader;
  readonly regions: RegionStore;
  readonly outputs: OutputDocuments;
  readonly places: Places;
}

/** The host's side of one viewer. */
export class ViewerPanel {
  /** Settles once the webview listens. */
  readonly ready: Promise<Remote<ViewerRequests>>;
  /** What the viewer last reported about itself. Undefined until it shows pages. */
  state: ViewerState | undefined;
  /** The viewer on the other side of a comparison. */
  partner: ViewerPanel | undefined;
  readonly #stateChanged = new vscode.EventEmitter<void>();
  readonly onState = this.#stateChanged.event;

  constructor(
    { context, library, reader, regions, outputs, places }: ViewerServices,
    readonly document: ViewerDocument,
    readonly panel: vscode.WebviewPanel,
  ) {
    const { uri } = document;
    let onReady: (remote: Remote<ViewerRequests>) => void;
    this.ready = new Promise((resolve) => (onReady = resolve));
    const channel = connectWebview<ViewerRequests, ViewerHostRequests>(context, panel.webview, 'viewer', SCHEMAS, {
      ...textHandlers(document, library),
      ...regionHandlers(regions, document),
      ...inspectHandlers(document, outputs, (page): void => tell(channel.remote.surveyed(page))),
      ...partHandlers(document, library, outputs),
      ...checkHandlers(document, reader.loupe),
      start: async () => {
        const place = await loadPlace(places, document);
        setTimeout(() => onReady(channel.remote));
        const { source, edits } = document;
        return { file: uri.toString(), source, settings: viewerSettings(library), place, edits, draft: regions.draft };
      },
      bytes: (version, offset) => document.bytes(version, offset),
      savePlace: (place) => (this.partner ? undefined : savePlace(places, document, place)),
      lead: async (lead) => (await this.partner?.ready)?.follow(lead),
      setState: (state) => {
        this.state = state;
        this.#stateChanged.fire();
      },
      edit: (step, version) => document.edit(step, version, this),
      edits: () => document.edits,
      isDirty: () => document.isDirty,
      actOnEdits: showingErrors((action) => editActions(document, panel)[action]()),
      focusPasswordBox,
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
      regions.onChange(() => tell(channel.remote.draft(regions.draft))),
      document.onChange(() => tell(channel.remote.source(document.source))),
      document.onEdit(({ origin }) => origin !== this && tell(channel.remote.edits(document.edits))),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('pdfLoupe') && sendSettings()),
      library.onStatus(({ recognized }) => {
        if (recognized === recognizedPages) return;
        recognizedPages = recognized;
        sendSettings();
      }),
    );
    panel.onDidDispose(() => {
      subscription.dispose();
      channel.close();
      onReady(channel.remote);
    });
  }
}
