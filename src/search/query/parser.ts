import { Lexer, type FieldTest, type Token } from './lexer';
import type { Query, QueryProblem } from './syntax';

export const MAX_QUERY_LENGTH = 10_000;
export const MAX_NESTING = 64;

export interface ParsedQuery {
  /** Null if nothing can be searched for. */
  readonly query: Query | null;
  readonly problems: QueryProblem[];
}

/** Parses Lucene's classic syntax with AND as the default. It never throws: a faulty query gives its best reading. */
export function parseQuery(text: string, isField: FieldTest): ParsedQuery {
  const refuse = (message: string, at: number): ParsedQuery => ({
    query: null,
    problems: [{ severity: 'error', message, column: at + 1 }],
  });
  if (text.length > MAX_QUERY_LENGTH) {
    return refuse(`the query is longer than ${MAX_QUERY_LENGTH.toLocaleString('en')} characters`, MAX_QUERY_LENGTH);
  }
  const problems: QueryProblem[] = [];
  const { tokens } = new Lexer(text, isField, problems);
  let depth = 0;
  for (const { type, at } of tokens) {
    depth = Math.max(0, depth + Number(type === 'open') - Number(type === 'close'));
    if (depth > MAX_NESTING) return refuse(`brackets are nested more than ${MAX_NESTING} deep`, at);
  }
  const query = new Parser(tokens, problems).parse();
  return { query, problems: problems.sort((a, b) => a.column - b.column) };
}

class Parser {
  #next = 0;
  #depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly problems: QueryProblem[],
  ) {}

  parse(field: string | null = null): Query | null {
    const alternatives = [this.#conjunction(field)];
    for (let or = this.#take('or'); or; or = this.#take('or')) {
      alternatives.push(this.#conjunction(field));
      if (!alternatives.at(-1) || !alternatives.at(-2)) this.#error('OR needs a term on each side', or);
    }
    return group('or', alternatives);
  }

  #conjunction(field: string | null): Query | null {
    const clauses: (Query | null)[] = [];
    for (let token = this.#peek(); token && token.type !== 'or'; token = this.#peek()) {
      if (token.type === 'close' && this.#depth > 0) break;
      if (this.#take('close')) this.#error('this bracket closes nothing', token);
      else if (!this.#take('and')) clauses.push(this.#negation(field));
      else if (clauses.length === 0 || !this.#termFollows()) this.#error('AND needs a term on each side', token);
    }
    return group('and', clauses);
  }

  #negation(field: string | null): Query | null {
    let negated = false;
    for (let not = this.#take('not'); not; not = this.#take('not')) {
      negated = !negated;
      if (this.#termFollows()) continue;
      this.#error('NOT needs a term after it', not);
      return null;
    }
    let clause = this.#term(field);
    const boost = this.#take('boost');
    if (clause && boost?.type === 'boost') clause = { type: 'boost', clause, boost: boost.boost };
    return clause && negated ? { type: 'not', clause } : clause;
  }

  #term(field: string | null): Query | null {
    const token = this.tokens[this.#next++];
    switch (token.type) {
      case 'field':
        if (this.#termFollows()) return this.#term(token.name);
        this.#error(`"${token.name}:" needs a value after it`, token);
        return null;
      case 'open': {
        this.#depth++;
        const inner = this.parse(field);
        this.#depth--;
        if (!this.#take('close')) this.#error('the bracket is not closed', token);
        return inner;
      }
      case 'word':
      case 'phrase':
      case 'regex':
      case 'range':
        return { ...token, field };
      default:
        return null;
    }
  }

  #termFollows(): boolean {
    const type = this.#peek()?.type;
    return type !== undefined && type !== 'and' && type !== 'or' && type !== 'close';
  }

  #peek(): Token | undefined {
    return this.tokens[this.#next];
  }

  #take(type: Token['type']): Token | undefined {
    return this.#peek()?.type === type ? this.tokens[this.#next++] : undefined;
  }

  #error(message: string, { at }: Token): void {
    this.problems.push({ severity: 'error', message, column: at + 1 });
  }
}

function group(type: 'and' | 'or', members: readonly (Query | null)[]): Query | null {
  const clauses = members.filter((clause) => clause !== null);
  return clauses.length > 1 ? { type, clauses } : (clauses.at(0) ?? null);
}
