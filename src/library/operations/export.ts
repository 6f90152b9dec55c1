import { createHash } from 'node:crypto';
import { bulkLines } from '../../search/bulk-export';
import type { Library } from '../indexing/library';

/** How many hex digits of a path's SHA-256 make a document's `_id`. */
const ID_LENGTH = 32;

/** The ids of the library's files, in the order of their paths. */
export function exportOrder({ index }: Library): string[] {
  return index.documents.sort((a, b) => (a.file.path < b.file.path ? -1 : 1)).map(({ file }) => file.id);
}

/** One file's bulk lines. Its `_id` comes from its path, so that a later export replaces it. */
export function exportDocument(library: Library, id: string, indexName: string): Promise<string> {
  return library.withRepair(() => {
    const document = library.index.get(id);
    if (!document) return '';
    const stableId = createHash('sha256').update(document.file.path.normalize()).digest('hex').slice(0, ID_LENGTH);
    return bulkLines(library.index, document, indexName, stableId);
  });
}
