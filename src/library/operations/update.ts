/** What a command does to its index before it asks anything of it. */
import type { LibraryFile } from '../../protocol/files';
import type { IndexSummary, UpdateReport } from '../../protocol/library-worker';
import type { LibrarySettings } from '../../protocol/settings';
import type { Library } from '../indexing/library';

/** Makes the library hold these files, and recognizes their scans and makes their vectors if the settings say so. */
export async function updateLibrary(
  library: Library,
  files: readonly LibraryFile[],
  { ocr }: LibrarySettings,
  { retry = false }: { readonly retry?: boolean },
): Promise<UpdateReport> {
  if (retry) library.forgetProblems();
  const report = await library.setFiles(files);
  const recognition = ocr.automatic ? await library.recognize(null, true) : undefined;
  await library.embedder.run();
  return { ...report, unrecognized: recognition?.failures ?? [], withoutMeaning: library.embedder.problem };
}

export function summaryOf({ status, index, known }: Library): IndexSummary {
  const leftOut = status.problems.filter(({ id }) => !index.get(id));
  const storedProblems = [...known.entries].flatMap(([id, { failure, problem = failure }]) =>
    problem ? { ...problem, id, isLeftOut: !index.get(id) } : [],
  );
  const { size } = index;
  return {
    status,
    size,
    missingCount: known.entries.size - size,
    leftOut,
    storedProblems,
    isUnfinished: known.isUnfinished,
  };
}
