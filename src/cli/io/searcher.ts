import { summarizeProblems, type FileProblem } from '../../protocol/status';
import type { SearchRequest, SearchResult } from '../../search/query/search-types';
import type { FolderIndex } from '../../service/folder-index';
import { keepOutputIfNoneWasRead, withLibrary, type FolderReport, type LibraryCommandOptions } from './open';
import { warn } from './output';
import { withTeamIndex, type RemoteOptions } from './remote';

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
  if (remote === undefined)
    return withLibrary(folder ?? '.', { ...options, takesFile: true }, (library, report) => {
      keepOutputIfNoneWasRead(library, report);
      return work(searcherOf(library, report));
    });
  return withTeamIndex('search', folder, { ...options, remote }, async (team) => {
    if (folder === undefined) {
      await team.checkSearchable();
      return work({ search: (request) => team.search(request) });
    }
    return withLibrary(folder, { ...options, takesFile: true }, (library, report) =>
      work({
        ...searcherOf(library, report),
        search: (request) => library.search(request, team),
      }),
    );
  });
}

function searcherOf(library: FolderIndex, { problems, unreadFolders }: FolderReport): Searcher {
  // Only temporary problems get a warning. Lasting ones would repeat on every search, and `index` lists them.
  for (const { path, status, message } of library.leftOut)
    if (status === 'unavailable' || status === 'timed-out') warn(`${path} was not searched: ${message}`);
  return {
    leftOut: [...library.leftOut, ...unreadFolders],
    search: (request) => library.search(request),
    didYouMean: (request) => library.didYouMean(request),
    unsearched: summarizeProblems(problems),
  };
}
