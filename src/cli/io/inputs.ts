/** The files that this run reads. None of them is ever written. */
import { statSync, type BigIntStats } from 'node:fs';
import path from 'node:path';
import { containerIds } from '../../protocol/files';
import { attempt } from '../../page/failure';

const inputs = new Set<string>();

export function noteInput(file: string): void {
  for (const name of [file, ...containerIds(file.replaceAll(path.sep, '/'))]) inputs.add(name);
}

/** Under whatever name or link. */
export function isInput({ ino, dev }: BigIntStats): boolean {
  return [...inputs].some((name) => {
    const input = attempt(() => statSync(name, { bigint: true }));
    return input?.ino === ino && input.dev === dev;
  });
}
