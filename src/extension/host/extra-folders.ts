import { homedir } from 'node:os';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { resolveSettingPath } from '../../platform/files';

/** A setting's path, which may begin with `~`, or be relative to the first workspace folder. */
export function settingPath(given: string): string {
  const base = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  return resolveSettingPath(base, given);
}

/** The entries of `pdfLoupe.index.extraFolders`. */
export function writtenFolders(): string[] {
  const given = vscode.workspace.getConfiguration('pdfLoupe').get('index.extraFolders');
  return v.is(v.array(v.string()), given) ? given.filter((path) => path.trim() !== '') : [];
}

/** The folders outside the workspace that are searched together with it. */
export function extraFolders(): vscode.Uri[] {
  return [...new Set(writtenFolders().map(settingPath))].map((path) => vscode.Uri.file(path));
}
