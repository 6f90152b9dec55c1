import type { Analyzer } from '../analysis/tokenizer';
import type { IndexedSegment, SearchDocument } from '../index/document';
import { ATTACHED_TEXT, type Schema } from '../index/schema';
import { countUpTo, sectionAt } from '../postings/postings';
import { documentAt, type TermIndex } from '../segments/term-index';
import type { Spans } from './spans';

/** One value of a field, without its text. */
export interface IndexedValue {
  readonly document: SearchDocument;
  readonly section: number;
  readonly field: string;
  readonly page: number | null;
  /** The value's length in words, without the number before a title. */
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

  /** Whether a clause on this field can match here. Null stands for the default fields. */
  mayHold(field: string | null): boolean {
    return (field === ATTACHED_TEXT) === (this.terms === this.home.segment.attached);
  }

  /** The field value at a position. Undefined if its document has been deleted. */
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

  /** A value's text, and the name of its attachment if it is one. */
  read({ document, section, field }: IndexedValue, schema: Schema): { text: string; name?: string } {
    const { all } = this.terms;
    const before = countUpTo(all.sectionStarts, all.documentStarts[document.number] - 1);
    const values =
      field === ATTACHED_TEXT ? document.content.attachedTexts() : schema.indexedBy(this.analyzer, document.values);
    return values[section - before];
  }

  /** Those of the spans that lie in one document. */
  within({ number }: SearchDocument, spans: Spans): Spans {
    if (spans.starts.length === 0) return spans;
    const { documentStarts } = this.terms.all;
    const cut = ({ starts, ends }: Spans): Spans => {
      const spansBefore = (document: number): number =>
        countUpTo(starts, (documentStarts.at(document) ?? Infinity) - 1);
      const from = spansBefore(number);
      const to = spansBefore(number + 1);
      return { starts: starts.subarray(from, to), ends: ends.subarray(from, to) };
    };
    return { ...cut(spans), words: spans.words && cut(spans.words) };
  }
}

const groups = new WeakMap<IndexedSegment, FieldGroup[]>();

export function fieldGroupsOf(home: IndexedSegment): FieldGroup[] {
  const known = groups.get(home);
  if (known) return known;
  const { fields, attached } = home.segment;
  const made = [...fields].map(([analyzer, terms]) => new FieldGroup(home, analyzer, terms));
  // The first analyzer is the index's own, which also splits the attachments.
  made.push(new FieldGroup(home, made[0].analyzer, attached));
  groups.set(home, made);
  return made;
}
