import type { ExtractedPage } from '../../protocol/pdf-worker';
import type { LibrarySettings } from '../../protocol/settings';
import { SearchIndex } from '../../search/index/search-index';
import type { QueryOptions } from '../../search/query/search-types';
import { findIn } from '../../search/search';
import { inMemory } from '../../search/segments/parts';
import { Segment } from '../../search/segments/segment';
import { buildRecord } from '../../library/store/record';
import { indexRecord } from '../../library/store/record-index';
import { contentOf } from '../../library/store/records';
import type { PdfSession } from '../../library/workers/pdf-session';
import { pageChunks } from './survey';

/** The hits of a query in one open PDF, which is indexed for this alone, with no cache. */
export async function findInPdf(
  session: PdfSession,
  name: string,
  query: QueryOptions,
  settings: LibrarySettings,
): Promise<ReturnType<typeof findIn>> {
  const pages: ExtractedPage[] = [];
  for (const chunk of pageChunks(session))
    pages.push(...(await session.ask.extractPages(chunk, { wordGap: settings.wordGap })));
  const record = buildRecord(await session.ask.info(), pages, await session.ask.attachedTexts());
  const content = contentOf(() => inMemory(record));
  const index = new SearchIndex(settings, () => content);
  const file = { id: name, path: name, size: session.bytes.length, key: '' };
  index.add(new Segment(inMemory(indexRecord(record, file, settings))));
  return findIn(index, index.documents[0], query);
}
