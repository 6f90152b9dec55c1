import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { describeSystemError, resolveSettingPath } from '../../library/platform/files';
import { messageOf } from '../../page/failure';
import { parseAddress } from '../../remote/address';
import { warnOnce } from './settings';

const DEFAULT_TIMEOUT_SECONDS = 10;
const entry = v.object({ url: v.string(), folders: v.optional(v.record(v.string(), v.string()), {}) });

export interface NamedIndex {
  readonly url: string;
  /** Where the files of each published folder are, by its name or `*`: a path, or an https address. */
  readonly folders: Readonly<Record<string, string>>;
  /** Whether the user's own settings name it, and not only the workspace's. */
  readonly isUsersOwn: boolean;
}

/** The user's indexes, and then those of the workspace if it is trusted. */
export function namedIndexes(): NamedIndex[] {
  const { globalValue, workspaceValue } = settings().inspect('indexes') ?? {};
  const all = [
    ...readEntries(globalValue, true),
    ...(vscode.workspace.isTrusted ? readEntries(workspaceValue, false) : []),
  ];
  return all.filter(({ url }, i) => all.findIndex((other) => other.url === url) === i);
}

export function timeoutMs(): number {
  const given = settings().get('timeoutSeconds');
  return 1000 * (typeof given === 'number' && given > 0 ? given : DEFAULT_TIMEOUT_SECONDS);
}

export async function readAuthority(): Promise<string | undefined> {
  const file = settings().inspect('certificateAuthority')?.globalValue;
  if (typeof file !== 'string' || file.trim() === '') return undefined;
  // Relative to the workspace, the path would let a workspace bring its own authority.
  return readFile(resolveSettingPath(homedir(), file), 'utf8').catch((error: unknown) => {
    warnOnce(`pdfLoupe.remote.certificateAuthority cannot be read: ${describeSystemError(error)}.`);
    return undefined;
  });
}

function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration('pdfLoupe.remote');
}

function readEntries(given: unknown, isUsersOwn: boolean): NamedIndex[] {
  return [given ?? []].flat().flatMap((item: unknown, i) => {
    try {
      const parsed = v.safeParse(entry, typeof item === 'string' ? { url: item } : item);
      if (!parsed.success) throw new Error('it is an address, or {"url": address, "folders": {name: path}}');
      return { url: parseAddress(parsed.output.url).url, folders: parsed.output.folders, isUsersOwn };
    } catch (error) {
      warnOnce(`entry ${i + 1} of pdfLoupe.remote.indexes is left out: ${messageOf(error)}.`);
      return [];
    }
  });
}
