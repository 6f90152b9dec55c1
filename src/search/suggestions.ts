import MiniSearch from 'minisearch';
import { fold } from './analysis/fold';
import { isUnspaced, wordsOf } from './analysis/tokenizer';
import { ATTACHMENT, BODY, VALUE_FIELDS } from './index/schema';
import type { SearchIndex } from './index/search-index';
import { attachedTerms, countWords, type TermsOf } from './index/vocabulary';
import { findSimilar } from './postings/fuzzy';
import type { Budget } from './query/budget';
import { FLAGS } from './query/filters';
import { planQuery, withFieldsOf } from './query/query-plan';
import type { Query } from './query/syntax';
import { search } from './search';
import type { Completion, SearchRequest } from './query/search-types';

const MAX_COMPLETIONS = 8;
/** How many characters at the end of a query are searched for the word being typed. */
const TAIL_LENGTH = 200;
/** Only words of these lengths get a spelling correction. */
const MIN_CORRECTED_LENGTH = 3;
const MAX_CORRECTED_LENGTH = 40;
/** A shorter word is corrected by one edit at most. */
const MIN_LENGTH_FOR_TWO_EDITS = 5;
/** The word being typed at the end of a query, and the field before it. */
const TAIL = /(?:(?<![^\s(+!-])([\p{L}_][\p{L}\p{N}_.]*):["(]?)?([\p{L}\p{N}]*)$/u;

const encoder = new TextEncoder();

/** Completes the field name, word or field value at the end of a query. */
export class Completer {
  /** The words of each field, ranked by MiniSearch; made for a field when it is first completed. */
  readonly #fieldWords = new Map<string, MiniSearch<{ id: number; text: string }>>();
  #version = -1;

  constructor(private readonly index: SearchIndex) {}

  complete(query: string): Completion[] {
    const { schema } = this.index;
    const [, name, typed] = TAIL.exec(query.slice(-TAIL_LENGTH)) as unknown as [string, string | undefined, string];
    const field = name === undefined ? BODY : schema.resolve(name);
    const start = fold(typed);
    const offer = (kind: Completion['kind'], label: string): Completion => ({
      kind,
      label,
      query: query.slice(0, query.length - typed.length) + label,
    });
    const { fields, hasAttachedText } = this.index;
    if (field === ATTACHMENT && hasAttachedText) return this.#attachedWords(start).map((word) => offer('value', word));
    if (field !== BODY) return this.#values(field, start).map((value) => offer('value', value));
    if (start.length < 2 || isUnspaced(start)) return [];
    const offered = [...new Set([...fields, ...(hasAttachedText ? [ATTACHMENT] : [])])];
    const names = name === undefined ? offered.map((known) => schema.nameOf(known)) : [];
    return [
      ...names.filter((known) => known.toLowerCase().startsWith(start)).map((known) => offer('field', `${known}:`)),
      ...this.#words(start).map((word) => offer('word', word)),
    ].slice(0, MAX_COMPLETIONS);
  }

  #attachedWords(start: string): string[] {
    const isOffered = start.length >= 2 && !isUnspaced(start) && this.index.schema.isStored(ATTACHMENT);
    return isOffered ? this.#words(start, attachedTerms) : [];
  }

  #words(start: string, termsOf?: TermsOf): string[] {
    const bytes = encoder.encode(start);
    return [...countWords(this.index, (dictionary) => dictionary.findPrefix(bytes), termsOf)]
      .filter(([word]) => word !== start && !word.includes(' '))
      .sort(([a, countOfA], [b, countOfB]) => countOfB - countOfA || (a < b ? -1 : 1))
      .slice(0, MAX_COMPLETIONS)
      .map(([word]) => word);
  }

  #values(field: string, start: string): string[] {
    if (field === 'is') return [...FLAGS.keys()].filter((flag) => flag.startsWith(start) && flag !== start);
    const { schema } = this.index;
    if (start === '' || VALUE_FIELDS.includes(field) || !schema.isStored(field) || !schema.isIndexed(field)) return [];
    const words = this.#wordsOf(field)
      .autoSuggest(start)
      .flatMap(({ terms }) => terms);
    return [...new Set(words)].filter((word) => word !== start).slice(0, MAX_COMPLETIONS);
  }

  #wordsOf(field: string): MiniSearch<{ id: number; text: string }> {
    if (this.#version !== this.index.version) this.#fieldWords.clear();
    this.#version = this.index.version;
    let words = this.#fieldWords.get(field);
    if (!words) {
      words = new MiniSearch({ fields: ['text'], tokenize: (text) => wordsOf(text, 'standard'), processTerm: fold });
      words.addAll(this.index.documents.map((document, id) => ({ id, text: document.textsOf(field).join('\n') })));
      this.#fieldWords.set(field, words);
    }
    return words;
  }
}

/** The query with each unknown word replaced by the commonest of the nearest known ones, if that finds something. */
export function didYouMean(index: SearchIndex, request: SearchRequest, budget: Budget): string | undefined {
  if ((request.syntax ?? 'query') !== 'query') return undefined;
  const correct = (word: string, termsOf?: TermsOf): string => {
    const folded = fold(word);
    if (word.length < MIN_CORRECTED_LENGTH || word.length > MAX_CORRECTED_LENGTH) return word;
    const maxEdits = word.length < MIN_LENGTH_FOR_TWO_EDITS ? 1 : 2;
    for (let edits = 0; edits <= maxEdits; edits++) {
      budget.check();
      const near = countWords(
        index,
        (dictionary) =>
          edits === 0 ? dictionary.find(encoder.encode(folded)) : findSimilar(dictionary, folded, edits).keys(),
        termsOf,
      );
      const best = [...near].sort(([a, countOfA], [b, countOfB]) => countOfB - countOfA || (a < b ? -1 : 1)).at(0);
      if (best) return edits === 0 ? word : best[0];
    }
    return word;
  };
  let text = request.query;
  const visit = (query: Query): void => {
    // Terms are corrected from the last to the first, so that the offsets of the earlier terms hold.
    if ('clauses' in query) query.clauses.toReversed().forEach(visit);
    else if (query.type === 'boost') visit(query.clause);
    else if ((query.type === 'word' && !query.edits) || query.type === 'phrase') {
      const written = text.slice(query.at, query.end);
      const field = index.schema.resolve(query.field ?? '');
      if (VALUE_FIELDS.includes(field) || /[*?]/.test(written)) return;
      const isAttached = field === ATTACHMENT && index.hasAttachedText;
      const corrected = (word: string): string => correct(word, isAttached ? attachedTerms : undefined);
      text = text.slice(0, query.at) + written.replace(/[\p{L}\p{M}]+/gu, corrected) + text.slice(query.end);
    }
  };
  const { tree } = withFieldsOf(index, planQuery({ query: text }).readings[0]);
  if (tree) visit(tree);
  if (text === request.query) return undefined;
  return search(index, { ...request, query: text, limit: 0, facets: [] }, budget).total > 0 ? text : undefined;
}
