/** What an index stores of a file: enough to rank and show its passages, and to make its document again. */
import { Failure } from '../page/failure';
import type { PageLayout } from '../page/structure-model';
import type { ContentFacts } from '../search/index/document';
import { writeDocument } from '../search/index/document-writer';
import { SearchIndex } from '../search/index/search-index';
import type { SearchSettings } from '../search/index/settings';
import type { StoredText } from '../search/postings/postings-writer';
import { inMemory } from '../search/segments/parts';
import { Segment, type DocumentFile } from '../search/segments/segment';
import { MAX_NESTED } from './mapping';

const EMPTY_PAGE: StoredText = { text: '', softBreaks: [], continuations: [], zones: [] };
const NO_LAYOUT: PageLayout = { blocks: [], tables: [], hidden: [] };

export interface FileHead {
  /** The name under which its folder was published. */
  readonly folder: string;
  readonly file: DocumentFile;
  /** A digest that changes whenever anything that the document is made from changes. */
  readonly stamp: string;
  readonly facts: ContentFacts;
  /** The number of words on all the file's pages. */
  readonly words: number;
}

/** An index of one file, of which only some pages may be at hand. */
export class PartialIndex extends SearchIndex {
  constructor(
    private readonly head: FileHead,
    pages: ReadonlyMap<number, StoredText>,
    settings: SearchSettings,
  ) {
    const { facts, file } = head;
    if (!(facts.info.pages <= MAX_NESTED)) throw new Failure('damaged', 'it states too many pages');
    const text = (page: number): StoredText => pages.get(page) ?? EMPTY_PAGE;
    super(settings, () => ({ ...facts, text, wordBoxes: () => [], layout: () => NO_LAYOUT, attachedTexts: () => [] }));
    const all = Array.from({ length: facts.info.pages }, (_, i) => text(i + 1));
    this.add(new Segment(inMemory(writeDocument(file, facts, all, this.schema))));
  }

  override get averagePageLength(): number {
    return this.head.words / this.head.facts.info.pages || 1;
  }
}

/** A facet's value, in the one field that holds those of all facets. */
export function facetTerm(field: string, value: string): string {
  return `${field}\u0001${value}`;
}

/** Throws if the settings change how text is analyzed, because all readers of a remote index share one analysis. */
export function refuseOwnAnalysis({ analyzer, stemming, stopWords, fields }: SearchSettings): void {
  const hasStopWords = typeof stopWords === 'string' ? stopWords !== 'none' : stopWords.length > 0;
  const hasOwnFields = Object.values(fields).some(({ split, indexed, stored }) =>
    [split, indexed, stored].includes(false),
  );
  const differing = {
    analyzer: analyzer !== 'standard',
    stemming: stemming !== 'none',
    stopWords: hasStopWords,
    'fields with split, indexed or stored off': hasOwnFields,
  };
  const [setting] = Object.entries(differing).find(([, differs]) => differs) ?? [];
  if (setting) throw new Failure('usage', `a remote index cannot follow the setting pdfLoupe.search.${setting}`);
}
