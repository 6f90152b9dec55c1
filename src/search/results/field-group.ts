import type { Analyzer } from '../analysis/tokenizer';
import type { IndexedSegment, SearchDocument } from '../index/document';
import type { Schema } from '../index/schema';
import { countUpTo, sectionAt } from '../postings/postings';
import { documentAt, type TermIndex } from '../segments/term-index';
import type { Spans } from './spans';

/** One value of a field, without its text. */
export interface IndexedValue {
  readonly document: SearchDocument;
  readonly section: number;
  readonly field: string;
  readonly page: number | null;
  /** In words, without the number before a title. */
  readonly length: number;
  /** Its first position, and the first of the next value. */
  readonly start: number;
  readonly end: number;
}

/** The values of a segment's fields that share an analyzer. Positions run through all its documents. */
export class FieldGroup {
  constructor(
    private readonly home: IndexedSegment,
    readonly analyzer: Analyzer,
    readonly terms: TermIndex,
  ) {}

  /** Undefined in a document that is struck. */
  valueAt(position: number): IndexedValue | undefined {
    const { all } = this.terms;
    const document = this.home.documents[documentAt(all, position)];
    const section = sectionAt(all, position);
    return (
      document && {
        document,
        section,
        field: document.file.fields[all.valueFields[section]],
        page: all.valuePages[section] || null,
        length: all.valueLengths[section],
        start: all.sectionStarts[section],
        end: all.sectionStarts[section + 1],
      }
    );
  }

  textOf({ document, section }: IndexedValue, schema: Schema): string {
    const { all } = this.terms;
    const before = countUpTo(all.sectionStarts, all.documentStarts[document.number] - 1);
    return schema.indexedBy(this.analyzer, document.values)[section - before].text;
  }

  /** Those of the spans that lie in one document. */
  within({ number }: SearchDocument, spans: Spans): Spans {
    if (spans.starts.length === 0) return spans;
    const { documentStarts } = this.terms.all;
    const cut = ({ starts, ends }: Spans): Spans => {
      const [from, to] = [number, number + 1].map((document) =>
        countUpTo(starts, (documentStarts.at(document) ?? Infinity) - 1),
      );
      return { starts: starts.subarray(from, to), ends: ends.subarray(from, to) };
    };
    return { ...cut(spans), words: spans.words && cut(spans.words) };
  }
}

const groups = new WeakMap<IndexedSegment, FieldGroup[]>();

export function fieldGroupsOf(home: IndexedSegment): FieldGroup[] {
  const known =
    groups.get(home) ?? [...home.segment.fields].map(([analyzer, terms]) => new FieldGroup(home, analyzer, terms));
  groups.set(home, known);
  return known;
}
