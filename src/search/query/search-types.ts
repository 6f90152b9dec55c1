/** What a search takes and gives. It is all plain data, and crosses threads as it is. Pages count from 1. */
import type { QueryProblem } from './syntax';

export const SORT_KEYS = ['relevance', 'hits', 'name', 'created', 'modified', 'pages', 'size', 'distance'] as const;
export type SortKey = (typeof SORT_KEYS)[number];

export const SYNTAXES = ['query', 'literal', 'regex', 'question'] as const;
export type Syntax = (typeof SYNTAXES)[number];

/** The ways in which a loose query is read, in the order in which they are tried. */
export const READINGS = ['path', 'query', 'text', 'inside-words', 'question'] as const;
export type Reading = (typeof READINGS)[number];

export interface QueryOptions {
  readonly query: string;
  /** The query language, which is the default, or exact text, one regular expression, or a question. */
  readonly syntax?: Syntax;
  /** For exact text and regular expressions: whether a match must not begin or end inside a word. */
  readonly wholeWords?: boolean;
  /** For the query language: whether other spellings match too, and other readings are tried. */
  readonly loose?: boolean;
  /** For a loose query: whether it may be read as a question, if it looks like one or finds nothing otherwise. */
  readonly mayAsk?: boolean;
  /** For a loose query: the only reading to try. */
  readonly readAs?: Reading;
  readonly matchCase?: boolean;
  /** Whether the last word also matches the words that begin with it. */
  readonly prefix?: boolean;
  readonly scope?: 'file' | 'page';
}

export interface SearchRequest extends QueryOptions {
  /** Facet values that a file must have. With any, the query may be empty. */
  readonly filters?: readonly FacetFilter[];
  readonly sort?: SortKey;
  readonly reverse?: boolean;
  readonly offset?: number;
  readonly limit?: number;
  /** How many hits, and how many passages, of each file to give. */
  readonly hits?: number;
  readonly facets?: readonly string[];
  readonly facetLimit?: number;
  readonly explain?: boolean;
}

export interface FacetFilter {
  readonly field: string;
  readonly value: string;
}

export interface SearchResult {
  /** The number of all matching files, and not only of those in `files`. */
  readonly total: number;
  /** Set if the total and the facets may count a file twice, since a remote index has too many matches to check. */
  readonly isUpperBound?: true;
  readonly files: readonly FileResult[];
  readonly facets: Readonly<Record<string, readonly FacetValue[]>>;
  readonly problems: readonly QueryProblem[];
  /** For a loose query: the reading that gave the results. */
  readonly readAs?: Reading;
  /** When nothing matches: a query with likelier spellings that does. */
  readonly didYouMean?: string;
  /** Why files of a remote index may be missing. */
  readonly gaps?: readonly string[];
  /** For a question, with search by meaning switched on. */
  readonly meaning?: MeaningState;
  /** For a question: the files with pages that are only pictures, if the answer may well be there. */
  readonly pictures?: readonly PictureFile[];
}

/** Whether meaning had a part in an answer. `done` and `total` count the pages that have their vectors. */
export type MeaningState =
  | { readonly kind: 'used' }
  | { readonly kind: 'preparing'; readonly done: number; readonly total: number }
  | { readonly kind: 'failed'; readonly problem: string };

export interface PictureFile {
  readonly id: string;
  readonly path: string;
  /** How many of its pages wait for text recognition. */
  readonly pages: number;
}

/** How well a file's best page answers a question. */
export interface AnswerFit {
  /** False if the page has little of the question, in words or in meaning. */
  readonly isLikely: boolean;
  /** The question's words that the file lacks altogether. */
  readonly missing: readonly string[];
}

export interface FileResult {
  readonly id: string;
  readonly path: string;
  /** Changes when the file's text does. */
  readonly contentKey: string;
  readonly title?: string;
  readonly pages: number;
  readonly score: number;
  readonly hitCount: number;
  /** How many of the hits are in the pages' text. The viewer counts only those. */
  readonly textHitCount: number;
  /** The fields that have hits. */
  readonly fields: readonly string[];
  readonly distanceKm?: number;
  /** The first hits, in the order of the pages. */
  readonly hits: readonly Hit[];
  readonly passageCount: number;
  /** The best passages, best first. */
  readonly passages: readonly Passage[];
  /** Set for a question. */
  readonly answer?: AnswerFit;
  readonly explanation?: readonly ScorePart[];
  /** For a file in a remote index: that index's address, and the name of the folder that it was published from. */
  readonly source?: { readonly index: string; readonly folder: string };
  /** Set if the hits were counted on only some of its pages. */
  readonly hasMoreHits?: true;
}

export interface Hit {
  /** The hit's number among the file's hits, from 0. */
  readonly index: number;
  /** The hit's number on its page. Set for a remote file, whose `index` counts only the pages that were fetched. */
  readonly indexOnPage?: number;
  /** The page of the hit. Null for a field of the whole file, such as the title. */
  readonly page: number | null;
  /** The page's number as it is printed. */
  readonly label?: string;
  /** The titles of the headings above the hit, outermost first. */
  readonly section?: readonly string[];
  readonly field: string;
  /** The name of the attached file that it is in. The snippet then begins with that name and a colon. */
  readonly attachment?: string;
  /** Whether the hit is in the text of a page, and so can be highlighted. */
  readonly inText: boolean;
  /** Set if the page's text comes from OCR. */
  readonly ocr?: true;
  /** For a hit in the text: the stretch of its page's text that matches, or that answers a question. */
  readonly range?: readonly [from: number, to: number];
  readonly snippet: string;
  readonly marks: readonly (readonly [start: number, end: number])[];
}

/** A page, shown by its best hit, or a hit in a field. */
export interface Passage extends Hit {
  readonly score: number;
}

/** A stretch of a page's text, in `reading` mode, that belongs to a hit. */
export interface PageMark {
  readonly hit: number;
  readonly start: number;
  readonly end: number;
}

export interface FacetValue {
  readonly value: string;
  readonly count: number;
}

export type ScorePart = TermScore | ClosenessScore | PassageScore | AnswerScore;

/** The kinds of evidence by which pages are ranked. */
export type Signal = 'words' | 'nearness' | 'phrase' | 'heading' | 'prominence' | 'spelling';

/** What one signal of the file's best passage adds. That is a page, or a field such as the title. */
export interface PassageScore {
  readonly kind: 'passage';
  readonly page: number | null;
  readonly field?: string;
  readonly signal: Signal;
  readonly score: number;
}

/** What one kind of evidence adds to the score of a file that answers a question. */
export interface AnswerScore {
  readonly kind: 'answer';
  readonly evidence: 'text' | 'name' | 'cover' | 'page' | 'meaning';
  readonly score: number;
}

/** `score` is `boost × weight × rarity × saturation`. */
export interface TermScore {
  readonly kind: 'term';
  readonly term: string;
  readonly field: string;
  readonly score: number;
  readonly boost: number;
  readonly weight: number;
  /** `ln(1 + (files - matchingFiles + 0.5) / (matchingFiles + 0.5))` */
  readonly rarity: number;
  readonly matchingFiles: number;
  readonly files: number;
  /** `frequency / (frequency + 1.2 × lengthFactor)` */
  readonly saturation: number;
  readonly frequency: number;
  /** `0.25 + 0.75 × length / averageLength` */
  readonly lengthFactor: number;
  readonly length: number;
  readonly averageLength: number;
}

/** What a file gains by having a fuzzy or half-typed word as it was written, or nearly so. */
export interface ClosenessScore {
  readonly kind: 'closeness';
  readonly term: string;
  readonly exact: boolean;
  readonly score: number;
}

export interface Completion {
  readonly kind: 'field' | 'word' | 'value';
  readonly label: string;
  /** The whole query with the completion made. */
  readonly query: string;
}

/** A file's title, or a heading or caption in it, as "Go to Anything" lists it. */
export interface Destination {
  readonly id: string;
  readonly path: string;
  readonly kind: 'title' | 'heading' | 'caption';
  readonly text: string;
  readonly page: number;
  /** Where it begins in the page's text. */
  readonly offset: number;
}
