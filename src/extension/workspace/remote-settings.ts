import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { describeSystemError, resolveSettingPath } from '../../platform/files';
import { messageOf } from '../../page/failure';
import type { RemoteTarget } from '../../protocol/remote';
import { parseAddress } from '../../remote/address';
import { warnOnce } from '../host/settings';

const DEFAULT_TIMEOUT_SECONDS = 10;
const entry = v.object({
  url: v.string(),
  awsRegion: v.optional(v.string()),
  folders: v.optional(v.record(v.string(), v.string()), {}),
});

export interface NamedIndex {
  readonly url: string;
  /** Where the files of each published folder are, by its name or `*`: a path, or an https address. */
  readonly folders: Readonly<Record<string, string>>;
  /** Set if requests are to be signed for Amazon's OpenSearch. */
  readonly awsRegion?: string;
  /** Whether the user's own settings name it, and not only the workspace's. */
  readonly isUsersOwn: boolean;
}

/** The user's indexes, and then those of the workspace if it is trusted. */
export function namedIndexes(): NamedIndex[] {
  const { globalValue, workspaceValue } = settings().inspect('indexes') ?? {};
  const all = [
    ...readEntries(globalValue, { isUsersOwn: true }),
    ...(vscode.workspace.isTrusted ? readEntries(workspaceValue, { isUsersOwn: false }) : []),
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

/** The user's own `http.*` settings. A workspace cannot send requests another way. */
export function networkSettings(): Pick<RemoteTarget, 'proxy' | 'ignoresSystemAuthorities'> {
  const read = <Schema extends v.GenericSchema>(key: string, schema: Schema): v.InferOutput<Schema> | undefined => {
    const value = vscode.workspace.getConfiguration('http').inspect(key)?.globalValue;
    return v.is(schema, value) ? value : undefined;
  };
  return {
    proxy: {
      url: read('proxy', v.string()),
      exceptions: read('proxySupport', v.string()) === 'off' ? ['*'] : read('noProxy', v.array(v.string())),
      authorization: read('proxyAuthorization', v.string()),
    },
    ignoresSystemAuthorities: read('systemCertificates', v.boolean()) === false,
  };
}

function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration('pdfLoupe.remote');
}

function readEntries(given: unknown, { isUsersOwn }: Pick<NamedIndex, 'isUsersOwn'>): NamedIndex[] {
  return [given ?? []].flat().flatMap((item: unknown, i) => {
    try {
      const parsed = v.safeParse(entry, typeof item === 'string' ? { url: item } : item);
      if (!parsed.success) throw new Error('it is an address, or {"url": address, "folders": {name: path}}');
      return { ...parsed.output, url: parseAddress(parsed.output.url).url, isUsersOwn };
    } catch (error) {
      warnOnce(`entry ${i + 1} of pdfLoupe.remote.indexes is left out: ${messageOf(error)}.`);
      return [];
    }
  });
}
