/** What can be saved from a PDF. Each shows a save dialog unless it is given a target. */
import * as vscode from 'vscode';
import { highlightHits, imageFileName, listImages, parseColor, saveImages } from '../../../service/jobs/document-parts';
import { describeLayers, recognizeLayers } from '../../../service/jobs/searchable';
import type { PdfSession } from '../../../service/loupe';
import type { Change } from '../../../page/document/changes';
import { Failure } from '../../../page/failure';
import { parsePageRange, pagesInOrder } from '../../../page/document/page-range';
import type { LibraryFile } from '../../../protocol/files';
import { throwIfCancelled } from '../../../protocol/rpc';
import { counted } from '../../../protocol/status';
import { refuseErrors } from '../../../search/query/syntax';
import type { QueryOptions } from '../../../search/query/search-types';
import { answered, inert } from '../../host/commands';
import { libraryFileOf, nameOf, stemOf } from '../../host/file-names';
import { withProgress } from '../../host/prompts';
import { saveAs, saveFile } from '../../host/saving';
import { textOptions } from '../../host/settings';
import type { WorkspaceLibrary } from '../../workspace/workspace-library';

export interface OpenFile {
  readonly uri: vscode.Uri;
  readonly session: PdfSession;
}

async function saveCopy(
  { uri, session }: OpenFile,
  suffix: string,
  change: Change,
  target?: vscode.Uri,
): Promise<void> {
  const { bytes, warnings } = await session.write(change);
  const saved = await saveAs(uri, `${stemOf(uri)}-${suffix}.pdf`, bytes, target);
  announceCopy(saved, warnings);
}

/** Says that a PDF was saved, and offers to open it. */
export function announceCopy(saved: vscode.Uri, warnings: readonly string[], summary?: string): void {
  const subject = summary ? `${nameOf(saved)}: ${summary}` : nameOf(saved);
  const message = inert(`Saved ${[subject, ...warnings].join('; ')}.`);
  const shown =
    warnings.length > 0
      ? vscode.window.showWarningMessage(message, 'Open')
      : vscode.window.showInformationMessage(message, 'Open');
  void shown.then((open) => open && vscode.commands.executeCommand('pdfLoupe.open', saved));
}

export function savePages(file: OpenFile, range: string, target?: vscode.Uri): Promise<void> {
  const pages = pagesInOrder(parsePageRange(range), file.session.pageCount);
  return saveCopy(file, `pages-${range.replace(/[^\w-]+/g, '_')}`, { type: 'pages', pages }, target);
}

export async function saveSearchable({ uri, session }: OpenFile, target?: vscode.Uri): Promise<void> {
  const { pageCount } = session;
  const pages = pagesInOrder(parsePageRange('all'), pageCount);
  const recognized = await withProgress('Recognizing text', pageCount, async (step, cancelled) => {
    const result = await recognizeLayers(session, pages, step);
    throwIfCancelled(cancelled);
    return result;
  });
  const { layers } = recognized;
  if (layers.length === 0) {
    const reason = recognized.warnings.join('; ') || 'it has no scanned page without text';
    void vscode.window.showInformationMessage(inert(`No copy of ${nameOf(uri)} was saved: ${reason}.`));
    return;
  }
  const { bytes, warnings } = await session.write({ type: 'pages', layers });
  const saved = await saveAs(uri, `${stemOf(uri)}-searchable.pdf`, bytes, target);
  announceCopy(saved, [...recognized.warnings, ...warnings], describeLayers(recognized, pageCount));
}

export async function saveMarked(
  file: OpenFile & { readonly searchedFile?: LibraryFile },
  library: WorkspaceLibrary,
  { color, wholeLines, ...query }: QueryOptions & { color: string; wholeLines: boolean },
  target?: vscode.Uri,
): Promise<void> {
  const libraryFile = file.searchedFile ?? libraryFileOf(file.uri);
  const { pages, problems } = await library.indexProcess.find(libraryFile, query);
  refuseErrors(problems);
  if (pages.length === 0) throw new Failure('usage', 'the query has no hits in its text');
  const highlights = await highlightHits(
    file.session,
    pages,
    (page) => library.indexProcess.marks(libraryFile, query, page),
    {
      ...textOptions(),
      wholeLines,
    },
  );
  await saveCopy(file, 'marked', { type: 'mark', highlights, color: parseColor(color) }, target);
}

export async function saveAllImages({ uri, session }: OpenFile, target?: vscode.Uri): Promise<void> {
  const entries = await listImages(session);
  if (entries.length === 0) throw new Failure('usage', 'it has no images');
  const options = {
    title: 'Save Images In',
    canSelectFolders: true,
    canSelectFiles: false,
    defaultUri: vscode.Uri.joinPath(uri, '..'),
  };
  const folder = target ?? answered(await vscode.window.showOpenDialog(options))[0];
  const inFolder = (name: string): vscode.Uri => vscode.Uri.joinPath(folder, `${stemOf(uri)}-${name}`);
  const present = new Set((await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  const taken = entries.filter((entry) => present.has(nameOf(inFolder(imageFileName(entry))).toLowerCase())).length;
  if (taken > 0)
    answered(
      await vscode.window.showWarningMessage(
        `Replace ${counted(taken, 'file')} of the same name in that folder?`,
        { modal: true },
        'Replace',
      ),
    );

  const images = await withProgress('Saving images', new Set(entries.map(({ key }) => key)).size, (step) =>
    saveImages(session, entries, async (name, bytes) => {
      step();
      await saveFile(inFolder(name), bytes);
    }),
  );
  const failed = images.flatMap((image) => (image.file === null ? [`page ${image.page}: ${image.error}`] : []));
  const saved = `Saved ${counted(new Set(images.flatMap(({ file }) => file ?? [])).size, 'image')}`;
  if (failed.length === 0) void vscode.window.showInformationMessage(`${saved}.`);
  else void vscode.window.showWarningMessage(inert(`${saved}; ${failed.length} could not be decoded (${failed[0]}).`));
}
