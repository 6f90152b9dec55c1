import { existsSync } from 'node:fs';
import path from 'node:path';
import { localFiles } from '../../platform/files';
import { findPdfs, isFolder } from '../../platform/folder';
import { FileSelection } from '../../platform/selection';
import type { LibrarySettings } from '../../protocol/settings';
import { about, Failure, isFailure } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import type { FileProblem } from '../../protocol/status';
import { Loupe, type ObjectSession, type PdfSession } from '../../service/loupe';
import { noteInput } from './inputs';
import { settingsFor, type CommonOptions } from './options';

/** The folders that are never searched, as in VS Code's own search. */
const ALWAYS_EXCLUDED = ['**/.git', '**/node_modules'];

/** Runs a command's work with the service. */
export async function withLoupe<T>(
  options: CommonOptions,
  work: (loupe: Loupe, settings: LibrarySettings) => Promise<T>,
  settings = settingsFor(options),
): Promise<T> {
  const advice = (error: unknown): string =>
    isFailure(error, 'locked') && !options.password ? '; give it with --password' : '';
  const loupe = new Loupe({
    files: localFiles,
    inOwnProcess: false,
    settings: () => settings,
    passwordFor: () => options.password,
    explain: (error, file) => about(file.path, error, advice(error)),
  });
  return work(loupe, settings).finally(() => loupe.dispose());
}

/** A PDF that is named on the command line. It is noted as an input, so that it is never overwritten. */
export function inputFile(name: string): LibraryFile {
  noteInput(name);
  return { id: name, path: name, localPath: name };
}

/** Runs a command on one PDF. Its errors name the file. */
export function withPdf<T>(
  file: string,
  options: CommonOptions,
  work: (session: PdfSession, settings: LibrarySettings) => Promise<T>,
): Promise<T> {
  return withLoupe(options, (loupe) => loupe.withPdf(inputFile(file), work));
}

/** Runs a command on a PDF's objects, without opening its pages. */
export function withObjects(
  file: string,
  options: CommonOptions,
  work: (session: ObjectSession) => Promise<void>,
): Promise<void> {
  return withLoupe(options, (loupe) => loupe.withObjects(inputFile(file), work));
}

export function requireFolder(folder: string): void {
  if (!isFolder(folder))
    throw new Failure('unreadable', `${folder}: ${existsSync(folder) ? 'it is not a folder' : 'no such folder'}`);
}

/** Lists the PDFs in a folder, and the subfolders that cannot be read. */
export function pdfsIn(
  folder: string,
  { include, exclude }: LibrarySettings,
  mayEnter?: (link: string) => boolean,
): { files: LibraryFile[]; unread: FileProblem[] } {
  requireFolder(folder);
  const unread: FileProblem[] = [];
  const files = findPdfs(
    folder,
    new FileSelection(include, [...ALWAYS_EXCLUDED, ...exclude]),
    (inner, reason) => {
      if (inner === '') throw new Failure('unreadable', `${folder}: ${reason}`);
      unread.push({
        id: path.join(folder, inner),
        path: inner,
        status: 'unavailable',
        message: `the folder cannot be read: ${reason}`,
      });
    },
    mayEnter,
  );
  for (const { id } of files) noteInput(id);
  return { files, unread };
}
