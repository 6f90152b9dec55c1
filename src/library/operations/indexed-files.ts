/** What the index knows of single files, for those who cite them. */
import { Failure } from '../../page/failure';
import type { LibraryFile } from '../../protocol/files';
import type { IndexedFile, IndexedPage, ListedFile } from '../../protocol/library-worker';
import type { SearchDocument } from '../../search/index/document';
import type { Library } from '../indexing/library';

export function listFiles(library: Library): ListedFile[] {
  const files = library.index.documents.map(({ file: { id, path, title, pages } }) => ({
    id,
    path,
    title,
    pages,
    picturePages: library.unrecognizedPages(id).length,
  }));
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}

export function indexedFile(library: Library, file: LibraryFile): Promise<IndexedFile> {
  return withDocument(library, file, ({ file: { key, path }, content: { labels, sections }, home, number }) => ({
    key,
    path: library.index.get(file.id) && path,
    labels,
    sections,
    captions: home.segment
      .signpostsOf(number)
      .flatMap(([kind, text, page]) => (kind === 'caption' ? { text, page } : [])),
    pictures: library.unrecognizedPages(file.id),
  }));
}

export function indexedPage(library: Library, file: LibraryFile, page: number): Promise<IndexedPage> {
  return withDocument(library, file, ({ content }) => ({
    text: content.text(page).text,
    layout: content.layout(page),
    words: content.wordBoxes(page),
  }));
}

async function withDocument<T>(library: Library, file: LibraryFile, read: (document: SearchDocument) => T): Promise<T> {
  const { index, failure } = await library.require(file, false);
  return library.withRepair(() => {
    const document = index.get(file.id);
    if (document) return read(document);
    throw new Failure(
      failure?.status === 'locked' ? 'locked' : 'unreadable',
      `${file.path}: ${failure?.message ?? 'it has gone'}`,
    );
  });
}
