import * as v from 'valibot';
import * as vscode from 'vscode';
import { Failure } from '../../../page/failure';
import { isPdfName } from '../../../platform/selection';
import { attachmentFolders, CHOSEN_FOLDER } from '../../../service/jobs/attachments';
import type { Loupe } from '../../../service/loupe';
import { answered, registerCommand, selectedUris } from '../../host/commands';
import { fileOnDisk } from '../../host/file-system';
import type { OutputDocuments } from '../../host/output-documents';
import { activePdf } from '../../workspace/pdf-files';
import { askFiles, expand, type FileSources } from '../batch/files';
import { showReport } from './report';
import { saveAllAttachments } from './saving';

/** A caller may name the folder to save in. */
const Options = v.object({ out: v.custom<vscode.Uri>((value) => value instanceof vscode.Uri) });

export interface AttachmentParts extends FileSources {
  readonly loupe: Loupe;
  readonly outputs: OutputDocuments;
}

export function registerAttachments(context: vscode.ExtensionContext, parts: AttachmentParts): void {
  registerCommand(context, 'saveAttachments', async (target, second) => {
    const selection = selectedUris(target, second);
    const named = selection.length > 0 ? selection : await askFiles(parts, activePdf());
    const pdfs = await expand(named);
    if (pdfs.length === 0) throw new Failure('usage', 'there are no PDFs to save attachments from');
    const roots = named.map((uri) => (isPdfName(uri.path) ? vscode.Uri.joinPath(uri, '..') : uri));
    const out = v.is(Options, second) ? second.out : await askFolder(named[0]);
    const isOnePdf = named.length === 1 && isPdfName(named[0].path);
    const pathOf = (uri: vscode.Uri): string => uri.path;
    const folders = isOnePdf ? [CHOSEN_FOLDER] : attachmentFolders(pdfs.map(pathOf), roots.map(pathOf));
    const sources = pdfs.map((uri, i) => ({ uri, folder: folders[i] }));
    showReport(await saveAllAttachments(parts.loupe, sources, out), out, parts.outputs);
  });
}

async function askFolder(near: vscode.Uri): Promise<vscode.Uri> {
  const file = await fileOnDisk(near);
  const chosen = await vscode.window.showOpenDialog({
    title: 'Save Attachments In',
    canSelectFolders: true,
    canSelectFiles: false,
    defaultUri: file ? vscode.Uri.joinPath(file, '..') : near,
  });
  return answered(chosen)[0];
}
