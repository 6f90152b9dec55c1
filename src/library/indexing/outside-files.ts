import type { LibraryFile } from '../../protocol/files';
import type { Problem } from '../../protocol/status';
import { SearchIndex } from '../../search/index/search-index';
import { inMemory } from '../../search/segments/parts';
import { Segment } from '../../search/segments/segment';
import type { Entry } from './entries';
import type { LibraryParts } from './library-parts';

/** Files outside a library that are searched on their own, because they are open in a viewer. */
export class OutsideFiles {
  readonly index: SearchIndex;
  readonly #entries = new Map<string, Entry>();

  constructor(private readonly parts: LibraryParts) {
    this.index = new SearchIndex(parts.options.settings, (document) => parts.records.contentOf(document));
  }

  get entries(): ReadonlyMap<string, Entry> {
    return this.#entries;
  }

  /** Indexes a file as it is now. Gives the reason if it cannot be read. */
  async read(file: LibraryFile, { hasOcrText = false } = {}): Promise<Problem | undefined> {
    const { indexer, options, closed } = this.parts;
    const begun = await indexer.begin({
      file,
      password: options.passwordFor?.(file.id),
      hasOcrText,
      mayHaveChanged: true,
      isUrgent: true,
      isIndexed: () => false,
      isCancelled: () => closed.aborted,
    });
    const { segment, failure, entry: stored } = await begun.outcome;
    this.#entries.set(file.id, { file, pending: false, problem: null, unrecognized: stored?.unrecognized });
    if (segment) this.index.add(new Segment(inMemory(segment.bytes)));
    else this.index.delete(file.id);
    return failure;
  }
}
