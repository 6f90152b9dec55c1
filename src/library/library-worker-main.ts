/** The entry point of the thread that keeps an index, searches it, and talks to remote ones. */
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { Failure, messageOf } from '../page/failure';
import { CancelledRequests } from '../protocol/cancelled-requests';
import type { LibraryFile } from '../protocol/files';
import type { LibraryCallbacks, LibraryRequests, LibraryWorkerData } from '../protocol/library-worker';
import { threadPort } from '../protocol/node-port';
import type { RemoteTarget } from '../protocol/remote';
import { Channel, tell } from '../protocol/rpc';
import type { LibrarySettings } from '../protocol/settings';
import type { RemoteIndex } from '../remote/remote-index';
import { DEFAULT_INDEX_NAME, bulkMapping } from '../search/bulk-export';
import { Destinations } from '../search/destinations';
import type { Content, SearchDocument } from '../search/index/document';
import { Budget } from '../search/query/budget';
import { planQuery } from '../search/query/query-plan';
import { runSearch } from '../search/retrieval/run-search';
import { findIn, hitsOf, passagesOf } from '../search/search';
import type { QueryOptions } from '../search/query/search-types';
import { Completer, didYouMean } from '../search/suggestions';
import { exportDocument, exportOrder } from './operations/export';
import { findInRecord } from './operations/find-in-record';
import { indexedFile, indexedPage, listFiles } from './operations/indexed-files';
import { checkPublishable, Publisher } from './operations/publisher';
import { RemoteConnections } from './operations/remote-connections';
import { meaningIn, searchLibrary } from './operations/search-library';
import { summaryOf, updateLibrary } from './operations/update';
import { localFiles, type FileAccess } from '../platform/files';
import { Library } from './indexing/library';

/** The shortest time between two status reports to the front end. */
const STATUS_MS = 150;

interface Opened {
  readonly library: Library;
  readonly completer: Completer;
  readonly destinations: Destinations;
  readonly settings: LibrarySettings;
  readonly publisher: Publisher;
}

const { cancelledRequests, isBatch } = workerData as LibraryWorkerData;
const cancelled = new CancelledRequests(cancelledRequests);
const remotes = new RemoteConnections(isBatch);
const passwords = new Map<string, string>();
let opened: Promise<Opened> | undefined;
let statusTimer: NodeJS.Timeout | undefined;
/**
 * The result of the last search in one file. A viewer asks for the marks of each page that it shows, all for one query.
 */
let lastFind: { document: SearchDocument; key: string; found: ReturnType<typeof findIn> } | undefined;

const unreadable = (error: unknown): never => {
  throw new Failure('unreadable', messageOf(error));
};
const access: FileAccess = {
  stat: (file) => (file.localPath ? localFiles.stat(file) : host.stat(file).catch(unreadable)),
  read: (file) => (file.localPath ? localFiles.read(file) : host.read(file).catch(unreadable)),
};

function current(): Promise<Opened> {
  return opened ?? Promise.reject(new Error('the library is not open'));
}

function onChange(): void {
  if (isBatch) return;
  statusTimer ??= setTimeout(() => {
    statusTimer = undefined;
    tell(current().then(({ library }) => host.status(library.status)));
  }, STATUS_MS);
}

function onFault({ path }: LibraryFile, stack: string): void {
  tell(host.fault(isBatch ? stack : `${path}: ${stack}`));
}

async function remoteIndex(target: RemoteTarget): Promise<RemoteIndex> {
  return remotes.indexAt(target, (await current()).settings);
}

async function findInFile<T>(
  file: LibraryFile,
  options: QueryOptions,
  { isFresh }: { isFresh: boolean },
  read: (found: ReturnType<typeof findIn>, content: Content, library: Library) => T,
): Promise<T> {
  const { library } = await current();
  const { index, failure } = await library.require(file, false);
  const meaning = await meaningIn(library, file.id, options);
  return library.withRepair(() => {
    const document = index.get(file.id);
    if (!document) throw new Failure('unreadable', `its text cannot be searched: ${failure?.message ?? 'it has gone'}`);
    const key = JSON.stringify(options);
    if (isFresh || lastFind?.document !== document || lastFind.key !== key)
      lastFind = { document, key, found: findIn(index, document, options, meaning) };
    return read(lastFind.found, document.content, library);
  });
}

const host = new Channel<LibraryCallbacks, LibraryRequests>(threadPort(parentPort as MessagePort), {
  async open({ cacheFolder, name, settings, password, forget }) {
    const before = opened;
    lastFind = undefined;
    opened = (async () => {
      (await before)?.publisher.stop();
      await (await before)?.library.close(forget);
      const passwordFor = (id: string): string | undefined => passwords.get(id) ?? password;
      const library = new Library({
        cacheFolder,
        name,
        settings,
        access,
        background: !isBatch,
        passwordFor,
        onChange,
        onFault,
      });
      const publisher = new Publisher(library, (id) => settings.cacheProtected || passwordFor(id) !== undefined);
      return {
        library,
        completer: new Completer(library.index),
        destinations: new Destinations(library.index),
        settings,
        publisher,
      };
    })();
    if ((await opened).library.index.size > 0) onChange();
  },
  async setFiles(files, listing) {
    const { library } = await current();
    await library.setFiles(files, listing);
    return library.status;
  },
  async update(files, options) {
    const { library, settings } = await current();
    return updateLibrary(library, files, settings, options);
  },
  summary: async () => summaryOf((await current()).library),
  currentStatus: async () => (await current()).library.status,
  async setPaused(paused) {
    (await current()).library.paused = paused;
  },
  async setPassword(file, password) {
    if ((passwords.get(file.id) ?? null) === password) return;
    if (password === null) passwords.delete(file.id);
    else passwords.set(file.id, password);
    await (await current()).library.refresh(file);
  },
  async search(request, targets = []) {
    const { library, settings } = await current();
    const budget = new Budget(cancelled.watch(this.id));
    budget.check();
    const others = targets.map((target) => remotes.retrieverOf(target, settings));
    const result = await searchLibrary(library, request, { others, signal: this.signal, budget });
    // A command asks for a suggestion only when it will show one.
    if (isBatch) return result;
    const isFallback = result.readAs === 'question' && planQuery(request).readings.length > 1;
    if ((result.total > 0 && !isFallback) || others.length > 0) return result;
    return {
      ...result,
      didYouMean: await library.withRepair(() => didYouMean(library.index, { ...request, mayAsk: false }, budget)),
    };
  },
  async didYouMean(request) {
    const { library } = await current();
    return library.withRepair(() => didYouMean(library.index, request, new Budget(cancelled.watch(this.id))));
  },
  async hits(id, options, from, to) {
    const { library } = await current();
    const meaning = await meaningIn(library, id, options);
    return library.withRepair(() => hitsOf(library.index, id, options, from, to, meaning));
  },
  async passages(id, options, limit) {
    const { library } = await current();
    const meaning = await meaningIn(library, id, options);
    return library.withRepair(() => passagesOf(library.index, id, options, limit, meaning));
  },
  async rows(id, options, kind, limit) {
    const { library } = await current();
    const { index } = library;
    const meaning = await meaningIn(library, id, options);
    return library.withRepair(() => ({
      contentKey: index.get(id)?.file.key ?? '',
      rows:
        kind === 'hits'
          ? hitsOf(index, id, options, 0, limit, meaning)
          : passagesOf(index, id, options, limit, meaning),
    }));
  },
  async complete(query) {
    const { library, completer } = await current();
    return library.withRepair(() => completer.complete(query));
  },
  async destinations(typed) {
    const { library, destinations } = await current();
    return library.withRepair(() => destinations.find(typed));
  },
  async boxOf(destination) {
    const { library, destinations } = await current();
    return library.withRepair(() => destinations.boxOf(destination));
  },
  find: (file, options) =>
    findInFile(file, options, { isFresh: true }, ({ hits, problems, answer }, { scanned, recognized }, library) => ({
      pages: hits?.pages ?? [],
      problems,
      answer,
      unrecognized:
        (scanned && recognized.length === 0 && !hits) ||
        (answer?.isLikely === false && library.unrecognizedPages(file.id).length > 0),
    })),
  marks: (file, options, page) =>
    findInFile(file, options, { isFresh: false }, ({ hits }) => hits?.marksOn(page) ?? []),
  findInRecord,
  indexedFile: async (file) => indexedFile((await current()).library, file),
  indexedPage: async (file, page) => indexedPage((await current()).library, file, page),
  listFiles: async () => listFiles((await current()).library),
  refresh: async (file) => (await current()).library.refresh(file),
  prefer: async (id) => (await current()).library.embedder.prefer(id),
  release: async (id) => (await current()).library.outside.delete(id),
  async recognize(files, again) {
    const { library } = await current();
    for (const file of files ?? []) await library.require(file, false);
    return library.recognize(files && new Set(files.map(({ id }) => id)), again);
  },
  stopRecognizing: async () => (await current()).library.stopRecognizing(),
  async exportPlan() {
    const { library } = await current();
    return library.withRepair(() => ({ ids: exportOrder(library), mapping: bulkMapping(library.index) }));
  },
  exportDocument: async (id, indexName = DEFAULT_INDEX_NAME) =>
    exportDocument((await current()).library, id, indexName),
  async checkRemote(target, settings, use) {
    if (use === 'publish') await checkPublishable(target, settings);
    else if (use === 'search') await remotes.indexAt(target, settings);
    else remotes.connect(target, settings);
  },
  async searchRemote(target, settings, request) {
    return runSearch(request, [await remotes.indexAt(target, settings)], this.signal);
  },
  async remoteFile(target, id, request) {
    const { contentKey, hits, passages } = await (await remoteIndex(target)).file(id, request);
    return { contentKey, hits, passages };
  },
  remotePage: async (target, id, page) => (await remoteIndex(target)).pageText(id, page),
  countPublished: async (idPrefix) => (await current()).publisher.count(idPrefix),
  async planPublication(target, publication) {
    return (await current()).publisher.plan(target, publication, this);
  },
  async publish(target, publication) {
    return (await current()).publisher.publish(target, publication, this);
  },
  close: async () => (await opened)?.library.close(),
}).remote;
