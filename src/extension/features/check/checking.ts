/** Checks a PDF by the settings and by the nearest configuration file. */
import path from 'node:path';
import * as vscode from 'vscode';
import { applyConfig, CONFIG_NAME, parseConfig, type CheckConfig } from '../../../check/config';
import type { Profile } from '../../../check/profile-names';
import { decodeTextFile } from '../../../formats/text-file';
import { about, Failure } from '../../../page/failure';
import type { CheckHostRequests } from '../../../protocol/check';
import { checkDocument } from '../../../service/jobs/check';
import type { Loupe } from '../../../service/loupe';
import { libraryFileOf } from '../../host/file-names';

export async function checkFile(
  loupe: Loupe,
  uri: vscode.Uri,
  wanted: Profile | null,
  signal?: AbortSignal,
): Promise<ReturnType<CheckHostRequests['check']>> {
  const { config, folder } = await nearestConfig(vscode.Uri.joinPath(uri, '..'));
  const setting = vscode.workspace.getConfiguration('pdfLoupe', uri).get('check.profile');
  const profile = wanted ?? config.profile ?? (setting === 'accessibility' ? setting : 'default');
  signal?.throwIfAborted();
  // A batch has workers of its own, so neither a page nor a command waits for the check.
  const outcomes = loupe.each([libraryFileOf(uri)], (session, settings) => checkDocument(session, profile, settings), {
    signal,
  });
  for await (const outcome of outcomes) {
    if (outcome.error !== undefined) throw outcome.cause;
    return { profile, findings: applyConfig(outcome.result, config, path.posix.relative(folder.path, uri.path)) };
  }
  throw new Failure('cancelled', 'the check was cancelled');
}

/** Only the workspace's folders are looked in. */
async function nearestConfig(folder: vscode.Uri): Promise<{ config: CheckConfig; folder: vscode.Uri }> {
  if (!vscode.workspace.getWorkspaceFolder(folder)) return { config: {}, folder };
  const bytes = await vscode.workspace.fs
    .readFile(vscode.Uri.joinPath(folder, CONFIG_NAME))
    .then(undefined, () => undefined);
  const parent = vscode.Uri.joinPath(folder, '..');
  if (!bytes) return parent.path === folder.path ? { config: {}, folder } : nearestConfig(parent);
  try {
    return { config: parseConfig(decodeTextFile(bytes)), folder };
  } catch (error) {
    throw about(CONFIG_NAME, error);
  }
}
