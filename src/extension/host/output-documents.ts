import * as vscode from 'vscode';

const SCHEME = 'pdf-loupe';
/** How long a closed document's text is kept, in case it is reopened. */
const REOPEN_MS = 1000;

/** Shows generated text in read-only editors, which close without asking to be saved. */
export class OutputDocuments implements vscode.Disposable {
  readonly #texts = new Map<string, string>();
  readonly #subscription = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => this.#texts.get(query) ?? 'This text is gone. Run the command again.',
    }),
    // Changing a document's language closes and reopens it, so its text is dropped only if it stays closed.
    vscode.workspace.onDidCloseTextDocument(({ uri }) => {
      const isOpen = (): boolean => vscode.workspace.textDocuments.some((open) => open.uri.query === uri.query);
      if (uri.scheme === SCHEME) setTimeout(() => isOpen() || this.#texts.delete(uri.query), REOPEN_MS);
    }),
  );

  /** Opens text in a read-only editor. The extension of `name` chooses the language. */
  async show(
    name: string,
    text: string,
    options: vscode.TextDocumentShowOptions = { preview: false },
  ): Promise<vscode.Uri> {
    const query = crypto.randomUUID();
    this.#texts.set(query, text);
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${name}`, query });
    await vscode.window.showTextDocument(uri, options);
    return uri;
  }

  dispose(): void {
    this.#subscription.dispose();
  }
}
