import path from 'node:path';
import type { Command } from 'commander';
import { formatBytes } from '../../inspect/reports';
import { stackOf } from '../../page/failure';
import { isFolder } from '../../platform/folder';
import type { LibraryFile } from '../../protocol/files';
import {
  attachmentFolders,
  CHOSEN_FOLDER,
  listAttachments,
  saveAttachments,
  type AttachmentFolder,
  type SavedAttachment,
} from '../../service/jobs/attachments';
import type { PdfSession } from '../../service/loupe';
import { listInputs, printJsonList } from '../io/batch';
import { withLoupe } from '../io/open';
import { addCommand, type CommonOptions } from '../io/options';
import { outputFolder, saveInFolder, withForce } from '../io/out-flag';
import { logStack, printTable, showProgress, warn } from '../io/output';
import type { SaveOptions } from '../io/writer';

type Options = CommonOptions & SaveOptions;
type Row = { readonly pdf: string } & SavedAttachment;

export function addAttachmentsCommand(program: Command): void {
  withForce(addCommand(program, 'attachments <files-or-dirs...>', 'list the files that are attached to PDFs'))
    .option('--out <dir>', 'save them there; of several PDFs, in a folder for each', outputFolder)
    .option('--json', 'print JSON')
    .action(async (inputs: string[], options: Options) => {
      const rows = await readRows(inputs, options);
      if (options.json) return printJsonList(rows);
      if (rows.length === 0) return process.exitCode ? undefined : warn('no attachments were found');
      return printTable([
        ['pdf', 'name', 'size', options.out === undefined ? '' : 'file'],
        ...rows.map(({ pdf, name, bytes, file }) => [pdf, name, bytes === null ? '' : formatBytes(bytes), file ?? '']),
      ]);
    });
}

function readRows(inputs: readonly string[], options: Options): Promise<Row[]> {
  return withLoupe(options, async (loupe, settings) => {
    const fail = (place: string, error: string): void => {
      warn(`${place}: ${error}`);
      process.exitCode = 1;
    };
    const listed = listInputs(inputs, settings, fail);
    const files = [...new Map(listed.map((file) => [path.resolve(file.path), file])).values()];
    const folders = foldersOf(files, inputs);
    const read = (session: PdfSession, _: unknown, file: LibraryFile): Promise<SavedAttachment[]> =>
      options.out === undefined
        ? listAttachments(session)
        : saveAttachments(session, folders.get(file) ?? CHOSEN_FOLDER, (name, bytes) =>
            saveInFolder(name, bytes, options),
          );
    const rows: Row[] = [];
    let done = 0;
    for await (const outcome of loupe.each(files, read)) {
      const pdf = outcome.file.path;
      if (outcome.error !== undefined) {
        fail(pdf, outcome.error);
        logStack(stackOf(outcome.cause));
      }
      for (const attachment of outcome.result ?? []) {
        if (attachment.error !== undefined) fail(`${pdf}: ${attachment.name}`, attachment.error);
        rows.push({ pdf, ...attachment });
      }
      showProgress(`Reading attachments: ${++done} of ${files.length}`);
    }
    showProgress('');
    return rows;
  });
}

/** A PDF that is named by itself gets no folder of its own, as with `info --out`. */
function foldersOf(files: readonly LibraryFile[], inputs: readonly string[]): Map<LibraryFile, AttachmentFolder> {
  const absolute = (name: string): string => path.resolve(name).replaceAll(path.sep, '/');
  const pdfs = files.map((file) => absolute(file.path));
  if (inputs.length === 1 && pdfs.at(0) === absolute(inputs[0])) return new Map();
  const roots = inputs.map((input) => absolute(isFolder(input) ? input : path.dirname(input)));
  return new Map(attachmentFolders(pdfs, roots).map((folder, i) => [files[i], folder]));
}
