import { ATTACHMENT, fieldKey } from '../index/schema';
import { ANY_CHARACTERS, ONE_CHARACTER, type Bound, type Leaf, type QueryProblem } from './syntax';

export const MAX_EDITS = 2;
/** A larger proximity or boost in a query is cut down to these. */
const MAX_SLOP = 2 ** 30;
const MAX_WRITTEN_BOOST = 1e6;
/** How many characters at the start of a word are searched for a URL's scheme. */
const URL_LOOKAHEAD = 20;

type Unfielded<T> = T extends Leaf ? Omit<T, 'field'> : never;
export type Token =
  | { readonly type: 'and' | 'or' | 'not' | 'open' | 'close'; readonly at: number; readonly text: string }
  | { readonly type: 'field'; readonly at: number; readonly name: string }
  | { readonly type: 'boost'; readonly at: number; readonly boost: number }
  | Unfielded<Leaf>;

const OPERATORS: Readonly<Record<string, 'and' | 'or' | 'not'>> = { AND: 'and', '&&': 'and', OR: 'or', '||': 'or' };
const QUOTE = /["“”„«»＂]/;
const FIELD = /((?:[\p{L}\p{N}_.*-]|\\.)+):/uy;
const BOOST = /\^(\d+(?:\.\d*)?|\.\d+)?(?=$|[\s)~])/y;
const TILDE = /~(\d+(?:\.\d*)?)?(?=$|[\s)^])/y;
const REGEX = /\/((?:[^/\\]|\\.)+)\/(?=$|[\s)^])/y;
const BOUND = String.raw`"[^"]*"|[^\s\]}]+`;
const RANGE = new RegExp(String.raw`([[{])\s*(${BOUND})\s+TO\s+(${BOUND})\s*([\]}]|$)`, 'iy');

/** Tells whether a name before a colon is a field. `isTight` says that its value follows with no space between. */
export type FieldTest = (name: string, isTight: boolean) => boolean;

/** Splits a query into tokens. It takes any text, and notes what is wrong with it in `problems`. */
export class Lexer {
  readonly tokens: Token[] = [];
  #at = 0;

  constructor(
    private readonly text: string,
    private readonly isField: FieldTest,
    private readonly problems: QueryProblem[],
  ) {
    while (this.#match(/\s*/y) && this.#at < text.length) this.#next();
  }

  #next(): void {
    const at = this.#at;
    const afterField = this.tokens.at(-1)?.type === 'field';
    const operator = this.#match(
      afterField ? /[()]/y : /[()]|(?:AND|OR|NOT)(?=$|[\s("])|&&|\|\||[-!+](?=[^\s)+!-])/y,
    )?.[0];
    if (operator === '(' || operator === ')') {
      this.tokens.push({ type: operator === '(' ? 'open' : 'close', at, text: operator });
      if (operator === ')') this.#boost();
    } else if (operator) {
      // With AND as the default, `+` asks for what holds anyway.
      if (operator !== '+') this.tokens.push({ type: OPERATORS[operator] ?? 'not', at, text: operator });
    } else if (afterField || !this.#field()) {
      this.tokens.push(this.#phrase() ?? this.#regex() ?? this.#range(afterField) ?? this.#word());
      this.#boost();
    }
  }

  #field(): boolean {
    const at = this.#at;
    const name = this.#match(FIELD)?.[1].replace(/\\(.)/gu, '$1');
    if (name === undefined) return false;
    const rest = this.text.slice(this.#at);
    const punctuation = /^(:|\/\/)/.test(rest);
    const isTight = /^\S/.test(rest);
    if (!punctuation && (name === '*' || this.isField(name, isTight))) {
      if (name !== '*') this.tokens.push({ type: 'field', at, name });
      return true;
    }
    if (!punctuation && /^\p{L}/u.test(name) && isTight) {
      const reason =
        fieldKey(name) === ATTACHMENT
          ? `no PDF has a text file for "${name}:" to search`
          : `there is no field "${name}"`;
      this.#note('hint', `${reason}, so it is searched as text`, at);
    }
    this.#at = at;
    return false;
  }

  #phrase(): Token | undefined {
    const at = this.#at;
    if (!QUOTE.test(this.text[at])) return undefined;
    let text = '';
    for (this.#at++; this.#at < this.text.length && !QUOTE.test(this.text[this.#at]); this.#at++) {
      if (this.text[this.#at] === '\\' && this.#at + 1 < this.text.length) this.#at++;
      text += this.text[this.#at];
    }
    const closed = this.#at < this.text.length;
    if (closed) this.#at++;
    else this.#note('error', 'the quote is not closed', at);
    const slop = Math.min(Math.floor(Number(this.#match(TILDE)?.[1] ?? 0)), MAX_SLOP);
    return { type: 'phrase', at, end: this.#at, text, slop, open: !closed && !/\s$/.test(text) };
  }

  #regex(): Token | undefined {
    const at = this.#at;
    const source = this.#match(REGEX)?.[1];
    return source === undefined ? undefined : { type: 'regex', at, end: this.#at, source };
  }

  #range(afterField: boolean): Token | undefined {
    const at = this.#at;
    const comparison = afterField ? this.#match(/([<>])(=?)\s*([^\s)^]+)/y) : null;
    if (comparison) {
      const bound = { text: comparison[3], inclusive: comparison[2] === '=' };
      const isLowerBound = comparison[1] === '>';
      const lower = isLowerBound ? bound : null;
      const upper = isLowerBound ? null : bound;
      return { type: 'range', at, end: this.#at, lower, upper };
    }
    const range = this.#match(RANGE);
    const isUnclosed = range ? range[4] === '' : /^[[{][^\]}]*$/.test(this.text.slice(at));
    if (isUnclosed) {
      this.#note('error', 'the bracket is not closed', at);
    }
    if (!range) return undefined;
    const bound = (text: string, inclusive: boolean): Bound | null =>
      text === '*' ? null : { text: text.replace(/^"|"$/g, ''), inclusive };
    const lower = bound(range[2], range[1] === '[');
    const upper = bound(range[3], range[4] !== '}');
    return { type: 'range', at, end: this.#at, lower, upper };
  }

  #word(): Token {
    const at = this.#at;
    const isUrl = /^\w+:\/\//.test(this.text.slice(at, at + URL_LOOKAHEAD));
    let text = '';
    let depth = 0;
    for (; this.#at < this.text.length; this.#at++) {
      const character = this.text[this.#at];
      if (character === '\\' && this.#at + 1 < this.text.length) {
        text += this.text[++this.#at];
        continue;
      }
      if (this.#at > at && this.#endsWord(character, depth)) break;
      depth += character === '(' ? 1 : character === ')' ? -1 : 0;
      text += isUrl ? character : character === '*' ? ANY_CHARACTERS : character === '?' ? ONE_CHARACTER : character;
    }
    const open = this.#at === this.text.length;
    const tilde = this.#match(TILDE);
    return { type: 'word', at, end: this.#at, text, edits: tilde && this.#edits(tilde[1], text, tilde.index), open };
  }

  #endsWord(character: string, depth: number): boolean {
    // Brackets that close within the word are its own, as in `foo_bar()`.
    if (character === '(') return !this.#sees(/\([^\s()"]*\)/y);
    if (character === ')') return depth === 0;
    return /\s/.test(character) || QUOTE.test(character) || [BOOST, TILDE, /&&|\|\|/y].some((next) => this.#sees(next));
  }

  #edits(written: string | undefined, word: string, at: number): number {
    const value = Number(written ?? MAX_EDITS);
    if (value > MAX_EDITS) this.#note('hint', `a word can differ by ${MAX_EDITS} edits at most`, at);
    // Older Lucene wrote a similarity from 0 to 1.
    return Math.min(MAX_EDITS, Math.floor(value > 0 && value < 1 ? (1 - value) * word.length : value));
  }

  #boost(): void {
    const match = this.#match(BOOST);
    if (match?.[1])
      this.tokens.push({ type: 'boost', at: match.index, boost: Math.min(Number(match[1]), MAX_WRITTEN_BOOST) });
    else if (match) this.#note('error', '"^" needs a number after it', match.index);
  }

  #sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    return pattern.test(this.text);
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #note(severity: QueryProblem['severity'], message: string, at: number): void {
    this.problems.push({ severity, message, column: at + 1 });
  }
}
