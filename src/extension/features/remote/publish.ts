import * as v from 'valibot';
import * as vscode from 'vscode';
import { publishedName } from '../../../platform/folder';
import { Failure } from '../../../page/failure';
import { PUBLISHING_TIMEOUT_MS } from '../../../protocol/remote';
import { counted } from '../../../protocol/status';
import { answered, inert } from '../../host/commands';
import { askChoice, askText, withProgress } from '../../host/prompts';
import type { RemoteIndexes } from '../../workspace/remote-indexes';
import { idPrefixOf, type WorkspaceLibrary } from '../../workspace/workspace-library';
import { chooseIndex } from './choose-index';

const TITLE = 'Publish to a Remote Index';
/** The user is asked first if publishing would remove more than this share of the folder's files from the index. */
const MAX_UNCONFIRMED_REMOVALS = 0.5;
/** The name under which each folder was last published, by the folder's URI. */
const PUBLISHED_AS = 'remote.publishedAs.v1';
const publishedAsSchema = v.fallback(v.record(v.string(), v.optional(v.string())), {});

export async function publishFolder(
  { workspaceState }: vscode.ExtensionContext,
  library: WorkspaceLibrary,
  indexes: RemoteIndexes,
  log: vscode.LogOutputChannel,
): Promise<void> {
  const folder = await chooseFolder();
  const url = await chooseIndex(TITLE);
  const idPrefix = idPrefixOf(folder);
  const names = v.parse(publishedAsSchema, workspaceState.get(PUBLISHED_AS));
  const name = await askText({
    title: TITLE,
    prompt: inert(`The folder's name in ${url}. What the index has under this name is replaced.`),
    value: names[idPrefix] ?? (folder.scheme === 'file' ? publishedName(folder.fsPath) : folder.toString()),
    validateInput: (text) => (text.trim() === '' ? 'Give a name.' : undefined),
  });
  await workspaceState.update(PUBLISHED_AS, { ...names, [idPrefix]: name });
  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Waiting for the index' },
    () => library.whenIndexed(),
  );
  const { files, locked } = await library.indexProcess.countPublished(idPrefix);
  const includeLocked = locked > 0 && (await askAboutLocked(locked));
  const target = { ...(await indexes.target(url)), timeoutMs: PUBLISHING_TIMEOUT_MS };
  const planned = { name, folder: { idPrefix }, includeLocked };
  const { before, ...plan } = await library.indexProcess.planPublication(target, planned);
  const removals = plan.removals.length;
  if (files + removals === 0) throw new Failure('usage', 'the folder has no indexed PDFs to publish');
  if (removals > before * MAX_UNCONFIRMED_REMOVALS) await confirmRemovals(removals, before, name);
  const publication = { ...planned, maxRemovals: removals };

  const { published, unchanged, removed, kept, failed } = await withProgress('Publishing', files, (step, cancelled) => {
    let shown = 0;
    const onProgress = (done: number): void => {
      for (; shown < done && !cancelled.aborted; shown++) step();
    };
    return library.indexProcessWith({ signal: cancelled, onProgress }).publish(target, publication);
  });
  for (const { path, message } of failed) log.warn(`${path} was refused: ${message}`);
  for (const path of kept) log.warn(`${path} could not be read, and stays in the index as it was`);
  const unread = kept.length > 0 ? ` ${counted(kept.length, 'file')} could not be read, and stayed in the index.` : '';
  const summary = `${published} published, ${unchanged} unchanged, ${removed} removed.${unread}`;
  if (failed.length === 0) return void vscode.window.showInformationMessage(summary);
  log.show(true);
  void vscode.window.showWarningMessage(`${summary} The server refused ${counted(failed.length, 'file')}.`);
}

async function chooseFolder(): Promise<vscode.Uri> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) throw new Failure('usage', 'open the folder that you want to publish');
  return (
    folders.length === 1 ? folders[0] : answered(await vscode.window.showWorkspaceFolderPick({ ignoreFocusOut: true }))
  ).uri;
}

async function confirmRemovals(removals: number, before: number, name: string): Promise<void> {
  const question = `Remove ${removals.toLocaleString('en')} of the ${counted(before, 'file')} that the index has of this folder?`;
  const detail = `They are published under "${name}", and are no longer in the folder, or are locked. If a drive is not mounted, or the name is another folder's, cancel.`;
  answered(await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Remove and Publish'));
}

async function askAboutLocked(count: number): Promise<boolean> {
  const choices = [
    { label: 'Leave Them Out', isSent: false },
    { label: 'Send Their Text', description: 'every reader of the index can read it', isSent: true },
  ];
  return (await askChoice(choices, { title: `${counted(count, 'PDF')} with a password` })).isSent;
}
