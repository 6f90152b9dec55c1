/** Every byte that the command line gives, to stdout or to a file, goes through here. */
import { existsSync, fstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describeSystemError, writeUsersFile } from '../../platform/files';
import { attempt, Failure } from '../../page/failure';
import { isInput } from './inputs';

/** The name that stands for stdout. */
export const STDOUT = '-';

export interface SaveOptions {
  readonly out?: string;
  readonly force?: boolean;
}

/** Set while the output goes to a file, which is written whole once the command has finished. */
let redirection: { readonly file: string; readonly force: boolean; readonly pieces: Uint8Array[] } | undefined;

export function redirectOutput({ out, force = false }: SaveOptions): void {
  if (out !== undefined && out !== STDOUT) redirection = { file: out, force, pieces: [] };
}

export function isRedirected(): boolean {
  return redirection !== undefined;
}

export async function writeOutput(bytes: Uint8Array): Promise<void> {
  if (redirection) redirection.pieces.push(bytes);
  else await writeStdout(bytes);
}

/** Throws if the `--out` file exists. Called when every input failed, so that an earlier run's output is not lost. */
export function keepEarlierOutput(): void {
  if (redirection && existsSync(redirection.file) && statSync(redirection.file).isFile())
    throw new Failure('unreadable', `no input could be read, so ${redirection.file} is left as it was`);
}

/** Throws now if the `--out` file would be refused at the end. Called before a command changes anything. */
export function refuseOutputEarly(): void {
  if (redirection) refuseTarget(redirection.file, redirection.force);
}

export async function finishOutput(): Promise<void> {
  if (redirection) await saveFile(redirection.file, Buffer.concat(redirection.pieces), redirection.force);
}

/** Writes atomically. It never replaces an input, and replaces another file only with `force` or with the same bytes. */
export async function saveFile(file: string, bytes: Uint8Array, force = false): Promise<void> {
  if (file === STDOUT) return writeStdout(bytes);
  try {
    refuseTarget(file, force, bytes);
    mkdirSync(path.dirname(file), { recursive: true });
    await writeUsersFile(file, bytes);
  } catch (error) {
    throw error instanceof Failure
      ? error
      : new Failure('unreadable', `${file} cannot be written: ${describeSystemError(error)}`);
  }
}

export function refuseTarget(file: string, force: boolean, bytes?: Uint8Array): void {
  const old = statSync(file, { throwIfNoEntry: false, bigint: true });
  if (old && isInput(old))
    throw new Failure('usage', `${file} is an input, and the original is never changed; name another file`);
  if (old?.isDirectory()) throw new Failure('usage', `${file} is a folder; name a file`);
  if (old?.isFile() && !force && !(bytes && readFileSync(file).equals(bytes)))
    throw new Failure('usage', `${file} exists; add --force to replace it`);
}

/**
 * Writes to stdout. A reader such as `head` may leave early. That cancels the command, and leaves its exit code as it
 * is by then.
 */
async function writeStdout(bytes: Uint8Array): Promise<void> {
  try {
    // Node's own stream for a file does not notice that only a part was written.
    // Windows does not give the status of every handle that can be written.
    if (attempt(() => fstatSync(1))?.isFile()) return writeFileSync(1, bytes);
    await new Promise<void>((done, fail) => process.stdout.write(bytes, (error) => (error ? fail(error) : done())));
  } catch (error) {
    if (/^(EPIPE|EOF)$/.test((error as NodeJS.ErrnoException).code ?? ''))
      throw new Failure('cancelled', 'the reader of the output has left');
    throw new Failure('unreadable', `the output cannot be written: ${describeSystemError(error)}`);
  }
}
