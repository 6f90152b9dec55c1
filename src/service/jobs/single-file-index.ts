import type { ExtractedPage } from '../../protocol/pdf-worker';
import type { LibrarySettings } from '../../protocol/settings';
import type { SearchDocument } from '../../search/index/document';
import { SearchIndex } from '../../search/index/search-index';
import { inMemory } from '../../search/segments/parts';
import { Segment } from '../../search/segments/segment';
import { buildRecord } from '../../library/store/record';
import { indexRecord } from '../../library/store/record-index';
import { contentOf } from '../../library/store/records';
import type { PdfSession } from '../../library/workers/pdf-session';
import { pageChunks } from './survey';

/** An index of one open PDF, with no cache. */
export async function indexSingleFile(
  session: PdfSession,
  name: string,
  settings: LibrarySettings,
): Promise<{ index: SearchIndex; document: SearchDocument }> {
  const pages: ExtractedPage[] = [];
  for (const chunk of pageChunks(session))
    pages.push(...(await session.ask.extractPages(chunk, { wordGap: settings.wordGap })));
  const record = buildRecord(await session.ask.info(), pages);
  const content = contentOf(() => inMemory(record));
  const index = new SearchIndex(settings, () => content);
  const file = { id: name, path: name, size: session.bytes.length, key: '' };
  index.add(new Segment(inMemory(indexRecord(record, file, settings))));
  return { index, document: index.documents[0] };
}
