/** Finds exact text or a regular expression in a text. */
import { PlainText } from '../analysis/plain-text';
import type { QueryOptions } from '../query/search-types';
import { compileRegex, escapeRegex } from '../query/selectors';
import type { TextRange } from '../matching/page-reader';

const ENDS_IN_WORD = /[\p{L}\p{N}\p{M}_]$/u;
const BEGINS_WORD = /^[\p{L}\p{N}\p{M}_]/u;

export class Pattern {
  /** The query in the form of the text that it is compared with. */
  readonly source: string;
  readonly #find: (text: string) => TextRange[];

  /** Throws if a regular expression is wrong. */
  constructor(private readonly options: QueryOptions) {
    const { query, syntax, matchCase = false } = options;
    this.source = new PlainText(query, matchCase).text;
    this.#find = (syntax === 'regex' ? regexFinder : literalFinder)(this.source, matchCase);
  }

  /** The matches in a text, in order and without empty ones. */
  findIn(original: string): TextRange[] {
    const plain = new PlainText(original, this.options.matchCase ?? false);
    const { text } = plain;
    const cutsWord = (at: number): boolean =>
      ENDS_IN_WORD.test(text.slice(Math.max(0, at - 2), at)) && BEGINS_WORD.test(text.slice(at, at + 2));
    return this.#find(text)
      .filter(([start, end]) => end > start && !(this.options.wholeWords && (cutsWord(start) || cutsWord(end))))
      .map(([start, end]) => [plain.originalOffset(start), plain.originalOffset(end)]);
  }
}

function literalFinder(source: string, matchCase: boolean): (text: string) => TextRange[] {
  const pattern = new RegExp(escapeRegex(source), matchCase ? 'gu' : 'giu');
  return (text) => Array.from(text.matchAll(pattern), ({ 0: found, index }) => [index, index + found.length]);
}

function regexFinder(source: string, matchCase: boolean): (text: string) => TextRange[] {
  const pattern = compileRegex(source, matchCase);
  return (text) => {
    const matcher = pattern.matcher(text);
    const found = [] as TextRange[];
    while (matcher.find()) found.push([matcher.start(), matcher.end()]);
    return found;
  };
}
