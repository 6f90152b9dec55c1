import type { RemoteTarget } from '../../protocol/remote';
import { summarizeProblems, type FileProblem } from '../../protocol/status';
import type { SearchRequest, SearchResult } from '../../search/query/search-types';
import type { IndexHandle } from '../../service/loupe';
import {
  keepOutputIfNoneWasRead,
  withFolder,
  withIndex,
  withLibrary,
  type FolderReport,
  type LibraryCommandOptions,
} from './library';
import { warn } from './output';
import { remoteTarget, type RemoteOptions } from './remote';

const REMOTE_TIMEOUT_MS = 30_000;

/** What `search` runs its queries on: a folder, a remote index, or both. */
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
  const { remote } = options;
  const local = { ...options, takesFile: true };
  if (remote === undefined)
    return withLibrary(folder ?? '.', local, (index, report) => {
      keepOutputIfNoneWasRead(report);
      return work(searcherOf(index, report));
    });
  const target = remoteTarget({ ...options, remote }, REMOTE_TIMEOUT_MS);
  return withIndex(folder, local, async (index, settings) => {
    await index.ask.checkRemote(target, settings, folder === undefined ? 'search' : 'search-beside');
    if (folder === undefined) return work({ search: (request) => index.ask.searchRemote(target, settings, request) });
    return withFolder(index, settings, folder, local, (report) => work(searcherOf(index, report, [target])));
  });
}

function searcherOf(
  index: IndexHandle,
  { problems, unreadFolders, leftOut }: FolderReport,
  targets?: readonly RemoteTarget[],
): Searcher {
  // Only temporary problems get a warning. Lasting ones would repeat on every search, and `index` lists them.
  for (const { path, status, message } of leftOut)
    if (status === 'unavailable' || status === 'timed-out') warn(`${path} was not searched: ${message}`);
  return {
    leftOut: [...leftOut, ...unreadFolders],
    search: (request) => index.search(request, targets),
    didYouMean: (request) => index.ask.didYouMean(request),
    unsearched: summarizeProblems(problems),
  };
}
