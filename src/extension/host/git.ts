/** Files as Git has them, through VS Code's own Git extension. */
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { attempt, Failure } from '../../page/failure';
import { nameOf } from './file-names';

const MAX_BYTES = 2 ** 31 - 1;
/** The query of a `git:` URI. A ref may not begin with `-`, which Git would take for an option. */
const querySchema = v.object({ path: v.string(), ref: v.pipe(v.string(), v.regex(/^(?!-)/)) });

interface GitApi {
  readonly git: { readonly path: string };
  getRepository(uri: vscode.Uri): { readonly rootUri: vscode.Uri } | null;
  toGitUri(uri: vscode.Uri, ref: string): vscode.Uri;
}

async function gitApi(): Promise<GitApi | undefined> {
  const git = await vscode.extensions
    .getExtension<{ enabled: boolean; getAPI(version: 1): GitApi }>('vscode.git')
    ?.activate();
  return git?.enabled ? git.getAPI(1) : undefined;
}

export async function committedVersion(uri: vscode.Uri): Promise<vscode.Uri> {
  const api = await gitApi();
  if (!api) throw new Failure('usage', "VS Code's Git extension is not enabled");
  if (!api.getRepository(uri)) throw new Failure('usage', `${nameOf(uri)}: it is in no Git repository that is open`);
  const committed = api.toGitUri(uri, 'HEAD');
  if (await vscode.workspace.fs.stat(committed).then(Boolean, () => false)) return committed;
  throw new Failure('usage', `${nameOf(uri)}: HEAD does not have it`);
}

/**
 * The commit that a `git:` URI names. For Git's index the ref is empty or `~`, or `~` and a number for a stage of a
 * merge.
 */
export function refOf(uri: vscode.Uri): string | undefined {
  return queryOf(uri)?.ref;
}

/**
 * The bytes that a checkout would write. The Git extension gives what `git diff` compares, which is text where `textconv` is
 * set, and only a pointer for Git LFS.
 */
export async function readCheckedOut(uri: vscode.Uri): Promise<Uint8Array | undefined> {
  const query = queryOf(uri);
  const api = await gitApi();
  const cwd = query && api?.getRepository(vscode.Uri.file(query.path))?.rootUri.fsPath;
  if (!query || !api || !cwd) return undefined;
  const commit = query.ref.replace(/^~$/, '').replace(/^~(\d)$/, ':$1');
  const object = `${commit}:${path.relative(cwd, query.path).replaceAll(path.sep, '/')}`;
  const reading = promisify(execFile)(api.git.path, ['cat-file', '--filters', object], {
    cwd,
    encoding: 'buffer',
    maxBuffer: MAX_BYTES,
  });
  return reading.then(
    ({ stdout }) => stdout,
    () => undefined,
  );
}

function queryOf({ scheme, query }: vscode.Uri): v.InferOutput<typeof querySchema> | undefined {
  return scheme === 'git' ? attempt(() => v.parse(querySchema, JSON.parse(query))) : undefined;
}
