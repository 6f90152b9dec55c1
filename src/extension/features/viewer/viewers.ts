import * as vscode from 'vscode';
import type { Remote } from '../../../protocol/rpc';
import type { Target, ViewerRequests } from '../../../protocol/viewer';
import { ViewerDocument } from '../../host/viewer-document';
import { ViewerPanel, type ViewerServices } from './panel';

export const VIEWER = 'pdfLoupe.viewer';
/** How long an editor that VS Code has opened may take to reach this provider. */
const RESOLVE_MS = 30_000;

/** The custom editor for PDFs, and all that are open. */
export class Viewers implements vscode.CustomReadonlyEditorProvider<ViewerDocument> {
  readonly #panels = new Set<ViewerPanel>();
  readonly #added = new vscode.EventEmitter<ViewerPanel>();

  constructor(private readonly services: ViewerServices) {}

  get active(): ViewerPanel | undefined {
    const panels = [...this.#panels];
    const { viewColumn } = vscode.window.tabGroups.activeTabGroup;
    return (
      panels.find(({ panel }) => panel.active) ??
      panels.find(({ panel }) => panel.visible && panel.viewColumn === viewColumn)
    );
  }

  openCustomDocument(uri: vscode.Uri): ViewerDocument {
    const document = new ViewerDocument(uri, this.services.reader, this.services.library);
    void document.whenLoaded().then(() => {
      if (document.source.problem?.locked) void vscode.commands.executeCommand('pdfLoupe.unlock', uri);
    });
    return document;
  }

  resolveCustomEditor(document: ViewerDocument, webviewPanel: vscode.WebviewPanel): void {
    const panel = new ViewerPanel(this.services, document, webviewPanel);
    this.#panels.add(panel);
    webviewPanel.onDidDispose(() => this.#panels.delete(panel));
    this.#added.fire(panel);
  }

  /** Opens a PDF and goes to the target: in the group that has it already, unless that is the group `besides`. */
  async open(
    uri: vscode.Uri,
    target?: Target,
    { besides, ...options }: vscode.TextDocumentShowOptions & { besides?: vscode.ViewColumn } = {},
  ): Promise<Remote<ViewerRequests>> {
    const showing = (): ViewerPanel | undefined => {
      const candidates = [...this.#panels].filter(
        ({ document, panel }) =>
          document.uri.toString() === uri.toString() && (besides === undefined || panel.viewColumn !== besides),
      );
      return (
        candidates.find((panel) => panel === this.active) ??
        candidates.find(({ panel }) => panel.visible) ??
        candidates.at(0)
      );
    };
    const viewColumn = showing()?.panel.viewColumn ?? options.viewColumn;
    await vscode.commands.executeCommand('vscode.openWith', uri, VIEWER, { ...options, viewColumn });
    const remote = await (showing() ?? (await this.#next(uri))).ready;
    if (target) await remote.reveal(target);
    return remote;
  }

  #next(uri: vscode.Uri): Promise<ViewerPanel> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        subscription.dispose();
        reject(new Error('the viewer did not open'));
      }, RESOLVE_MS);
      const subscription = this.#added.event((panel) => {
        if (panel.document.uri.toString() !== uri.toString()) return;
        clearTimeout(timer);
        subscription.dispose();
        resolve(panel);
      });
    });
  }
}
