import * as vscode from 'vscode';
import { parseSourceUri, sourceUri, type SourcePart } from '../../host/source-uris';
import type { Viewers } from '../viewer/viewers';

/** Opens a part of a PDF beside its viewer, in the group that has such parts already. */
export async function showPart(
  viewers: Viewers,
  file: vscode.Uri,
  part: SourcePart,
  options: vscode.TextDocumentShowOptions = {},
): Promise<void> {
  const viewerColumn = viewers.showing(file)?.panel.viewColumn;
  const others = vscode.window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== viewerColumn);
  const withParts = others.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputText && parseSourceUri(input.uri)),
  );
  const isBesideViewer =
    viewerColumn !== undefined && vscode.window.tabGroups.activeTabGroup.viewColumn === viewerColumn;
  const viewColumn = withParts?.viewColumn ?? (isBesideViewer ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
  await vscode.commands.executeCommand('vscode.open', sourceUri(file, part), { ...options, viewColumn });
}

/** The PDF and the page of an editor's operators. */
export function operatorsIn({ uri }: vscode.TextDocument): { file: vscode.Uri; page: number } | undefined {
  const source = parseSourceUri(uri);
  return source?.part.kind === 'operators' ? { file: source.file, page: source.part.page } : undefined;
}
