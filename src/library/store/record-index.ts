/** The index as it is made from records. */
import { captionsOf } from '../../search/index/captions';
import { writeDocument } from '../../search/index/document-writer';
import { Schema } from '../../search/index/schema';
import type { SearchSettings } from '../../search/index/settings';
import { inMemory } from '../../search/segments/parts';
import type { DocumentFile } from '../../search/segments/segment';
import { attachedPartIndex, decodeAttached, decodeLayout, decodeText, partIndex, readHead } from './record';

/** Names the code and the settings that write segments. */
export function indexFormat(settings: SearchSettings): string {
  return `${INDEX_VERSION} ${new Schema(settings).format}`;
}

/** A segment with one document. */
export function indexRecord(record: Uint8Array, file: DocumentFile, settings: SearchSettings): Uint8Array {
  const head = readHead(inMemory(record));
  const part = (index: number): Uint8Array => record.subarray(head.offsets[index], head.offsets[index + 1]);
  const pages = head.labels.map((_, i) => {
    const page = decodeText(part(partIndex(i + 1, 'text')));
    return { ...page, captions: captionsOf(page.text, decodeLayout(part(partIndex(i + 1, 'layout')))) };
  });
  return writeDocument(file, head, pages, new Schema(settings), decodeAttached(part(attachedPartIndex(head))));
}
