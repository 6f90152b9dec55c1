/** Merges several segments into one, leaving out their deleted documents. */
import { ByteWriter, bytesOfInts } from '../postings/bytes';
import { DOCUMENTS, KEY, POSITIONS, type Dictionary } from '../postings/dictionary';
import { PostingCursor, writePosting } from '../postings/posting-list';
import { jsonBytes, packParts, perDocumentParts } from './parts';
import type { Segment } from './segment';
import type { TermIndex } from './term-index';

export interface MergeInput {
  readonly segment: Segment;
  /** The numbers of the documents to keep, ascending. */
  readonly kept: readonly number[];
}

/** One term index, as far as it has been read. */
interface Source {
  readonly order: number;
  readonly dictionary: Dictionary;
  readonly documents: Uint8Array;
  readonly positions: Uint8Array;
  /** The new number of each document, or -1. */
  readonly numbers: Int32Array;
  entry: number;
}

/** Merges segments that were made with the same settings. Their documents keep their order. */
export function mergeSegments(inputs: readonly MergeInput[]): Uint8Array {
  const eachKept = <T>(read: (segment: Segment, document: number) => T): T[] =>
    inputs.flatMap(({ segment, kept }) => kept.map((document) => read(segment, document)));
  let next = 0;
  const numbers = inputs.map(({ segment, kept }) => {
    const renumbered = new Int32Array(segment.rows.length).fill(-1);
    for (const document of kept) renumbered[document] = next++;
    return renumbered;
  });
  const merged = (indexOf: (segment: Segment) => TermIndex): Record<string, Uint8Array> => {
    const indexes = inputs.map(({ segment }) => indexOf(segment));
    const [{ name }] = indexes;
    const layouts = eachKept((segment, document) => indexOf(segment).layoutOf(document));
    const terms = Object.entries(mergeTerms(indexes, numbers)).map(
      ([part, bytes]) => [`${name}.${part}`, bytes] as const,
    );
    return { ...Object.fromEntries(terms), ...perDocumentParts(`${name}.layouts`, layouts) };
  };
  const analyzers = [...inputs[0].segment.fields.keys()];
  const parts = [
    { table: jsonBytes({ rows: eachKept((segment, document) => segment.rows[document]), analyzers }) },
    ...['values', 'signs', 'definitions', 'signposts'].map((name) =>
      perDocumentParts(
        name,
        eachKept(({ parts: segmentParts }, document) => segmentParts.ofDocument(name, document)),
      ),
    ),
    merged(({ body }) => body),
    merged(({ attached }) => attached),
    ...analyzers.map((analyzer) => merged(({ fields }) => fields.get(analyzer) as TermIndex)),
  ];
  return packParts(Object.fromEntries(parts.flatMap((some) => Object.entries(some))));
}

/**
 * Merges the dictionaries and postings. Positions count from the start of their document, so they are copied as they
 * are.
 */
function mergeTerms(indexes: readonly TermIndex[], numbers: readonly Int32Array[]): Record<string, Uint8Array> {
  const keys = new ByteWriter();
  const documents = new ByteWriter();
  const positions = new ByteWriter();
  const entries: number[] = [];
  const heap = indexes
    .map((index, order): Source => ({
      order,
      dictionary: index.dictionary,
      documents: index.part('documents'),
      positions: index.part('positions'),
      numbers: numbers[order],
      entry: 0,
    }))
    .filter(({ dictionary }) => dictionary.size > 0)
    .sort(compare);
  while (heap.length > 0) {
    const { dictionary, entry } = heap[0];
    const documentsAt = documents.length;
    const positionsAt = positions.length;
    let count = 0;
    let last = 0;
    do {
      const [source] = heap;
      for (const cursor = cursorOf(source); cursor.next();) {
        const document = source.numbers[cursor.document];
        if (document < 0) continue;
        writePosting(documents, document - last, cursor.count, cursor.to - cursor.from);
        positions.append(source.positions, cursor.from, cursor.to);
        count += cursor.count;
        last = document;
      }
      advance(heap);
    } while (heap.length > 0 && compareKeys(heap[0].dictionary, heap[0].entry, dictionary, entry) === 0);
    if (count === 0) continue;
    // The last number is the `TALLY` column: the count, with the form in its two lowest bits.
    entries.push(keys.length, documentsAt, positionsAt, 4 * count + dictionary.formOf(entry));
    keys.append(dictionary.keys, dictionary.offsetOf(entry, KEY), dictionary.offsetOf(entry + 1, KEY));
  }
  entries.push(keys.length, documents.length, positions.length, 0);
  return {
    entries: bytesOfInts(entries),
    keys: keys.finish(),
    documents: documents.finish(),
    positions: positions.finish(),
  };
}

function cursorOf({ dictionary, documents, entry }: Source): PostingCursor {
  const start = dictionary.offsetOf(entry, DOCUMENTS);
  const end = dictionary.offsetOf(entry + 1, DOCUMENTS);
  return new PostingCursor(documents, dictionary.offsetOf(entry, POSITIONS), start, end);
}

/** Moves the first source of a binary heap to its next entry, and then to its place. */
function advance(heap: Source[]): void {
  let [source] = heap;
  if (++source.entry === source.dictionary.size) source = heap.pop() as Source;
  if (heap.length === 0) return;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
    if (compare(source, heap[child]) <= 0) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = source;
}

function compare(a: Source, b: Source): number {
  return compareKeys(a.dictionary, a.entry, b.dictionary, b.entry) || a.order - b.order;
}

function compareKeys(a: Dictionary, entryOfA: number, b: Dictionary, entryOfB: number): number {
  for (let i = a.offsetOf(entryOfA, KEY), j = b.offsetOf(entryOfB, KEY); ; i++, j++) {
    const difference = a.keys[i] - b.keys[j];
    if (difference !== 0 || a.keys[i] === 0) return difference;
  }
}
