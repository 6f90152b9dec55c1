import { Failure, isFailure } from '../../page/failure';
import type { Analyzer } from '../analysis/tokenizer';
import { ATTACHED_TEXT, ATTACHMENT, BODY, PAGE_FIELDS, WORD_FIELDS } from '../index/schema';
import type { SearchIndex } from '../index/search-index';
import type { QueryOptions } from './search-types';
import { asPrintedLabel, attachmentGapHint } from './attachments';
import type { Budget } from './budget';
import {
  ORDERED_FIELDS,
  customRangeTest,
  flagTest,
  orderedTest,
  pagePlace,
  placeFilter,
  regionPlace,
  valueOf,
} from './filters';
import { signedTerm } from './loose';
import type { Place, Plan, Sequence, TextClause } from './plan';
import { withFieldsOf, type QueryReading } from './query-plan';
import { Selectors } from './selectors';
import { sequenceOf } from './sequences';
import { combinedBoost, isPlace, ANY_CHARACTERS, type Leaf, type Query, type QueryProblem } from './syntax';
import { distanceKm, parseCircle, type Circle } from './values';

export interface CompiledQuery {
  /** What to run on the index. Null if nothing can be searched for. */
  readonly plan: Plan | null;
  readonly problems: readonly QueryProblem[];
  /** The circles of the query's `geo:` terms. */
  readonly circles: readonly Circle[];
}

/** What a clause inherits from the groups around it. */
interface Scope {
  readonly boost: number;
  readonly negated: boolean;
  readonly place: Place | null;
}

export function compileQuery(index: SearchIndex, reading: QueryReading, budget: Budget): CompiledQuery {
  const { tree, problems: syntaxProblems } = withFieldsOf(index, reading);
  const problems = [...syntaxProblems];
  const compiler = new Compiler(index, reading, budget, problems);
  const plan = tree && compiler.compile(tree, { boost: 1, negated: false, place: null });
  return { plan, problems, circles: compiler.circles };
}

class Compiler {
  readonly circles: Circle[] = [];
  readonly #selectors: Selectors;

  constructor(
    private readonly index: SearchIndex,
    private readonly options: QueryOptions,
    private readonly budget: Budget,
    private readonly problems: QueryProblem[],
  ) {
    this.#selectors = new Selectors(index, options.matchCase ?? false, budget);
  }

  compile(query: Query, scope: Scope): Plan | null {
    if (this.#isPlace(query)) return this.#conjunction([query], scope);
    switch (query.type) {
      case 'and':
        return this.#conjunction(query.clauses, scope);
      case 'or':
        return group(
          'or',
          query.clauses.map((clause) => this.compile(clause, scope)),
        );
      case 'not': {
        const clause = this.compile(query.clause, { ...scope, negated: !scope.negated });
        return clause && { type: 'not', clause };
      }
      case 'boost':
        return this.compile(query.clause, { ...scope, boost: combinedBoost(scope.boost, query.boost) });
      default:
        return this.#reporting(query, () =>
          this.#fieldOf(query) === ATTACHMENT ? this.#attachment(query, scope) : this.#leaf(query, scope),
        );
    }
  }

  /** Joins clauses by AND. `page:` and `region:` narrow the words that stand beside them. */
  #conjunction(clauses: readonly Query[], scope: Scope): Plan | null {
    const places = clauses.filter((clause) => this.#isPlace(clause)).map((clause) => this.#place(clause));
    const place = combine('and', [scope.place, ...places]);
    const others = clauses.filter((clause) => !this.#isPlace(clause));
    const plans = others.map((clause) => this.compile(clause, { ...scope, place }));
    const standsAlone = place && places.length > 0 && !plans.some((plan) => plan && usesPlace(plan));
    return group('and', standsAlone ? [...plans, placeFilter(place)] : plans);
  }

  #isPlace(query: Query): boolean {
    return isPlace(query, (leaf) => this.#fieldOf(leaf));
  }

  #place(query: Query): Place | null {
    if ('clauses' in query)
      return combine(
        query.type,
        query.clauses.map((clause) => this.#place(clause)),
      );
    if (!('clause' in query)) {
      return this.#reporting(query, () => (this.#fieldOf(query) === 'page' ? pagePlace(query) : regionPlace(query)));
    }
    const inner = this.#place(query.clause);
    return inner && query.type === 'not' ? { includes: (...where) => !inner.includes(...where) } : inner;
  }

  /** `attachment:` searches the attached text, and also keeps the meaning that it has in an index without any. */
  #attachment(leaf: Leaf, scope: Scope): Plan | null {
    const { index, problems } = this;
    if (!index.hasAttachedText) return this.#leaf(leaf, scope);
    const hint = attachmentGapHint(index, leaf);
    if (hint && !problems.some(({ message }) => message === hint.message)) problems.push(hint);
    const attached: Plan | null =
      leaf.type === 'word' && leaf.text === ANY_CHARACTERS
        ? { type: 'filter', test: (document) => document.lengthOf(ATTACHED_TEXT) > 0 }
        : this.#text(leaf, ATTACHED_TEXT, scope);
    const other = index.fields.includes(ATTACHMENT) ? leaf : attached && asPrintedLabel(leaf, this.options.query);
    return group('or', [attached, other && this.#leaf(other, scope)]);
  }

  #leaf(leaf: Leaf, scope: Scope): Plan | null {
    const field = this.#fieldOf(leaf);
    const everything = leaf.type === 'word' && leaf.text === ANY_CHARACTERS;
    if (field === null) return everything ? { type: 'filter', test: () => true } : this.#text(leaf, null, scope);
    if (!this.index.schema.isIndexed(field))
      throw new Failure('usage', `a setting keeps "${leaf.field}" out of the index`);
    if (field === 'is') return { type: 'filter', test: flagTest(leaf) };
    if (field === 'geo') {
      const circle = parseCircle(valueOf(leaf));
      if (!scope.negated) this.circles.push(circle);
      return {
        type: 'filter',
        test: ({ file: { location } }) => location !== undefined && distanceKm(circle, location) <= circle.km,
      };
    }
    const ordered = ORDERED_FIELDS.get(field);
    if (ordered) {
      const test = orderedTest(leaf, ordered.parse);
      return { type: 'filter', test: (document) => test(ordered.value(document)) };
    }
    if (everything) return { type: 'filter', test: (document) => document.lengthOf(field) > 0 };
    const test = WORD_FIELDS.includes(field) ? undefined : customRangeTest(leaf, field);
    return test ? { type: 'filter', test } : this.#text(leaf, field, scope);
  }

  #text(leaf: Leaf, field: string | null, { boost, negated, place }: Scope): TextClause | null {
    const { schema, stopWords } = this.index;
    const { prefix = false, matchCase = false } = this.options;
    // A negated term is never loose: it excludes only the spelling that was typed.
    const loose = this.options.loose === true && !negated;
    const context = { selectors: this.#selectors, stopWords, completes: prefix && !negated, loose };
    const analyzers = new Set((field === null ? this.index.fields : [field]).map((name) => schema.analyzerOf(name)));
    const sequences = new Map<Analyzer, Sequence>();
    for (const analyzer of analyzers) {
      const sequence = sequenceOf(leaf, analyzer, context);
      if (sequence) sequences.set(analyzer, sequence);
    }
    const label = this.options.query.slice(leaf.at, leaf.end);
    if (sequences.has(schema.analyzerOf(field ?? BODY))) {
      const hasPlace = field === null || PAGE_FIELDS.includes(field);
      const signed = loose ? signedTerm(label, matchCase) : undefined;
      return { type: 'text', label, field, boost, sequences, signed, place: hasPlace ? place : null };
    }
    const reason = /[\p{L}\p{N}]/u.test(label) ? 'is a stop word' : 'has no letters or digits';
    this.problems.push({ severity: 'hint', message: `${label} ${reason}, and is ignored`, column: leaf.at + 1 });
    return null;
  }

  #fieldOf({ field }: Leaf): string | null {
    return field === null ? null : this.index.schema.resolve(field);
  }

  /** Runs `compile`, and turns a usage error into a reported problem, so that a wrong value drops only its own term. */
  #reporting<T>(leaf: Leaf, compile: () => T): T | null {
    try {
      return compile();
    } catch (error) {
      if (!isFailure(error, 'usage') || this.budget.isSpent) throw error;
      this.problems.push({ severity: 'error', message: error.message, column: leaf.at + 1 });
      return null;
    }
  }
}

function group(type: 'and' | 'or', members: readonly (Plan | null)[]): Plan | null {
  const clauses = members.filter((clause) => clause !== null);
  return clauses.length > 1 ? { type, clauses } : (clauses.at(0) ?? null);
}

function combine(type: 'and' | 'or', members: readonly (Place | null)[]): Place | null {
  const places = members.filter((place) => place !== null);
  if (places.length < 2) return places.at(0) ?? null;
  return { includes: (...where) => places[type === 'and' ? 'every' : 'some']((place) => place.includes(...where)) };
}

function usesPlace(plan: Plan): boolean {
  if (plan.type === 'text') return plan.place !== null;
  return 'clauses' in plan && plan.clauses.some(usesPlace);
}
