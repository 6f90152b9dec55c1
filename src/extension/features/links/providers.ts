import * as vscode from 'vscode';
import { Failure, messageOf } from '../../../page/failure';
import type { Box } from '../../../page/geometry';
import { findLinks, formatLink, type PdfLink } from '../../../page/links';
import { extraFolders } from '../../host/extra-folders';
import { displayPath, nameOf } from '../../host/file-names';
import { fileOnDisk } from '../../host/file-system';
import type { Reader } from '../../host/reader';
import { textOptions } from '../../host/settings';

const MAX_HOVER_LINES = 12;
const MAX_HOVER_CHARACTERS = 1200;

export async function copyLink(uri: vscode.Uri, page: number, box: Box | null): Promise<void> {
  const path = vscode.workspace.getWorkspaceFolder(uri)
    ? vscode.workspace.asRelativePath(uri, false)
    : displayPath(uri);
  const link = formatLink({ path: path.replaceAll('\\', '/'), page, box: box ?? undefined });
  await vscode.env.clipboard.writeText(link);
  vscode.window.setStatusBarMessage(`Copied a link to page ${page}`, 3000);
}

/** Makes links to pages of PDFs work in every text document. */
export function registerLinks(context: vscode.ExtensionContext, reader: Reader): void {
  const resolve = async ({ uri }: vscode.TextDocument, { path }: PdfLink): Promise<vscode.Uri | undefined> => {
    const containing = vscode.workspace.getWorkspaceFolder(uri)?.uri ?? [];
    const all = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri);
    const beside = path.startsWith('/') ? [] : vscode.Uri.joinPath(uri, '..');
    for (const folder of [
      beside,
      containing,
      all,
      extraFolders().map((other) => vscode.Uri.joinPath(other, '..')),
    ].flat()) {
      if (await fileOnDisk(vscode.Uri.joinPath(folder, path))) return vscode.Uri.joinPath(folder, path);
    }
    return undefined;
  };

  const provideDocumentLinks = async (document: vscode.TextDocument): Promise<vscode.DocumentLink[]> => {
    const links = findLinks(document.getText()).map(async (link) => {
      const [uri, { start, end, page, box }] = [await resolve(document, link), link];
      if (!uri) return [];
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
    const link = findLinks(document.lineAt(line).text).find(({ start, end }) => start <= character && character <= end);
    const uri = link && (await resolve(document, link));
    if (!uri) return undefined;
    const text = await textAt(reader, uri, link).then(
      (linked) => `${nameOf(uri)}, page ${link.page}\n\n${linked || '(no text)'}`,
      messageOf,
    );
    // A fence that is longer than any in the text keeps all of it text.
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
    return new vscode.Hover(contents, new vscode.Range(line, link.start, line, link.end));
  };

  const everywhere = [{ pattern: '**' }, { language: 'markdown' }];
  context.subscriptions.push(
    vscode.languages.registerDocumentLinkProvider(everywhere, { provideDocumentLinks }),
    vscode.languages.registerHoverProvider(everywhere, { provideHover }),
  );
}

function textAt(reader: Reader, uri: vscode.Uri, { page, box }: PdfLink): Promise<string> {
  return reader.useQuietly(uri, async (session) => {
    if (page > session.pageCount) throw new Failure('usage', `it has no page ${page}`);
    if (!box) return (await session.ask.text(page, textOptions(), 'text')).output.trim();
    const [x, y, right, top] = box;
    const region = { x, y, width: right - x, height: top - y, mode: 'reading', minOverlap: 0.5 } as const;
    return (await session.ask.previewRegion(page, region, undefined, textOptions())).text;
  });
}
