/** The index as it is made from records. */
import { captionsOf } from '../../search/index/captions';
import { writeDocument } from '../../search/index/document-writer';
import { Schema } from '../../search/index/schema';
import type { SearchSettings } from '../../search/index/settings';
import { inMemory } from '../../search/segments/parts';
import type { DocumentFile } from '../../search/segments/segment';
import { RecordReader } from './record-reader';

/** Names the code and the settings that write segments. */
export function indexFormat(settings: SearchSettings): string {
  return `${INDEX_VERSION} ${new Schema(settings).format}`;
}

/** A segment with one document. */
export function indexRecord(record: Uint8Array, file: DocumentFile, settings: SearchSettings): Uint8Array {
  const content = new RecordReader(() => inMemory(record));
  const pages = content.labels.map((_, i) => {
    const { text, softBreaks, continuations, zones } = content.text(i + 1);
    return { text, softBreaks, continuations, zones, captions: captionsOf(text, content.layout(i + 1)) };
  });
  return writeDocument(file, content, pages, new Schema(settings), content.attached);
}
