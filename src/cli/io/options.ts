import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { recognizedFolder, sweepRecognized } from '../../service/cache-folder';
import { describeSystemError, resolveSettingPath, userCacheFolder } from '../../platform/files';
import { readSettings } from '../../platform/settings';
import type { LibrarySettings } from '../../protocol/settings';
import { decodeTextFile } from '../../formats/text-file';
import { checkLanguages } from '../../ocr/languages';
import { Failure, messageOf } from '../../page/failure';
import { parseJson } from '../../regions/json';
import { ANALYZERS } from '../../search/analysis/tokenizer';
import { noteInput } from './inputs';

export interface CommonOptions {
  readonly password?: string;
  readonly settings?: string;
  readonly wordGap?: number;
  readonly ocr?: boolean;
  readonly meaning?: boolean;
  readonly download?: boolean;
  readonly analyzer?: string;
  readonly stemming?: string;
  readonly stopWords?: string;
  readonly json?: boolean;
}

/** A subcommand that opens PDFs. */
export function addCommand(program: Command, usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .option('--password <password>', 'the password of a locked PDF')
    .option('--settings <file>', 'a settings.json with pdfLoupe settings')
    .option('--ocr', 'recognize the text of scanned pages')
    .option('--word-gap <share>', "the share of a space's width from which a gap parts words", positiveNumber);
}

/** A subcommand that indexes a folder. */
export function addLibraryCommand(program: Command, usage: string, description: string): Command {
  return addCommand(program, usage, description)
    .option('--cache <dir>', "where the index is kept (default: the user's cache folder)")
    .option('--download', "also index a cloud drive's online-only files, which downloads them")
    .addOption(new Option('--analyzer <name>', 'how text is split into words').choices(ANALYZERS))
    .option('--stemming <language>', 'match words by their stems')
    .option('--stop-words <language>', 'ignore the commonest words');
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function positiveWholeNumber(text: string): number {
  return positiveNumber(String(wholeNumber(text)));
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It must be a number above 0.');
  return Number(text);
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/**
 * The settings for a command. Flags override the settings file, which is the folder's `.vscode/settings.json` unless
 * `--settings` names another.
 */
export function settingsFor(options: CommonOptions, folder?: string): LibrarySettings {
  const inFolder = folder === undefined ? undefined : path.join(folder, '.vscode', 'settings.json');
  const file = options.settings ?? (inFolder && existsSync(inFolder) ? inFolder : undefined);
  const stored =
    file === undefined
      ? {}
      : readInputFile(file, (text) => ({ ...(parseJson((text.trim() && text) || '{}') as Record<string, unknown>) }));
  const flags: Record<string, unknown> = {
    'text.wordGap': options.wordGap,
    'ocr.automatic': options.ocr,
    // What a script finds must not depend on a switch in the editor.
    'meaning.enabled': options.meaning === true,
    'index.onlineOnlyFiles': options.download ? 'download' : undefined,
    'search.analyzer': options.analyzer,
    'search.stemming': options.stemming,
    'search.stopWords': options.stopWords,
  };
  const settings = readSettings((key) => flags[key] ?? stored[`pdfLoupe.${key}`]);
  if (!settings.ocr.automatic) return settings;
  const dataFolder = settings.ocr.dataFolder && resolveSettingPath(folder ?? '', settings.ocr.dataFolder);
  const ocr = { ...settings.ocr, dataFolder, store: recognizedFolder(userCacheFolder()), onRead: true };
  checkLanguages(ocr);
  void sweepRecognized(ocr.store);
  return { ...settings, ocr };
}

/** Reads a text file that is named on the command line, or stdin for `-`. Any failure is a usage error. */
export function readInputFile<T>(file: string, read: (text: string) => T): T {
  noteInput(file === '-' ? '/dev/stdin' : file);
  try {
    return read(decodeTextFile(readFileSync(file === '-' ? 0 : file)));
  } catch (error) {
    throw new Failure('usage', `${file}: ${error instanceof Failure ? messageOf(error) : describeSystemError(error)}`);
  }
}
