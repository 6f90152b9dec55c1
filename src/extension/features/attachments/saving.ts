/** Writes the attachments of some PDFs into a folder, and asks before it replaces anything. */
import * as vscode from 'vscode';
import { Failure, isFailure } from '../../../page/failure';
import type { LibraryFile } from '../../../protocol/files';
import { counted } from '../../../protocol/status';
import { saveAttachments, type AttachmentFolder, type SavedAttachment } from '../../../service/jobs/attachments';
import type { Outcome } from '../../../service/jobs/batch';
import type { Loupe, PdfSession } from '../../../service/loupe';
import { libraryFileOf } from '../../host/file-names';
import { fileOnDisk, readFile } from '../../host/file-system';
import { withProgress } from '../../host/prompts';
import { identityOf, saveFile } from '../../host/saving';

/** The question about replacing files names this many of them. */
const NAMED_CONFLICTS = 5;

export interface Source {
  readonly uri: vscode.Uri;
  readonly folder: AttachmentFolder;
}

export interface SavingReport {
  /** It has one outcome for each PDF that was read before the end, or before the user cancelled. */
  readonly outcomes: readonly Outcome<SavedAttachment[]>[];
  readonly pdfCount: number;
}

/** What needs no question is saved first. The PDFs whose files are then to be replaced are read again. */
export async function saveAllAttachments(
  loupe: Loupe,
  sources: readonly Source[],
  out: vscode.Uri,
): Promise<SavingReport> {
  const originals = await Promise.all(sources.map(async ({ uri }) => identityOf((await fileOnDisk(uri)) ?? uri)));
  const run = new SavingRun(loupe, out, new Set(originals));
  const isComplete = await run.save(sources, new Set());
  const conflicts = new Map(run.conflicts);
  if (isComplete && conflicts.size > 0 && (await mayReplace([...conflicts.keys()].sort())))
    await run.save([...new Set(conflicts.values())], new Set(conflicts.keys()));
  return { outcomes: [...run.outcomes.values()], pdfCount: sources.length };
}

class SavingRun {
  /** The latest outcome of each PDF, by its id. */
  readonly outcomes = new Map<string, Outcome<SavedAttachment[]>>();
  /** The paths that hold other content already, each with the PDF whose attachment belongs there. */
  readonly conflicts = new Map<string, Source>();

  constructor(
    private readonly loupe: Loupe,
    private readonly out: vscode.Uri,
    private readonly originals: ReadonlySet<string>,
  ) {}

  /** Returns false if the user cancelled. */
  async save(sources: readonly Source[], replaceable: ReadonlySet<string>): Promise<boolean> {
    const byFile = new Map(sources.map((source) => [libraryFileOf(source.uri), source]));
    const read = (session: PdfSession, _: unknown, file: LibraryFile): Promise<SavedAttachment[]> => {
      const source = byFile.get(file) as Source;
      return saveAttachments(session, source.folder, (name, bytes) => this.#write(source, name, bytes, replaceable));
    };
    try {
      await withProgress('Saving attachments', sources.length, async (step, signal) => {
        for await (const outcome of this.loupe.each([...byFile.keys()], read, { signal })) {
          step();
          this.outcomes.set(outcome.file.id, outcome);
        }
      });
      return true;
    } catch (error) {
      if (!isFailure(error, 'cancelled')) throw error;
      return false;
    }
  }

  async #write(source: Source, name: string, bytes: Uint8Array, replaceable: ReadonlySet<string>): Promise<void> {
    const target = vscode.Uri.joinPath(this.out, name);
    const old = await vscode.workspace.fs.stat(target).then(undefined, () => undefined);
    if (old) {
      if (old.type & vscode.FileType.Directory) throw new Failure('usage', `${name} is a folder`);
      if (old.size === bytes.length && Buffer.compare(await readFile(target), bytes) === 0) return;
      if (this.originals.has(await identityOf(target)))
        throw new Failure('usage', `${name} is one of the PDFs, and an original is never changed`);
      if (!replaceable.has(name)) {
        this.conflicts.set(name, source);
        throw new Failure('usage', `${name} exists with other content, and was kept`);
      }
    }
    await vscode.workspace.fs.createDirectory(vscode.Uri.joinPath(target, '..'));
    await saveFile(target, bytes);
  }
}

async function mayReplace(names: readonly string[]): Promise<boolean> {
  const more = names.length > NAMED_CONFLICTS ? [`and ${names.length - NAMED_CONFLICTS} more`] : [];
  const answer = await vscode.window.showWarningMessage(
    `Replace ${counted(names.length, 'file')} with other content in that folder?`,
    { modal: true, detail: [...names.slice(0, NAMED_CONFLICTS), ...more].join('\n') },
    { title: 'Replace' },
    { title: 'Keep', isCloseAffordance: true },
  );
  return answer?.title === 'Replace';
}
