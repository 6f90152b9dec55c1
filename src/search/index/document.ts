import type { DocumentInfo } from '../../page/document-info';
import type { Section } from '../../page/structure-model';
import type { Analyzer } from '../analysis/tokenizer';
import { Postings } from './postings';
import { PostingsWriter, type StoredText } from './postings-writer';
import type { FieldValue, Schema } from './schema';
import type { WordBox } from './word-boxes';

/** Positions left empty between a document's field values, so that no phrase runs from one into the next. */
const VALUE_GAP = 100;

/** What is known of a PDF without its pages' words. Pages count from 1. */
export interface ContentFacts {
  readonly info: DocumentInfo;
  /** Each page's number as it is printed. */
  readonly labels: readonly string[];
  readonly sections: readonly Section[];
  readonly fonts: readonly string[];
  /** Whether most of its pages are pictures of text. */
  readonly scanned: boolean;
  /** The pages whose text comes from text recognition. */
  readonly recognized: readonly number[];
}

/** What was read from a PDF's bytes, whatever the file is called. */
export interface Content extends ContentFacts {
  /** The words of the pages, a section for each. */
  readonly body: Postings;
  text(page: number): StoredText;
  wordBoxes(page: number): readonly WordBox[];
}

/** The values of a document's fields that share an analyzer, a section for each. */
export interface FieldGroup {
  readonly analyzer: Analyzer;
  readonly values: readonly FieldValue[];
  /** Of each value, in words. */
  readonly lengths: readonly number[];
  readonly postings: Postings;
  /** Of the document. */
  readonly pageCount: number;
}

export interface DocumentFile {
  /** Whatever the caller knows the file by. */
  readonly id: string;
  /** Relative, with `/`. */
  readonly path: string;
  readonly size: number;
}

/** One PDF in the index. Its fields are analysed here, so that a rename or a change of field settings reads no PDF. */
export class SearchDocument {
  readonly values: readonly FieldValue[];
  readonly groups: readonly FieldGroup[];
  /** In words, by field. */
  readonly lengths = new Map<string, number>();

  constructor(
    readonly file: DocumentFile,
    readonly content: Content,
    schema: Schema,
  ) {
    this.values = schema.valuesOf(file.path, content.info, content.fonts);
    const indexed = this.values.filter(({ field }) => schema.isIndexed(field));
    const analyzers = new Set(indexed.map(({ field }) => schema.analyzerOf(field)));
    this.groups = [...analyzers].map((analyzer) =>
      this.#analyze(
        indexed.filter(({ field }) => schema.analyzerOf(field) === analyzer),
        analyzer,
      ),
    );
    this.lengths.set('text', content.body.sectionStarts.at(-1) ?? 0);
  }

  textsOf(field: string): string[] {
    return this.values.filter((value) => value.field === field).map(({ text }) => text);
  }

  #analyze(values: readonly FieldValue[], analyzer: Analyzer): FieldGroup {
    const writer = new PostingsWriter(analyzer, VALUE_GAP);
    for (const { text } of values) writer.add({ text, softBreaks: [] });
    const postings = new Postings(writer.finish());
    const { sectionStarts } = postings;
    const lengths = values.map(
      (_, i) => sectionStarts[i + 1] - sectionStarts[i] - (i + 1 < values.length ? VALUE_GAP : 0),
    );
    values.forEach(({ field }, i) => this.lengths.set(field, (this.lengths.get(field) ?? 0) + lengths[i]));
    return { analyzer, values, lengths, postings, pageCount: this.content.info.pages };
  }
}
