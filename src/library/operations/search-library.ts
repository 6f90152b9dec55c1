import { filterOf, LocalRetriever } from '../../search/local-retriever';
import { Budget } from '../../search/query/budget';
import { mayBeQuestion } from '../../search/query/query-plan';
import type { PictureFile, QueryOptions, SearchRequest, SearchResult } from '../../search/query/search-types';
import type { Meaning } from '../../search/question/meaning';
import { filesWithPictures } from '../../search/question/pictures';
import type { Retriever } from '../../search/retrieval/retriever';
import { runSearch } from '../../search/retrieval/run-search';
import type { Library } from '../indexing/library';

export interface LibrarySearch {
  /** The indexes to search beside the library. */
  readonly others?: readonly Retriever[];
  readonly signal?: AbortSignal;
  /** Ends the local query. `signal` cannot, because the query blocks the thread that would deliver the abort. */
  readonly budget?: Budget;
}

export async function searchLibrary(
  library: Library,
  request: SearchRequest,
  { others = [], signal, budget = new Budget() }: LibrarySearch = {},
): Promise<SearchResult> {
  let asked: Awaited<ReturnType<Library['embedder']['ask']>> = {};
  const askModel = async (): Promise<Meaning | undefined> =>
    (asked = await library.embedder.ask(request.query, library.index.documents)).meaning;
  const local = new LocalRetriever(library.index, (work) => library.withRepair(work), budget, askModel);
  const result = await runSearch(request, [local, ...others], signal);
  if (result.readAs !== 'question') return result;
  const pictures = picturesFor(library, request, result);
  return { ...result, ...(asked.state && { meaning: asked.state }), ...(pictures.length > 0 && { pictures }) };
}

/** What the model says of a query to one file, if that is a question. The file's vectors are made next. */
export async function meaningIn(library: Library, id: string, options: QueryOptions): Promise<Meaning | undefined> {
  if (!mayBeQuestion(options)) return undefined;
  library.embedder.prefer(id);
  return (await library.embedder.ask(options.query, [])).meaning;
}

function picturesFor(library: Library, { query, filters = [] }: SearchRequest, { files }: SearchResult): PictureFile[] {
  const { index } = library;
  const documents = index.documents.filter(filterOf(index, filters));
  const scans = documents.map(({ file }) => ({ file, pictures: library.unrecognizedPages(file.id) }));
  return filesWithPictures(
    query,
    files,
    scans.filter(({ pictures }) => pictures.length > 0),
  );
}
