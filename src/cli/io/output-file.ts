/** `--out FILE` for the commands that print. The file is written whole, once the command has finished. */
import type { Command } from 'commander';
import { collectOutput } from './output';
import { saveOutput, withForce, type SaveOptions } from './saving';

let save: (() => Promise<void>) | undefined;

/** A command whose `--out` has a meaning already keeps that. */
export function offerOutputFile(command: Command): void {
  if (command.options.some(({ long }) => long === '--out')) return;
  withForce(command.option('--out <file>', 'write the output to a file')).hook('preAction', () => {
    const { out, force } = command.opts<SaveOptions>();
    if (out !== undefined) sendOutputTo(out, command.args, force);
  });
}

/** The file is never one of the `inputs`. */
export function sendOutputTo(file: string, inputs: readonly string[], force: boolean | undefined): void {
  const pieces = collectOutput();
  save = () => saveOutput(file, Buffer.concat(pieces.map((piece) => Buffer.from(piece))), inputs, force);
}

export async function saveCollectedOutput(): Promise<void> {
  await save?.();
}
