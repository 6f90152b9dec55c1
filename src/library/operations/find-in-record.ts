import type { MarkedHits } from '../../protocol/library-worker';
import type { LibrarySettings } from '../../protocol/settings';
import { SearchIndex } from '../../search/index/search-index';
import type { QueryOptions } from '../../search/query/search-types';
import { findIn } from '../../search/search';
import { inMemory } from '../../search/segments/parts';
import { Segment } from '../../search/segments/segment';
import { indexRecord } from '../store/record-index';
import { RecordReader } from '../store/record-reader';

/** The hits of a query in one file's record, which is indexed for this alone, with no cache. */
export function findInRecord(
  record: Uint8Array,
  { name, size }: { readonly name: string; readonly size: number },
  query: QueryOptions,
  settings: LibrarySettings,
): MarkedHits {
  const content = new RecordReader(() => inMemory(record));
  const index = new SearchIndex(settings, () => content);
  index.add(new Segment(inMemory(indexRecord(record, { id: name, path: name, size, key: '' }, settings))));
  const { hits, problems } = findIn(index, index.documents[0], query);
  const pages = hits?.pages ?? [];
  return { pages, problems, marks: new Map([...new Set(pages)].map((page) => [page, hits?.marksOn(page) ?? []])) };
}
