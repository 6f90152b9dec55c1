/** The files that this run reads. None of them is ever written. */
import { statSync, type BigIntStats } from 'node:fs';
import path from 'node:path';
import { containerIds } from '../../protocol/files';
import { attempt } from '../../page/failure';

/** The names that have been noted and not looked up yet. */
const pending = new Set<string>();
/** The device and inode of each input. They are looked up once, since a run may write as many files as it reads. */
const identities = new Set<string>();

export function noteInput(file: string): void {
  for (const name of [file, ...containerIds(file.replaceAll(path.sep, '/'))]) pending.add(name);
}

/** Whether a file is one of the inputs, under whatever name or link. */
export function isInput({ ino, dev }: BigIntStats): boolean {
  for (const name of pending) {
    const input = attempt(() => statSync(name, { bigint: true }));
    if (input) identities.add(`${input.dev} ${input.ino}`);
  }
  pending.clear();
  return identities.has(`${dev} ${ino}`);
}
