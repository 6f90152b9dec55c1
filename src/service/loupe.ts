/**
 * The product's jobs, as every front end asks for them. It parses no PDF and scores no query itself, but sends requests
 * to PDF workers and to the index's thread.
 */
import type { ComparedDocument, Comparison } from '../compare/model/comparison';
import type { Extraction } from '../formats/region-output';
import { readPdf } from '../library/workers/attachments';
import { PdfSession } from '../library/workers/pdf-session';
import { PdfWorker } from '../library/workers/pdf-worker';
import { ObjectSession } from '../library/workers/session';
import { isFailure } from '../page/failure';
import type { MergeInput, WrittenCopy } from '../page/document/changes';
import { parsePageRange, requirePages } from '../page/document/page-range';
import type { OutlineEntry } from '../page/structure-model';
import type { TextMode } from '../page/text-model';
import type { FileAccess } from '../platform/files';
import type { LibraryFile } from '../protocol/files';
import { throwIfCancelled, type JobOptions } from '../protocol/rpc';
import type { LibrarySettings } from '../protocol/settings';
import type { Template } from '../regions/region';
import { warningsOf } from '../text/page-facts';
import { IndexHandle, type IndexOptions } from './index-handle';
import { readEach, type Outcome } from './jobs/batch';
import { comparisonWarnings, readCompared } from './jobs/compare';
import { readRegions } from './jobs/extract-regions';
import { readTables, type DocumentTables, type TableSearch } from './jobs/extract-tables';
import { readPlainPages } from './jobs/extract-text';
import { drawReport, withRendering } from './jobs/strict-compare';
import { readOutline } from './jobs/structure';

export type { IndexHandle, ObjectSession, PdfSession };

const MAX_SHORT_FILE_BYTES = 64 * 1024;

/** What differs between the editor and the command line. */
export interface LoupeHost {
  readonly files: FileAccess;
  /** Whether each worker gets a process of its own, as it must in the extension host. */
  readonly inOwnProcess: boolean;
  settings(): LibrarySettings;
  /** A password that is known. The service asks nobody. */
  passwordFor(file: LibraryFile): string | undefined | Promise<string | undefined>;
  /** The error as the user should read it, with the file's name. */
  explain(error: unknown, file: LibraryFile): Error;
}

export interface OpenOptions extends JobOptions {
  /** The file's content, if it has been read already. */
  readonly bytes?: Uint8Array;
  readonly password?: string;
  /** Whether somebody is looking at the file. Such files have a worker to themselves, and open before its other work. */
  readonly isOnScreen?: boolean;
  /** Whether text that a person cannot see is left out of every answer. */
  readonly visibleOnly?: boolean;
}

type ReadOptions = JobOptions & Pick<OpenOptions, 'visibleOnly'>;

export interface PageText {
  readonly page: number;
  readonly text: string;
  readonly warnings: readonly string[];
}

export class Loupe {
  readonly #screenWorker: PdfWorker;
  readonly #jobWorker: PdfWorker;

  constructor(private readonly host: LoupeHost) {
    this.#screenWorker = new PdfWorker(this.#limits());
    this.#jobWorker = new PdfWorker(this.#limits());
  }

  /** Starts an index, which searches and publishes. The caller opens a library in it, and must close it. */
  openIndex(options: IndexOptions = {}): IndexHandle {
    return new IndexHandle({ ...options, files: options.files ?? this.host.files });
  }

  /** The plain text of a page range, such as `2-5`. */
  text(file: LibraryFile, request: { pages?: string; mode?: TextMode } = {}, job?: JobOptions): Promise<PageText[]> {
    const read = async (session: PdfSession, { wordGap }: LibrarySettings): Promise<PageText[]> => {
      const pages = requirePages(parsePageRange(request.pages ?? 'all'), session.pageCount);
      const texts: PageText[] = [];
      for await (const { text, facts } of readPlainPages(session, pages, { mode: request.mode, wordGap }))
        texts.push({ page: facts.page, text, warnings: warningsOf(facts) });
      return texts;
    };
    return this.withPdf(file, read, job);
  }

  /** A PDF's sections. With `detect`, bookmarks and tags are ignored. */
  async outline(
    file: LibraryFile,
    { detect = false } = {},
    job?: JobOptions,
  ): Promise<{ sections: OutlineEntry[]; warnings: string[] }> {
    const warnings: string[] = [];
    const warn = (warning: string): void => void warnings.push(warning);
    const sections = await this.withPdf(file, (session, settings) => readOutline(session, settings, detect, warn), job);
    return { sections, warnings };
  }

  tables(
    file: LibraryFile,
    { pages, join }: Pick<TableSearch, 'pages' | 'join'> = {},
    job?: ReadOptions,
  ): Promise<DocumentTables> {
    return this.withPdf(file, (session, { wordGap }) => readTables(session, { pages, join, wordGap }), job);
  }

  /** Extracts regions with the template that fits the file. Null if none of the templates fits the file. */
  regions(file: LibraryFile, templates: readonly Template[], job?: ReadOptions): Promise<Extraction | null> {
    return this.withPdf(file, (session, settings) => readRegions(session, templates, settings), job);
  }

  /** Compares two PDFs. The two files are read at the same time, each by a worker of its own. */
  async compare(
    oldFile: LibraryFile,
    newFile: LibraryFile,
    job?: ReadOptions,
  ): Promise<Comparison & { warnings: string[] }> {
    const files = [oldFile, newFile];
    const documents = await this.#readCompared(files, job);
    const comparison = await this.#jobWorker.run((remote) => remote.compare(documents[0], documents[1]), job);
    const warnings = documents.flatMap((document, i) =>
      comparisonWarnings(document).map((warning) => `${files[i].path}: ${warning}`),
    );
    return { ...comparison, warnings };
  }

  /** As `compare`, and the pages are drawn and compared too. `withReport` adds an HTML file that shows them. */
  async compareStrictly(
    oldFile: LibraryFile,
    newFile: LibraryFile,
    { withReport = false } = {},
  ): Promise<Comparison & { warnings: string[]; report?: string }> {
    const unrendered = await this.compare(oldFile, newFile);
    const old = await this.open(oldFile);
    let now: PdfSession | undefined;
    try {
      now = await this.open(newFile);
      const sessions = { old, new: now };
      const comparison = await withRendering(unrendered, sessions);
      const names = { old: oldFile.path, new: newFile.path };
      return { ...comparison, report: withReport ? await drawReport(comparison, sessions, names) : undefined };
    } finally {
      old.close();
      now?.close();
    }
  }

  /** Joins PDFs into one, in the given order. It fails if any of them cannot be opened. */
  async merge(files: readonly LibraryFile[], job?: JobOptions): Promise<WrittenCopy & { pageCount: number }> {
    const inputs: MergeInput[] = [];
    let pageCount = 0;
    for (const file of files) {
      const { bytes, password, pageCount: pages } = await this.withPdf(file, (session) => Promise.resolve(session));
      throwIfCancelled(job?.signal);
      inputs.push({ name: file.path, bytes, password });
      pageCount += pages;
    }
    const merged = await this.#worker().run((remote) => remote.mergePdfs(inputs), job);
    throwIfCancelled(job?.signal);
    return { ...merged, pageCount };
  }

  /** Runs a job on many files, on as many workers as there are cores, and yields the files in order. A file that fails stops no other. */
  each<T>(
    files: readonly LibraryFile[],
    read: (session: PdfSession, settings: LibrarySettings, file: LibraryFile) => Promise<T>,
    { signal, visibleOnly }: ReadOptions = {},
  ): AsyncGenerator<Outcome<T>> {
    const { host } = this;
    const settings = host.settings();
    const options = {
      access: host.files,
      settings,
      passwordFor: (file: LibraryFile) => host.passwordFor(file),
      inOwnProcess: host.inOwnProcess,
      signal,
      visibleOnly,
    };
    return readEach(files, options, (session, file) => read(session, settings, file));
  }

  /** Opens a PDF for one piece of work. */
  withPdf<T>(
    file: LibraryFile,
    work: (session: PdfSession, settings: LibrarySettings) => Promise<T>,
    options?: OpenOptions,
  ): Promise<T> {
    return this.#use(file, this.open(file, options), (session) => work(session, this.host.settings()));
  }

  /** Opens only a PDF's objects, and not its pages, for one piece of work. */
  withObjects<T>(file: LibraryFile, work: (session: ObjectSession) => Promise<T>): Promise<T> {
    return this.#use(file, this.openObjects(file), work);
  }

  /** Opens a PDF. The caller must close the session. */
  async open(
    file: LibraryFile,
    { bytes, password, isOnScreen, visibleOnly, signal, onProgress, priority }: OpenOptions = {},
  ): Promise<PdfSession> {
    const worker = this.#worker(isOnScreen);
    const content = bytes ?? (await this.readBytes(file));
    const session = await PdfSession.openWith(worker, content, () => password ?? this.host.passwordFor(file), {
      visibleOnly,
      priority: isOnScreen ? 'urgent' : priority,
    });
    session.job = { signal, onProgress, priority };
    return session;
  }

  async openObjects(file: LibraryFile, { bytes, isOnScreen }: OpenOptions = {}): Promise<ObjectSession> {
    const worker = this.#worker(isOnScreen);
    const content = bytes ?? (await this.readBytes(file));
    return ObjectSession.open(worker, content, undefined).catch(async (error: unknown) => {
      const password = isFailure(error, 'locked') ? await this.host.passwordFor(file) : undefined;
      if (password === undefined) throw error;
      return ObjectSession.open(worker, content, password);
    });
  }

  /** Reads the bytes of a file, or of a PDF that is attached to another. */
  readBytes(file: LibraryFile): Promise<Uint8Array> {
    const { host } = this;
    return readPdf(file, host.files, this.#jobWorker, {
      ...host.settings(),
      passwordFor: (outer) => host.passwordFor(outer),
    });
  }

  dispose(): void {
    this.#screenWorker.stop();
    this.#jobWorker.stop();
  }

  /** Long files are read side by side. Short ones are read sooner than two more workers would start. */
  async #readCompared(files: readonly LibraryFile[], job?: ReadOptions): Promise<ComparedDocument[]> {
    const read = (session: PdfSession, { wordGap }: LibrarySettings): Promise<ComparedDocument> =>
      readCompared(session, { wordGap });
    // A file that has no size to tell fails below, with its name.
    const sizes = await Promise.allSettled(files.map(async (file) => (await this.host.files.stat(file)).size));
    const documents: ComparedDocument[] = [];
    if (sizes.every((size) => size.status === 'fulfilled' && size.value <= MAX_SHORT_FILE_BYTES)) {
      for (const file of files) documents.push(await this.withPdf(file, read, job));
      return documents;
    }
    for await (const outcome of this.each(files, read, job)) {
      if (outcome.error !== undefined) throw this.host.explain(outcome.cause, outcome.file);
      documents.push(outcome.result);
    }
    return documents;
  }

  async #use<Session extends { close(): void }, T>(
    file: LibraryFile,
    opening: Promise<Session>,
    work: (session: Session) => Promise<T>,
  ): Promise<T> {
    let session: Session | undefined;
    try {
      session = await opening;
      return await work(session);
    } catch (error) {
      throw this.host.explain(error, file);
    } finally {
      session?.close();
    }
  }

  #worker(isOnScreen = false): PdfWorker {
    const worker = isOnScreen ? this.#screenWorker : this.#jobWorker;
    worker.limits = this.#limits();
    return worker;
  }

  #limits(): PdfWorker['limits'] {
    return { ...this.host.settings(), inOwnProcess: this.host.inOwnProcess };
  }
}
