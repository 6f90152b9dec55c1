import type { PdfSession } from '../../library/workers/pdf-session';
import type { LibraryRequests, MarkedHits } from '../../protocol/library-worker';
import type { Remote } from '../../protocol/rpc';
import type { LibrarySettings } from '../../protocol/settings';
import type { QueryOptions } from '../../search/query/search-types';
import { pageChunks } from './survey';

/** The hits of a query in one open PDF. The index needs no library, and keeps nothing of the file. */
export async function findInPdf(
  index: Remote<LibraryRequests>,
  session: PdfSession,
  name: string,
  query: QueryOptions,
  settings: LibrarySettings,
): Promise<MarkedHits> {
  const options = { wordGap: settings.wordGap };
  for (const chunk of pageChunks(session)) await session.ask.extractPages(chunk, options);
  const facts = { info: await session.ask.info(), attached: await session.ask.attachedTexts() };
  const record = await session.ask.record(facts, [], options);
  return index.findInRecord(record, { name, size: session.bytes.length }, query, settings);
}
