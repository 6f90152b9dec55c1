import type { ExtractedPage } from '../../protocol/pdf-worker';
import type { SearchDocument } from '../../search/index/document';
import { SearchIndex } from '../../search/index/search-index';
import { contentOf, inMemory } from '../store/content';
import { buildRecord } from '../store/record';
import { indexRecord } from '../store/record-index';
import type { LibrarySettings } from '../../protocol/settings';
import { pageChunks } from './survey';
import type { PdfSession } from '../workers/pdf-session';

/** An index of one open PDF, with no cache. */
export async function indexSingleFile(
  session: PdfSession,
  name: string,
  settings: LibrarySettings,
): Promise<{ index: SearchIndex; document: SearchDocument }> {
  const pages: ExtractedPage[] = [];
  for (const chunk of pageChunks(session))
    pages.push(...(await session.ask.extractPages(chunk, { wordGap: settings.wordGap })));
  const record = inMemory(indexRecord(buildRecord(await session.ask.info(), pages), settings.analyzer));
  const index = new SearchIndex(settings);
  index.set({ id: name, path: name, size: session.bytes.length }, contentOf(name, record));
  return { index, document: index.documents[0] };
}
