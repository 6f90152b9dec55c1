/** A query's tree in OpenSearch's query DSL: one query for the files that match, and one that ranks their pages. */
import { isFailure } from '../page/failure';
import { ATTACHMENT, BODY, PAGE_FIELDS, VALUE_FIELDS, WORD_FIELDS } from '../search/index/schema';
import { CUSTOM_VALUES, customRangeKind, valueOf } from '../search/query/filters';
import { isExact, withFieldsOf, type Fields, type QueryReading } from '../search/query/query-plan';
import type { QueryOptions } from '../search/query/search-types';
import {
  combinedBoost,
  isPlace,
  leavesOf,
  ANY_CHARACTERS,
  type Leaf,
  type Query,
  type QueryProblem,
} from '../search/query/syntax';
import { parseCircle, type Circle } from '../search/query/values';
import { questionQueries } from './question-queries';
import { circleQuery, flagQuery, orderedQuery, pageQuery, rangeQuery } from './value-queries';
import { anyOf, boosted, Unsupported, wordQuery, type Dsl, type InField } from './word-queries';
import { foldedWords } from './words';

/** What a page gains by having a word in a heading or in prominent type, and the words in a row, beside having them at all. */
const PAGE_BOOSTS = { heading: 0.6, prominent: 0.2, neighbours: 0.5, phrase: 1, phraseInHeading: 2, across: 0.01 };
/** The most words of a query that are used for the phrase boosts. */
const MAX_PHRASE_WORDS = 12;

export interface Translation {
  /** The query for the matching files. Null if nothing can be searched for. */
  readonly files: Dsl | null;
  /**
   * The queries for use inside a nested query: the pages that have a hit, and all pages that help to show one, by their
   * score.
   */
  readonly pages: { readonly withHits: Dsl; readonly ranked: Dsl } | null;
  readonly problems: readonly QueryProblem[];
  readonly circles: readonly Circle[];
  /** What the query asks for and the index cannot search. */
  readonly gaps: readonly string[];
}

interface Scope {
  readonly boost: number;
  readonly negated: boolean;
  readonly place: Dsl | null;
  /** Whether the clause is tested against one page, inside a nested query. */
  readonly onPage: boolean;
}

/** Without `spellings`, a loose query's words are looked for only as they were typed. */
export function translate(index: Fields, reading: QueryReading, { spellings = true } = {}): Translation {
  if (reading.syntax === 'question') {
    const queries = questionQueries(reading.query);
    return { files: queries?.files ?? null, pages: queries, problems: [], circles: [], gaps: [] };
  }
  if (isExact(reading))
    throw new Unsupported(
      reading.syntax === 'regex' ? 'a regular expression over the text (--regex)' : 'exact text (--literal)',
    );
  if (reading.matchCase) throw new Unsupported('upper and lower case told apart (--match-case)');
  const gaps = attachmentGaps(index, reading);
  const { tree, problems: syntaxProblems } = withFieldsOf(index, reading);
  const problems = [...syntaxProblems];
  const translator = new Translator(index, reading, problems, spellings);
  const scope = { boost: 1, negated: false, place: null, onPage: false };
  const files = tree && (reading.scope === 'page' ? translator.byPage(tree, scope) : translator.query(tree, scope));
  return { files, pages: translator.pages, problems, circles: translator.circles, gaps };
}

/** A remote index holds no attachments. It refuses `attachment:`, unless that is also a metadata key of its files. */
function attachmentGaps({ fields, schema }: Fields, reading: QueryReading): string[] {
  const { fieldNames } = withFieldsOf({ fields, schema, hasAttachedText: true }, reading);
  if (!fieldNames.some((name) => schema.resolve(name) === ATTACHMENT)) return [];
  if (!fields.includes(ATTACHMENT))
    throw new Unsupported('attachment:, since the text of attachments is not published');
  return ['attachment: searched only the metadata key of that name, since the text of attachments is not published'];
}

export function onSomePage(query: Dsl, more?: object): Dsl {
  return { nested: { path: 'pages', query, score_mode: 'max', ...more } };
}

class Translator {
  readonly circles: Circle[] = [];
  /** The words that are looked for in the pages' text. */
  readonly #sought: { leaf: Leaf; inField: InField; scope: Scope }[] = [];
  /** With scope `page`: what a page must satisfy. */
  #pageTest: Dsl | null = null;

  constructor(
    private readonly index: Fields,
    private readonly options: QueryOptions,
    private readonly problems: QueryProblem[],
    private readonly spellings: boolean,
  ) {}

  get pages(): Translation['pages'] {
    if (this.#sought.length === 0) return null;
    const placed = (query: Dsl, { place, boost }: Scope): Dsl => ({
      bool: { must: query, filter: place ?? [], boost },
    });
    const inField = (field: string): Dsl[] =>
      this.#sought.map(({ inField: query, scope }) => placed(query(`pages.${field}`), scope));
    const textOf = (leaf: Leaf): string => ('text' in leaf ? foldedWords(leaf.text) : '');
    const words = this.#sought
      .map(({ leaf }) => textOf(leaf))
      .filter(Boolean)
      .slice(0, MAX_PHRASE_WORDS);
    const phrase = (field: string, phraseWords: readonly string[], boost: number): Dsl => ({
      match_phrase: { [`pages.${field}`]: { query: phraseWords.join(' '), boost } },
    });
    const inRow =
      words.length > 1
        ? [phrase('text', words, PAGE_BOOSTS.phrase), phrase('headings', words, PAGE_BOOSTS.phraseInHeading)]
        : [];
    // A phrase that runs onto another page needs both to be shown.
    const across = this.#pageTest ? [] : inField('bridges').map((query) => boosted(query, PAGE_BOOSTS.across));
    const filter = this.#pageTest ?? [];
    const rankingSignals = [
      ...inField('headings').map((query) => boosted(query, PAGE_BOOSTS.heading)),
      ...inField('prominent').map((query) => boosted(query, PAGE_BOOSTS.prominent)),
      ...words.slice(1).map((word, i) => phrase('text', [words[i], word], PAGE_BOOSTS.neighbours)),
      ...inRow,
    ];
    const query = { bool: { must: anyOf([...inField('text'), ...across]), should: rankingSignals, filter } };
    return {
      withHits: { bool: { must: anyOf(inField('text')), filter } },
      ranked: { function_score: { query, field_value_factor: { field: 'pages.weight' } } },
    };
  }

  /**
   * Translates a query with scope `page`. A nested query cannot see its file's fields, so clauses about the file must
   * be separate from those about the page, and joined to them by AND.
   */
  byPage(query: Query, scope: Scope): Dsl | null {
    const clauses = query.type === 'and' ? query.clauses : [query];
    const isOfPage = (leaf: Leaf): boolean => [null, BODY, 'page', 'region'].includes(this.#fieldOf(leaf));
    const ofPage = clauses.filter((clause) => leavesOf(clause).every(isOfPage));
    const ofFile = clauses.filter((clause) => !leavesOf(clause).some(isOfPage));
    const hasPagedField = leavesOf(query).some(
      (leaf) => !isOfPage(leaf) && PAGE_FIELDS.includes(this.#fieldOf(leaf) ?? ''),
    );
    if (hasPagedField || ofPage.length + ofFile.length < clauses.length)
      throw new Unsupported(
        '--scope page, for a query that has bookmark:, annotation: or form:, or another field under OR',
      );
    this.#pageTest = this.#all(ofPage, { ...scope, onPage: true });
    return allOf([this.#pageTest && onSomePage(this.#pageTest), this.#all(ofFile, scope)]);
  }

  query(query: Query, scope: Scope): Dsl | null {
    if (this.#isPlace(query)) return this.#all([query], scope);
    switch (query.type) {
      case 'and':
        return this.#all(query.clauses, scope);
      case 'or':
        return someOf(query.clauses.map((clause) => this.query(clause, scope)));
      case 'not':
        return noneOf(this.query(query.clause, { ...scope, negated: !scope.negated }));
      case 'boost':
        return this.query(query.clause, { ...scope, boost: combinedBoost(scope.boost, query.boost) });
      default:
        return this.#reporting(query, () => this.#leaf(query, scope));
    }
  }

  /**
   * Joins clauses by AND. `page:` narrows the words that stand beside it. Without any, it asks for the files that have
   * such a page.
   */
  #all(clauses: readonly Query[], scope: Scope): Dsl | null {
    const places = clauses.filter((clause) => this.#isPlace(clause)).map((clause) => this.#place(clause));
    const place = allOf([scope.place, ...places]);
    const others = clauses.filter((clause) => !this.#isPlace(clause));
    const narrows = (query: Query): boolean =>
      'clauses' in query
        ? query.clauses.some(narrows)
        : query.type === 'boost'
          ? narrows(query.clause)
          : query.type !== 'not' && [null, BODY].includes(this.#fieldOf(query));
    const standsAlone = place && places.length > 0 && !others.some(narrows);
    return allOf([
      ...others.map((clause) => this.query(clause, { ...scope, place })),
      standsAlone ? (scope.onPage ? place : onSomePage(place)) : null,
    ]);
  }

  #isPlace(query: Query): boolean {
    return isPlace(query, (leaf) => this.#fieldOf(leaf));
  }

  #place(query: Query): Dsl | null {
    if ('clauses' in query)
      return (query.type === 'and' ? allOf : someOf)(query.clauses.map((clause) => this.#place(clause)));
    if ('clause' in query) return query.type === 'not' ? noneOf(this.#place(query.clause)) : this.#place(query.clause);
    return this.#reporting(query, () => {
      if (this.#fieldOf(query) === 'region') throw new Unsupported('region:');
      return pageQuery(query);
    });
  }

  #leaf(leaf: Leaf, scope: Scope): Dsl | null {
    const field = this.#fieldOf(leaf);
    const isAnything = leaf.type === 'word' && leaf.text === ANY_CHARACTERS;
    if (field === null) return isAnything ? { match_all: {} } : this.#text(leaf, null, scope);
    if (field === 'is') return flagQuery(leaf);
    if (field === 'geo') {
      const circle = parseCircle(valueOf(leaf));
      if (!scope.negated) this.circles.push(circle);
      return circleQuery(circle);
    }
    const ordered = orderedQuery(leaf, field);
    const kind = WORD_FIELDS.includes(field) ? undefined : customRangeKind(leaf);
    if (ordered) return ordered;
    if (isAnything && !scope.onPage) return { term: { fieldNames: field } };
    return kind
      ? inCustom([field], rangeQuery(`custom.${kind}`, leaf, CUSTOM_VALUES[kind].parse))
      : this.#text(leaf, field, scope);
  }

  #text(leaf: Leaf, field: string | null, scope: Scope): Dsl | null {
    const { schema, fields: all } = this.index;
    const { boost, negated, place, onPage } = scope;
    const inField = wordQuery(leaf, {
      completes: this.options.prefix === true && !negated,
      loose: this.options.loose === true && !negated,
      spellings: this.spellings,
    });
    if (!inField) {
      const message = `${this.options.query.slice(leaf.at, leaf.end)} has no letters or digits, and is ignored`;
      this.problems.push({ severity: 'hint', message, column: leaf.at + 1 });
      return null;
    }
    const fields =
      field === null ? all.filter((name) => !VALUE_FIELDS.includes(name) && schema.isDefault(name)) : [field];
    if (fields.includes(BODY) && !negated) this.#sought.push({ leaf, inField, scope });
    if (place && field !== null && field !== BODY && PAGE_FIELDS.includes(field))
      throw new Unsupported(`page: beside ${field}:`);
    if (onPage || (place && (field ?? BODY) === BODY)) {
      const parts = field === null && !place ? ['text', 'headings', 'notes'] : ['text'];
      const query = {
        bool: { must: anyOf(parts.map((part) => inField(`pages.${part}`))), filter: place ?? [], boost },
      };
      return onPage ? query : onSomePage(query);
    }
    const custom = fields.filter((name) => !WORD_FIELDS.includes(name));
    const builtIn = fields
      .filter((name) => WORD_FIELDS.includes(name))
      .map((name) => boosted(inField(name === BODY ? BODY : `words.${name}`), schema.weightOf(name)));
    return boosted(
      anyOf([...builtIn, ...(custom.length > 0 ? [inCustom(custom, inField('custom.words'))] : [])]),
      boost,
    );
  }

  #fieldOf({ field }: Leaf): string | null {
    return field === null ? null : this.index.schema.resolve(field);
  }

  #reporting(leaf: Leaf, make: () => Dsl | null): Dsl | null {
    try {
      return make();
    } catch (error) {
      if (!isFailure(error, 'usage') || error instanceof Unsupported) throw error;
      this.problems.push({ severity: 'error', message: error.message, column: leaf.at + 1 });
      return null;
    }
  }
}

function inCustom(names: readonly string[], query: Dsl): Dsl {
  return {
    nested: {
      path: 'custom',
      score_mode: 'max',
      query: { bool: { must: query, filter: { terms: { 'custom.name': names } } } },
    },
  };
}

function allOf(members: readonly (Dsl | null)[]): Dsl | null {
  const must = members.filter((member) => member !== null);
  return must.length > 1 ? { bool: { must } } : (must.at(0) ?? null);
}

function someOf(members: readonly (Dsl | null)[]): Dsl | null {
  const should = members.filter((member) => member !== null);
  return should.length > 0 ? anyOf(should) : null;
}

function noneOf(query: Dsl | null): Dsl | null {
  return query && { bool: { must_not: query } };
}
