import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { describeSystemError, writeAtomically } from '../../library/platform/files';
import { containerIds } from '../../library/workers/attachments';
import type { WrittenCopy } from '../../page/changes';
import { Failure } from '../../page/failure';
import { warn } from './output';

export interface SaveOptions {
  readonly out?: string;
  readonly force?: boolean;
}

export function withForce(command: Command): Command {
  return command.option('--force', 'replace files that exist');
}

/** Writes atomically. It never replaces the source, and replaces another file only with `force` or with the same bytes. */
export async function saveOutput(
  file: string,
  bytes: Uint8Array,
  source: string | readonly string[],
  force = false,
): Promise<void> {
  try {
    const old = statSync(file, { throwIfNoEntry: false, bigint: true });
    const originals = [source]
      .flat()
      .flatMap((name) => [name, ...containerIds(name.replaceAll(path.sep, '/'))])
      .filter(existsSync)
      .map((name) => statSync(name, { bigint: true }));
    if (old && originals.some(({ ino, dev }) => old.ino === ino && old.dev === dev))
      throw new Failure('usage', 'the original is never changed; name another file');
    if (old && !force && !(old.isFile() && readFileSync(file).equals(bytes)))
      throw new Failure('usage', `${file} exists; add --force to replace it`);
    mkdirSync(path.dirname(file), { recursive: true });
    await writeAtomically(file, bytes);
  } catch (error) {
    throw error instanceof Failure
      ? error
      : new Failure('unreadable', `${file} cannot be written: ${describeSystemError(error)}`);
  }
}

export async function saveCopy(
  { bytes, warnings }: WrittenCopy,
  source: string,
  { out, force }: SaveOptions & { out: string },
): Promise<void> {
  await saveOutput(out, bytes, source, force);
  for (const warning of warnings) warn(`${out}: ${warning}`);
}
