import { summarizeProblems, type FileProblem } from '../../protocol/status';
import { RemoteIndex } from '../../remote/remote-index';
import type { SearchRequest, SearchResult } from '../../search/query/search-types';
import type { FolderIndex } from '../../service/folder-index';
import { keepOutputIfNoneWasRead, withLibrary, type FolderReport, type LibraryCommandOptions } from './open';
import { settingsFor } from './options';
import { warn } from './output';
import { withConnection, type RemoteOptions } from './remote';

/** A search that met a node as it went down is made again, on the others. */
const PATIENCE = { timeoutMs: 30_000, tries: 3 };

/** A folder, a remote index, or both. */
export interface Searcher {
  search(request: SearchRequest): Promise<SearchResult>;
  didYouMean?(request: SearchRequest): Promise<string | undefined>;
  /** The files that could not be indexed, in words. */
  readonly unsearched?: string;
  /** The files and subfolders of which nothing was searched. */
  readonly leftOut?: readonly FileProblem[];
}

export function withSearcher(
  folder: string | undefined,
  options: LibraryCommandOptions & RemoteOptions,
  work: (searcher: Searcher) => Promise<void>,
): Promise<void> {
  if (options.remote === undefined)
    return withLibrary(folder ?? '.', options, (library, report) => {
      keepOutputIfNoneWasRead(library, report);
      return work(searcherOf(library, report));
    });
  return withConnection(options.remote, options, PATIENCE, async (connection) => {
    const settings = settingsFor(options, folder);
    if (folder === undefined) {
      const remote = await RemoteIndex.open(connection, settings);
      return work({ search: (request) => remote.search(request) });
    }
    // An index that is down is waited for once, and not for each query of a list.
    let opened: Promise<RemoteIndex> | undefined;
    const remote = { url: connection.address.url, open: () => (opened ??= RemoteIndex.open(connection, settings)) };
    return withLibrary(folder, options, (library, report) =>
      work({
        ...searcherOf(library, report),
        search: (request) => library.search(request, [remote]),
      }),
    );
  });
}

function searcherOf(library: FolderIndex, { problems, unreadFolders }: FolderReport): Searcher {
  // The other problems last, and `index` lists them.
  for (const { path, status, message } of library.leftOut)
    if (status === 'unavailable' || status === 'timed-out') warn(`${path} was not searched: ${message}`);
  return {
    leftOut: [...library.leftOut, ...unreadFolders],
    search: (request) => library.search(request),
    didYouMean: (request) => library.didYouMean(request),
    unsearched: summarizeProblems(problems),
  };
}
