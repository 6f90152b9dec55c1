/** Indexes one document, as a segment of its own. */
import { NO_ATTACHED_TEXTS } from '../../page/document/attached-text';
import { total } from '../../page/statistics';
import { findDefinitions } from '../analysis/definitions';
import { detectLanguage } from '../analysis/function-words';
import type { Language } from '../analysis/languages';
import type { Analyzer } from '../analysis/tokenizer';
import { bytesOfInts } from '../postings/bytes';
import { Dictionary } from '../postings/dictionary';
import { encodeLayout } from '../postings/postings';
import { PostingsWriter, type StoredText, type WrittenPostings } from '../postings/postings-writer';
import { signFilterOf } from '../postings/sign-filter';
import { jsonBytes, packParts, perDocumentParts } from '../segments/parts';
import { ATTACHED_INDEX, BODY_INDEX, type DocumentFile, type DocumentRow, type FieldValue } from '../segments/segment';
import type { ContentFacts } from './document';
import { ATTACHED_TEXT, BODY, type Schema } from './schema';
import { signpostsOf } from './signposts';

/** Positions left empty between a document's field values, so that no phrase runs from one into the next. */
const VALUE_GAP = 100;
/** The number before a bookmark's title, which nobody types. */
const SECTION_NUMBER = /^(\d+|[A-Z](?=[.\s]))(\.\d+)*\.?\s/;

export function writeDocument(
  file: DocumentFile,
  facts: ContentFacts,
  pages: readonly StoredText[],
  schema: Schema,
  attached = NO_ATTACHED_TEXTS,
): Uint8Array {
  const { info, fonts, scanned, recognized } = facts;
  const values = schema.valuesOf(file.path, info, fonts);
  const attachedValues = attached.texts.map(({ text }): FieldValue => ({ field: ATTACHED_TEXT, text, page: null }));
  const fields = [...new Set([...values, ...attachedValues].map(({ field }) => field))].filter((field) =>
    schema.isIndexed(field),
  );
  const lengths = fields.map(() => 0);
  const writer = new PostingsWriter(schema.analyzerOf(BODY));
  writer.addPages(pages);
  const body = writer.finish();
  const indexAs = (name: string, analyzer: Analyzer, candidates: readonly FieldValue[]): Record<string, Uint8Array> => {
    const indexedValues = schema.indexedBy(analyzer, candidates);
    const [written, words] = indexValues(indexedValues, analyzer);
    const valueFields = indexedValues.map(({ field }) => fields.indexOf(field));
    valueFields.forEach((field, i) => (lengths[field] += words[i]));
    const valuePages = indexedValues.map(({ page }) => page ?? 0);
    const valueLengths = indexedValues.map(({ text }, i) => words[i] - Number(SECTION_NUMBER.test(text)));
    return partsOf(name, { ...written, layout: { ...written.layout, valueFields, valuePages, valueLengths } });
  };
  const ofFields = [
    ...schema.analyzers.map((analyzer) => indexAs(analyzer, analyzer, values)),
    indexAs(ATTACHED_INDEX, schema.analyzerOf(ATTACHED_TEXT), attachedValues),
  ];
  const language = languageOf(body);
  const row: DocumentRow = {
    ...file,
    pages: info.pages,
    words: body.layout.sectionStarts.at(-1) ?? 0,
    fields,
    lengths,
    title: values.find(({ field }) => field === 'title')?.text,
    language: language === 'english' ? undefined : language,
    created: info.created ?? undefined,
    modified: info.modified ?? undefined,
    location: info.location ?? undefined,
    encrypted: info.encrypted || undefined,
    tagged: info.tagged || undefined,
    hasForm: info.hasForm || undefined,
    scanned: scanned || undefined,
    recognized: recognized.length || undefined,
    hasAttachmentGap: attached.gap !== null || undefined,
  };
  const stored = values.map(({ field, text, page }) => (page === null ? [field, text] : [field, text, page]));
  return packParts({
    table: jsonBytes({ rows: [row], analyzers: schema.analyzers }),
    ...perDocumentParts('values', [jsonBytes(stored)]),
    ...perDocumentParts('signs', [bytesOfInts(pages.flatMap(({ text }) => signFilterOf(text)))]),
    ...perDocumentParts('definitions', [jsonBytes(findDefinitions(pages.map(({ text }) => text)))]),
    ...perDocumentParts('signposts', [jsonBytes(schema.isStored(BODY) ? signpostsOf(facts.sections, pages) : [])]),
    ...partsOf(BODY_INDEX, body),
    ...Object.fromEntries(ofFields.flatMap((parts) => Object.entries(parts))),
  });
}

function languageOf({ entries, keys }: WrittenPostings): Language {
  const dictionary = new Dictionary(Int32Array.from(entries), keys);
  const encoder = new TextEncoder();
  return detectLanguage((word) => total(dictionary.find(encoder.encode(word)), (entry) => dictionary.countOf(entry)));
}

/** Indexes field values. Also returns the number of words in each. */
function indexValues(values: readonly FieldValue[], analyzer: Analyzer): [WrittenPostings, number[]] {
  const writer = new PostingsWriter(analyzer, VALUE_GAP);
  for (const { text } of values) writer.add({ text, softBreaks: [] });
  const written = writer.finish();
  const { sectionStarts } = written.layout;
  return [
    written,
    values.map((_, i) => sectionStarts[i + 1] - sectionStarts[i] - (i + 1 < values.length ? VALUE_GAP : 0)),
  ];
}

function partsOf(
  name: string,
  { entries, keys, documents, positions, layout }: WrittenPostings,
): Record<string, Uint8Array> {
  return {
    [`${name}.entries`]: bytesOfInts(entries),
    [`${name}.keys`]: keys,
    [`${name}.documents`]: documents,
    [`${name}.positions`]: positions,
    ...perDocumentParts(`${name}.layouts`, [encodeLayout(layout)]),
  };
}
