/** What hot exit keeps of a PDF's unsaved edits. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import type { DetachedEdits } from '../../state/document-edits';
import { backupSchema } from '../../state/stored-edits';
import { readFile } from '../host/file-system';
import { saveFile } from '../host/saving';

export async function writeBackup(uri: vscode.Uri, edits: DetachedEdits): Promise<vscode.CustomDocumentBackup> {
  await vscode.workspace.fs.createDirectory(vscode.Uri.joinPath(uri, '..'));
  await saveFile(uri, JSON.stringify(v.parse(backupSchema, { version: 1, ...edits })));
  return { id: uri.toString(), delete: () => void vscode.workspace.fs.delete(uri).then(undefined, () => undefined) };
}

export async function readBackup(id: string): Promise<DetachedEdits> {
  return v.parse(backupSchema, JSON.parse(Buffer.from(await readFile(vscode.Uri.parse(id))).toString()));
}
