import type { Box } from '../page/geometry';
import type { PageLayout, Section } from '../page/structure-model';
import type { WordBox } from '../search/postings/word-boxes';
import type { LibrarySettings } from './settings';
import type { QueryProblem } from '../search/query/syntax';
import type {
  AnswerFit,
  Completion,
  Destination,
  FileResult,
  Hit,
  PageMark,
  Passage,
  QueryOptions,
  SearchRequest,
  SearchResult,
} from '../search/query/search-types';
import type { FileStamp, LibraryFile, Listing } from './files';
import type { Publication, PublicationPlan, PublishReport, RemoteTarget } from './remote';
import type { FileRows, RowKind } from './search-view';
import type { FileProblem, IndexStatus, RecognitionReport, SyncReport } from './status';

/** What a front end may ask of the thread that keeps the index. Pages count from 1. */
export interface LibraryRequests {
  /** Starts over from the last index of a library. */
  open(library: LibraryOpening): void;
  /** Settles when the files are indexed. */
  setFiles(files: readonly LibraryFile[], listing: Listing): IndexStatus;
  /** As `setFiles`, and also waits for recognition and vectors. `retry` reads the files with a problem again. */
  update(files: readonly LibraryFile[], options: { readonly retry?: boolean }): UpdateReport;
  currentStatus(): IndexStatus;
  summary(): IndexSummary;
  setPaused(paused: boolean): void;
  /** Reads the file again, with the password or without any. */
  setPassword(file: LibraryFile, password: string | null): void;
  /** Searches the library and the `targets`, and can be cancelled. A remote index that fails is a gap in the result. */
  search(request: SearchRequest, targets?: readonly RemoteTarget[]): SearchResult;
  didYouMean(request: SearchRequest): string | undefined;
  hits(id: string, options: QueryOptions, from: number, to: number): Hit[];
  passages(id: string, options: QueryOptions, limit: number): Passage[];
  rows(id: string, options: QueryOptions, kind: RowKind, limit: number): FileRows;
  /** The files that can be searched, by path. */
  listFiles(): ListedFile[];
  complete(query: string): Completion[];
  destinations(typed: string): Destination[];
  boxOf(destination: Destination): Box | undefined;
  /** These five work on any file, even one outside the library. */
  find(file: LibraryFile, options: QueryOptions): Found;
  marks(file: LibraryFile, options: QueryOptions, page: number): PageMark[];
  indexedFile(file: LibraryFile): IndexedFile;
  indexedPage(file: LibraryFile, page: number): IndexedPage;
  refresh(file: LibraryFile): void;
  /** Searches the record of a file that is in no index. It needs no open library. */
  findInRecord(
    record: Uint8Array,
    file: { readonly name: string; readonly size: number },
    options: QueryOptions,
    settings: LibrarySettings,
  ): MarkedHits;
  /** Makes a file's vectors before those of the others, if search by meaning is on. */
  prefer(id: string): void;
  release(id: string): void;
  /**
   * Runs OCR on the given files or, with null, on the whole library. `again` includes the files that failed or were
   * cancelled before.
   */
  recognize(files: readonly LibraryFile[] | null, again: boolean): RecognitionReport;
  stopRecognizing(): void;
  exportPlan(): { ids: string[]; mapping: object };
  /** A file as lines of a bulk request to the index of that name. */
  exportDocument(id: string, indexName?: string): string;
  /** Fails if a remote index is unfit for a use. It needs no open library, so it can come before long indexing. */
  checkRemote(target: RemoteTarget, settings: LibrarySettings, use: RemoteUse): void;
  /** Searches one remote index alone, and fails if that does. It needs no open library, and can be cancelled. */
  searchRemote(target: RemoteTarget, settings: LibrarySettings, request: SearchRequest): SearchResult;
  remoteFile(target: RemoteTarget, id: string, request: SearchRequest): Pick<FileResult, 'contentKey' | RowKind>;
  remotePage(target: RemoteTarget, id: string, page: number): string;
  /** How many files of a folder there are to publish, and how many of those may have needed a password. */
  countPublished(idPrefix: string): { files: number; locked: number };
  /** What publishing would send and remove. It changes nothing. */
  planPublication(target: RemoteTarget, publication: Publication): PublicationPlan;
  /** Publishes a folder to a remote index. It can be cancelled, and reports its progress in files. */
  publish(target: RemoteTarget, publication: Publication): PublishReport;
  close(): void;
}

export interface LibraryOpening {
  readonly cacheFolder: string;
  /** The name that tells this library from the others that share the cache. */
  readonly name: string;
  readonly settings: LibrarySettings;
  /** The password that is tried on every file that has none of its own. */
  readonly password?: string;
  /** Whether what the cache has of the library that was open before is deleted first, but for recognized text. */
  readonly forget?: boolean;
}

export interface UpdateReport extends SyncReport {
  readonly unrecognized: RecognitionReport['failures'];
  /** Why the vectors could not be made. */
  readonly withoutMeaning?: string;
}

export interface IndexSummary {
  readonly status: IndexStatus;
  /** How many files can be searched. */
  readonly size: number;
  /** How many files that the last update saw cannot be searched. */
  readonly missingCount: number;
  /** The files of which nothing can be searched. */
  readonly leftOut: readonly FileProblem[];
  /** The problems that the last update found, for a search that does not look at the disk. */
  readonly storedProblems: readonly (Omit<FileProblem, 'path'> & { readonly isLeftOut: boolean })[];
  /** Whether the last update was cut short, so that the cache does not know of all files. */
  readonly isUnfinished: boolean;
}

/** A search beside a folder goes on without a remote index that is down, so for that use only the address is checked. */
export type RemoteUse = 'search' | 'search-beside' | 'publish';

/** What the library's thread may ask of its front end. */
export interface LibraryCallbacks {
  status(status: IndexStatus): void;
  /** An error that was not expected, with its stack. */
  fault(report: string): void;
  /** `stat` and `read` give access to files that are not on this machine's disk. */
  stat(file: LibraryFile): FileStamp;
  read(file: LibraryFile): Uint8Array;
}

export interface Found {
  /** Whether what was not found may be on pages whose text has not been recognized. */
  readonly unrecognized: boolean;
  /** The page of each hit. For a question, the best comes first. */
  readonly pages: readonly number[];
  readonly answer?: AnswerFit;
  readonly problems: readonly QueryProblem[];
}

export interface MarkedHits extends Pick<Found, 'pages' | 'problems'> {
  readonly marks: ReadonlyMap<number, PageMark[]>;
}

export interface ListedFile {
  readonly id: string;
  readonly path: string;
  readonly title?: string;
  readonly pages: number;
  /** How many of them wait for text recognition. */
  readonly picturePages: number;
}

export interface IndexedFile {
  /** Changes when the file's text does. */
  readonly key: string;
  /** Its path in the library. Undefined for a file that the library leaves out. */
  readonly path?: string;
  /** Each page's number as it is printed. */
  readonly labels: readonly string[];
  readonly sections: readonly Section[];
  readonly captions: readonly { readonly text: string; readonly page: number }[];
  /** The pages that wait for text recognition. */
  readonly pictures: readonly number[];
}

export interface IndexedPage {
  readonly text: string;
  readonly layout: PageLayout;
  readonly words: readonly WordBox[];
}

export interface LibraryWorkerData {
  /** The memory of a `CancelledRequests`. */
  readonly cancelledRequests: SharedArrayBuffer;
  /** Whether the thread serves one command, and not a user who works beside it. */
  readonly isBatch: boolean;
}
