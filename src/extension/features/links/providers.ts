import * as vscode from 'vscode';
import { Failure, messageOf } from '../../../page/failure';
import type { Box } from '../../../page/geometry';
import { findLinks, formatLink, type FoundLink } from '../../../page/document/links';
import { libraryFileOf, nameOf } from '../../host/file-names';
import type { Reader } from '../../workspace/reader';
import { textOptions } from '../../host/settings';
import { originalOf } from '../../host/source-uris';
import { addressOf, resolveLink } from './roots';

const MAX_HOVER_LINES = 12;
const MAX_HOVER_CHARACTERS = 1200;
const STATUS_MESSAGE_MS = 3000;

export async function copyLink(uri: vscode.Uri, page: number, box: Box | null): Promise<void> {
  const link = formatLink({ ...addressOf(originalOf(uri)), page, box: box ?? undefined });
  await vscode.env.clipboard.writeText(link);
  vscode.window.setStatusBarMessage(`Copied a link to page ${page}`, STATUS_MESSAGE_MS);
}

/** Makes links to pages of PDFs work in every text document, and in the terminal. */
export function registerLinks(context: vscode.ExtensionContext, reader: Reader): void {
  const provideDocumentLinks = async (document: vscode.TextDocument): Promise<vscode.DocumentLink[]> => {
    const links = findLinks(document.getText()).map(async (link) => {
      const { end, page, box } = link;
      const found = await resolveLink(document.uri, link);
      if (!found) return [];
      const { uri, start } = found;
      // Encoded because VS Code decodes the query once more. The URI is a string, since a remote window would turn
      // a URI object into a path on the client's disk.
      const query = encodeURIComponent(JSON.stringify([uri.toString(), { page, box }]));
      const target = vscode.Uri.from({ scheme: 'command', path: 'pdfLoupe.open', query });
      return {
        range: new vscode.Range(document.positionAt(start), document.positionAt(end)),
        target,
        tooltip: `Open page ${page}`,
      };
    });
    return (await Promise.all(links)).flat();
  };

  const provideHover = async (
    document: vscode.TextDocument,
    { line, character }: vscode.Position,
  ): Promise<vscode.Hover | undefined> => {
    const link = findLinks(document.lineAt(line).text).find(({ end }) => character <= end);
    const found = link && (await resolveLink(document.uri, link));
    if (!found || character < found.start) return undefined;
    const { uri, start } = found;
    const text = await textAt(reader, uri, link).then(
      (linked) => `${nameOf(uri)}, page ${link.page}\n\n${linked || '(no text)'}`,
      messageOf,
    );
    // The code fence is longer than the text, so nothing in the text can close it and be read as Markdown.
    const fence = '`'.repeat(MAX_HOVER_CHARACTERS);
    const shown = text
      .slice(0, MAX_HOVER_CHARACTERS - 1)
      .split('\n')
      .slice(0, MAX_HOVER_LINES)
      .join('\n')
      .toWellFormed();
    const contents = new vscode.MarkdownString(
      `${fence}text\n${shown}${shown.length < text.length ? '…' : ''}\n${fence}`,
    );
    return new vscode.Hover(contents, new vscode.Range(line, start, line, link.end));
  };

  const everywhere = [{ pattern: '**' }, { language: 'markdown' }];
  context.subscriptions.push(
    vscode.languages.registerDocumentLinkProvider(everywhere, { provideDocumentLinks }),
    vscode.languages.registerHoverProvider(everywhere, { provideHover }),
    vscode.window.registerTerminalLinkProvider(terminalLinks),
  );
}

/** A coding agent in the terminal cites its pages with the same links. */
const terminalLinks: vscode.TerminalLinkProvider<vscode.TerminalLink & { uri: vscode.Uri; link: FoundLink }> = {
  async provideTerminalLinks({ line }) {
    const inFirstFolder = vscode.Uri.joinPath(
      vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file('/'),
      'terminal',
    );
    const links = findLinks(line).map(async (link) => {
      const found = await resolveLink(inFirstFolder, link);
      return found
        ? {
            startIndex: found.start,
            length: link.end - found.start,
            tooltip: `Open page ${link.page}`,
            uri: found.uri,
            link,
          }
        : [];
    });
    return (await Promise.all(links)).flat();
  },
  handleTerminalLink: ({ uri, link: { page, box } }) =>
    vscode.commands.executeCommand('pdfLoupe.open', uri, { page, box }),
};

function textAt(reader: Reader, uri: vscode.Uri, { page, box }: FoundLink): Promise<string> {
  return reader.loupe.withPdf(libraryFileOf(uri), async (session) => {
    if (page > session.pageCount) throw new Failure('usage', `it has no page ${page}`);
    if (!box) return (await session.ask.text(page, textOptions(), 'text')).output.trim();
    const [x, y, right, top] = box;
    const region = { x, y, width: right - x, height: top - y, mode: 'reading', minOverlap: 0.5 } as const;
    return (await session.ask.previewRegion(page, region, { regions: [], fromTop: false }, textOptions())).text;
  });
}
