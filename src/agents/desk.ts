/** What the agents' tools work with. The MCP server and VS Code's chat each provide the host. */
import type { HiddenText } from '../page/document/hidden-text';
import type { PictureArea, PictureOfPage } from '../page/document/figures';
import { about } from '../page/failure';
import type { TextOptions } from '../page/text-model';
import type { LibraryFile } from '../protocol/files';
import type { IndexedFile, LibraryRequests } from '../protocol/library-worker';
import type { JobOptions, Remote } from '../protocol/rpc';
import type { IndexStatus } from '../protocol/status';
import type { Loupe, PdfSession } from '../service/loupe';
import { Recent } from './recent';

/** An open PDF holds its bytes, its fonts and the summaries of the pages that were read. */
const MAX_OPEN_FILES = 8;
const MAX_OPEN_BYTES = 256 * 2 ** 20;
const MAX_CHECKED_PAGES = 5000;

export interface AgentHost {
  readonly loupe: Loupe;
  textOptions(): TextOptions;
  /** The file that a model has named. It fails for a path outside the folders that may be read. */
  locate(path: string): Promise<LibraryFile>;
  /** What the paths of the files below a folder begin with. */
  folderPrefix(path: string): Promise<string>;
  /** Whether a file of the index is inside those folders. */
  mayRead(id: string): Promise<boolean>;
  /** The path of a file as a link to one of its pages has it. */
  linkPath(file: LibraryFile): string;
  readBytes(file: LibraryFile): Promise<Uint8Array>;
  /** Takes note of changes on the disk. With `waits`, it gives indexing a moment to finish. */
  catchUp(options: { waits: boolean }): Promise<IndexStatus | null>;
  index(job: JobOptions): Remote<LibraryRequests>;
}

/** A PDF as one call finds it. */
export interface DeskFile extends IndexedFile {
  readonly file: LibraryFile;
}

interface OpenFile {
  readonly session: Promise<PdfSession>;
  size: number;
  users: number;
  isDropped: boolean;
}

/** Keeps the last few PDFs open, and remembers what is hidden on the pages that were shown. */
export class Desk {
  readonly #open = new Recent<OpenFile>(MAX_OPEN_FILES, (open) => {
    open.isDropped = true;
    closeIfUnused(open);
  });
  readonly #hidden = new Recent<HiddenText>(MAX_CHECKED_PAGES);
  readonly #compared = new Recent<Awaited<ReturnType<Loupe['compare']>>>(1);

  constructor(readonly host: AgentHost) {}

  /** A file as it is on the disk now. If it is not indexed yet, it goes before the others. */
  async freshFileAt(path: string, job: JobOptions): Promise<DeskFile> {
    const file = await this.host.locate(path);
    const index = this.host.index(job);
    await index.refresh(file);
    return { file, ...(await index.indexedFile(file)) };
  }

  /** A file as a search has just found it. */
  async fileAt(path: string, job: JobOptions): Promise<DeskFile> {
    const file = await this.host.locate(path);
    return { file, ...(await this.host.index(job).indexedFile(file)) };
  }

  /** Runs work on a PDF from which hidden text is left out. */
  async withPdf<T>({ file, key }: DeskFile, job: JobOptions, work: (session: PdfSession) => Promise<T>): Promise<T> {
    const open = this.#open.get(key) ?? this.#open.set(key, this.#openFile(file));
    open.users++;
    try {
      const session = await open.session.catch((error: unknown) => {
        this.#open.delete(key);
        throw error;
      });
      open.size = session.bytes.length;
      this.#open.dropWhile((all) => all.reduce((sum, { size }) => sum + size, 0) > MAX_OPEN_BYTES);
      return await work(session.forJob(job));
    } catch (error) {
      throw about(file.path, error);
    } finally {
      open.users--;
      closeIfUnused(open);
    }
  }

  async hiddenOn(pdf: DeskFile, page: number, job: JobOptions): Promise<HiddenText> {
    const name = `${pdf.key} ${page}`;
    const read = (session: PdfSession): Promise<HiddenText> => session.ask.hiddenText(page, this.host.textOptions());
    return this.#hidden.get(name) ?? this.#hidden.set(name, await this.withPdf(pdf, job, read));
  }

  render(pdf: DeskFile, area: PictureArea, job: JobOptions): Promise<PictureOfPage> {
    return this.withPdf(pdf, job, (session) => session.render(area));
  }

  /** The last comparison is kept, for the calls that page through it. */
  async compare(old: DeskFile, now: DeskFile, job: JobOptions): ReturnType<Loupe['compare']> {
    const name = `${old.key} ${now.key}`;
    return (
      this.#compared.get(name) ??
      this.#compared.set(name, await this.host.loupe.compare(old.file, now.file, { ...job, visibleOnly: true }))
    );
  }

  close(): void {
    this.#open.dropWhile(() => true);
  }

  #openFile(file: LibraryFile): OpenFile {
    return { session: this.host.loupe.open(file, { visibleOnly: true }), size: 0, users: 0, isDropped: false };
  }
}

function closeIfUnused({ session, users, isDropped }: OpenFile): void {
  if (isDropped && users === 0)
    session.then(
      (open) => open.close(),
      () => undefined,
    );
}
