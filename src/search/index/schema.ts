import type { DocumentInfo } from '../../page/document/document-info';
import type { Analyzer } from '../analysis/tokenizer';
import type { FieldValue } from '../segments/segment';
import type { FieldSettings, SearchSettings } from './settings';

export const BODY = 'text';
export const BOOKMARK = 'bookmark';
/** The name by which queries and settings know the text of attachments. A custom metadata key may have it too. */
export const ATTACHMENT = 'attachment';
/** The field that holds the text of attachments. No metadata key can take its place, since `fieldKey` leaves no space. */
export const ATTACHED_TEXT = 'attached text';
/** The fields that hold words, and their weights in ranking. */
const WEIGHTS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    text: 1,
    name: 2,
    path: 1,
    folder: 0.5,
    title: 3,
    author: 2,
    subject: 1.5,
    keywords: 2,
    creator: 0.2,
    producer: 0.2,
    bookmark: 1.5,
    annotation: 1,
    form: 1,
    font: 0.1,
  }),
);
export const WORD_FIELDS = [...WEIGHTS.keys()];
/** The fields whose words lie on a page. */
export const PAGE_FIELDS = [BODY, BOOKMARK, 'annotation', 'form'];
/** The fields that hold numbers, dates, flags and places. */
export const VALUE_FIELDS = ['created', 'modified', 'year', 'pages', 'size', 'is', 'page', 'region', 'geo'];
const INFO_FIELDS = ['Title', 'Author', 'Subject', 'Keywords', 'Creator', 'Producer'];
const INFO_DATES = ['CreationDate', 'ModDate'];
/** XMP's counterparts of the Info keys. They add to those fields where they say something else. */
const XMP_FIELDS: Readonly<Record<string, string>> = {
  'dc:title': 'title',
  'dc:creator': 'author',
  'dc:description': 'subject',
  'dc:subject': 'keywords',
  'pdf:Keywords': 'keywords',
  'pdf:Producer': 'producer',
  'xmp:CreatorTool': 'creator',
  'xap:CreatorTool': 'creator',
  'pdf:Author': 'author',
  'pdf:Title': 'title',
};
/** Identifiers, dates and format tags, which would match words such as "application" in every file. */
const XMP_BOOKKEEPING =
  /^(xmpMM|xapMM|pdfaid|pdfuaid|pdfxid|illustrator):|Date$|:(format|date|type|PDFVersion|Trapped)$/;

/** The form in which field names are compared. */
export function fieldKey(name: string): string {
  return name.toLowerCase().replace(/[\s-]/g, '_');
}

function hasAsWholeWords(text: string, part: string): boolean {
  const spaced = (words: string): string => ` ${words.replace(/[^\p{L}\p{N}]+/gu, ' ').trim()} `;
  return text.includes(part) && spaced(text).includes(spaced(part));
}

/** The fields, as the settings name, weigh and analyse them. */
export class Schema {
  readonly #settings: ReadonlyMap<string, FieldSettings>;
  readonly #renamed = new Map<string, string>();

  constructor(readonly settings: SearchSettings) {
    this.#settings = new Map(Object.entries(settings.fields).map(([field, given]) => [fieldKey(field), given]));
    for (const [field, { name }] of this.#settings) if (name) this.#renamed.set(fieldKey(name), field);
  }

  /** The built-in name of the field that a query means. A renamed field still answers to its built-in name. */
  resolve(name: string): string {
    return this.#renamed.get(fieldKey(name)) ?? fieldKey(name);
  }

  nameOf(field: string): string {
    return this.#settingsOf(field)?.name ?? (field === ATTACHED_TEXT ? ATTACHMENT : field);
  }

  weightOf(field: string): number {
    return this.#settingsOf(field)?.weight ?? WEIGHTS.get(field) ?? 1;
  }

  analyzerOf(field: string): Analyzer {
    return field !== BODY && this.#settings.get(field)?.split === false ? 'keyword' : this.settings.analyzer;
  }

  /** The analyzers that the fields other than the body use. */
  get analyzers(): Analyzer[] {
    return [...new Set([this.settings.analyzer, ...[...this.#settings.keys()].map((field) => this.analyzerOf(field))])];
  }

  /** A fingerprint of the settings that decide what a segment holds. */
  get format(): string {
    const fields = [...this.#settings.keys()]
      .sort()
      .map((field) => [field, this.isIndexed(field), this.analyzerOf(field)]);
    const { analyzer, allMetadata } = this.settings;
    return JSON.stringify([
      analyzer,
      allMetadata,
      fields.filter(([, isIndexed, fieldAnalyzer]) => !allMetadata || !isIndexed || fieldAnalyzer !== analyzer),
    ]);
  }

  indexedBy(analyzer: Analyzer, values: readonly FieldValue[]): FieldValue[] {
    return values.filter(({ field }) => this.isIndexed(field) && this.analyzerOf(field) === analyzer);
  }

  isIndexed(field: string): boolean {
    return this.#settingsOf(field)?.indexed !== false;
  }

  isStored(field: string): boolean {
    return this.#settingsOf(field)?.stored !== false;
  }

  /**
   * Whether words without a field are looked for in this field. By default `path` is left out: it repeats `folder` and
   * `name`. The text of attachments is always left out.
   */
  isDefault(field: string): boolean {
    return this.#settings.get(field)?.default ?? (field !== 'path' && field !== ATTACHED_TEXT);
  }

  valuesOf(path: string, info: DocumentInfo, fonts: readonly string[]): FieldValue[] {
    const values: FieldValue[] = [];
    const add = (field: string, text: string, page: number | null = null): void => {
      if (text.trim()) values.push({ field, text: text.replace(/[\s\p{Cc}]+/gu, ' ').trim(), page });
    };
    const addMetadata = (name: string, standard: string | undefined, text: string): void => {
      const key = fieldKey(name);
      const field = standard ?? (WEIGHTS.has(key) || VALUE_FIELDS.includes(key) ? `info_${key}` : key);
      const known = values.some((value) => value.field === field && hasAsWholeWords(value.text, text));
      if (!known && (standard || this.settings.allMetadata || this.#settings.has(field))) add(field, text);
    };
    const slash = path.lastIndexOf('/');
    add('name', path.slice(slash + 1));
    add('folder', path.slice(0, Math.max(slash, 0)));
    add('path', path);
    for (const [key, text] of Object.entries(info.properties)) {
      if (!INFO_DATES.includes(key)) addMetadata(key, INFO_FIELDS.includes(key) ? key.toLowerCase() : undefined, text);
    }
    for (const [name, texts] of Object.entries(info.xmp)) {
      if (XMP_BOOKKEEPING.test(name)) continue;
      const standard = Object.hasOwn(XMP_FIELDS, name) ? XMP_FIELDS[name] : undefined;
      for (const text of texts) addMetadata(name.slice(name.indexOf(':') + 1), standard, text);
    }
    for (const { text, page } of info.bookmarks) add(BOOKMARK, text, page);
    for (const { text, page } of info.annotations) add('annotation', text, page);
    for (const { text, page } of info.formValues) add('form', text, page);
    for (const font of fonts) add('font', font);
    return values;
  }

  #settingsOf(field: string): FieldSettings | undefined {
    return this.#settings.get(field === ATTACHED_TEXT ? ATTACHMENT : field);
  }
}
