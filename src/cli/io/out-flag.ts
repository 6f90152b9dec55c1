/** What `--out` means: a file for what a command prints, a folder for what it extracts, or a copy of its PDF. */
import path from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import type { WrittenCopy } from '../../page/document/changes';
import { Failure } from '../../page/failure';
import { warn } from './output';
import { redirectOutput, refuseTarget, saveFile, STDOUT, type SaveOptions } from './writer';

export function withForce(command: Command): Command {
  return command.option('--force', 'replace files that exist');
}

/** Adds `--out <file>` to a command, unless it has an `--out` of its own or prints no result. */
export function offerOutputFile(command: Command): void {
  if (['mcp', 'model'].includes(command.name()) || command.options.some(({ long }) => long === '--out')) return;
  withForce(command.option('--out <file>', 'write the output to a file')).hook('preAction', () =>
    redirectOutput(command.opts<SaveOptions>()),
  );
}

/** Reads the value of `--out <dir>`. */
export function outputFolder(name: string): string {
  if (name === STDOUT) throw new InvalidArgumentError('It must be a folder, since several files are written.');
  return name;
}

export function saveInFolder(name: string, bytes: Uint8Array, { out = '', force }: SaveOptions): Promise<void> {
  return saveFile(path.join(out, name), bytes, force);
}

type CopyOptions = SaveOptions & { readonly out: string; readonly json?: boolean };

/** Throws now if the copy would be refused at the end. It is called before slow work. */
export function refuseCopyEarly({ out, force = false, json }: CopyOptions): void {
  refuseTwoOutputs({ out, json });
  if (out !== STDOUT) refuseTarget(out, force);
}

function refuseTwoOutputs({ out, json }: CopyOptions): void {
  if (out === STDOUT && json) throw new Failure('usage', 'the PDF and the JSON cannot both go to stdout');
}

export async function saveCopy({ bytes, warnings }: WrittenCopy, { out, force, json }: CopyOptions): Promise<void> {
  refuseTwoOutputs({ out, json });
  await saveFile(out, bytes, force);
  for (const warning of warnings) warn(`${out}: ${warning}`);
}
