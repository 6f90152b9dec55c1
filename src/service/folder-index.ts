/** The jobs on a folder's index, for a front end that keeps the index in its own thread and ends when its job is done. */
import { join } from 'node:path';
import { Library, type LibraryOptions, type SyncReport } from '../library/indexing/library';
import { exportDocument, exportOrder } from '../library/operations/export';
import { searchLibrary } from '../library/operations/search-library';
import type { LibraryFile } from '../protocol/files';
import type { FileProblem, IndexStatus, RecognitionReport } from '../protocol/status';
import type { PublishedFolder } from '../remote/publish';
import { bulkMapping } from '../search/bulk-export';
import { Budget } from '../search/query/budget';
import type { SearchRequest, SearchResult } from '../search/query/search-types';
import { didYouMean } from '../search/suggestions';
import type { TeamIndex } from './team-index';

export type { SyncReport };

export class FolderIndex {
  readonly #library: Library;

  /** `root` is the folder's real path. */
  constructor(
    private readonly root: string,
    private readonly options: LibraryOptions,
  ) {
    this.#library = new Library(options);
  }

  get status(): IndexStatus {
    return this.#library.status;
  }

  /** How many files can be searched. */
  get size(): number {
    return this.#library.index.size;
  }

  /** How many files that the last update saw cannot be searched. */
  get missingCount(): number {
    return this.#library.knownCount - this.size;
  }

  /** The files of which nothing can be searched. */
  get leftOut(): FileProblem[] {
    return this.status.problems.filter(({ id }) => !this.#library.index.get(id));
  }

  /**
   * Makes the index hold these files, and recognizes their scans and makes their vectors if the settings say so.
   * `retry` reads those with a problem again.
   */
  async update(
    files: readonly LibraryFile[],
    { retry = false } = {},
  ): Promise<SyncReport & { unrecognized: RecognitionReport['failures']; withoutMeaning?: string }> {
    const library = this.#library;
    if (retry) library.forgetProblems();
    const report = await library.setFiles(files);
    const recognition = this.options.settings.ocr.automatic ? await library.recognize(null, true) : undefined;
    await library.embedder.run();
    return { ...report, unrecognized: recognition?.failures ?? [], withoutMeaning: library.embedder.problem };
  }

  /** With a team's index, the files of both come in one list. */
  search(request: SearchRequest, team?: TeamIndex): Promise<SearchResult> {
    return searchLibrary(this.#library, request, { others: team ? [team.asOptional()] : [] });
  }

  didYouMean(request: SearchRequest): Promise<string | undefined> {
    return this.#library.withRepair(() => didYouMean(this.#library.index, request, new Budget()));
  }

  /** Each file as lines of a bulk request to the index of that name. */
  async *export(indexName: string): AsyncGenerator<string> {
    for (const id of exportOrder(this.#library)) yield await exportDocument(this.#library, id, indexName);
  }

  exportMapping(): object {
    return bulkMapping(this.#library.index);
  }

  /** What there is to publish under a name. Without `includeLocked`, locked files are removed from the remote index. */
  toPublish(name: string, { includeLocked = false }): PublishedFolder {
    const library = this.#library;
    const { leftOut } = this;
    const isWithheld = ({ status }: FileProblem): boolean => status === 'locked' && !includeLocked;
    return {
      name,
      index: library.index,
      files: library.index.documents.map(({ file }) => file),
      unread: leftOut.filter((problem) => !isWithheld(problem)).map(({ path }) => path),
      withheld: leftOut.filter(isWithheld).map(({ path }) => path),
      isOutOfReach: (path) => library.isOutOfReach(join(this.root, path)),
      read: (work) => library.withRepair(work),
    };
  }

  close(): Promise<void> {
    return this.#library.close();
  }
}
