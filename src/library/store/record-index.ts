/** The part of a record that is made from its stored text. */
import type { Analyzer } from '../../search/analysis/tokenizer';
import { PostingsWriter } from '../../search/index/postings-writer';
import { decodeText, openRecord, packRecord, type OpenRecord } from './record';

function indexFormat(analyzer: Analyzer): string {
  return `${INDEX_VERSION} ${analyzer}`;
}

export function hasCurrentIndex({ head }: OpenRecord, analyzer: Analyzer): boolean {
  return head.indexFormat === indexFormat(analyzer);
}

/** The record with a new index in place of whatever it had. */
export function indexRecord(record: Uint8Array, analyzer: Analyzer): Uint8Array {
  const { head } = openRecord(record);
  const { offsets } = head;
  const writer = new PostingsWriter(analyzer);
  writer.addPages(head.labels.map((_, i) => decodeText(record.subarray(offsets[2 * i], offsets[2 * i + 1]))));
  return packRecord(record.subarray(0, offsets.at(-1)), {
    head: { ...head, indexFormat: indexFormat(analyzer) },
    index: writer.finish(),
  });
}
