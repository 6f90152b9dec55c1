import { RAISED_DIGIT } from '../../page/superscripts';

export const ANALYZERS = ['standard', 'whitespace', 'keyword'] as const;
export type Analyzer = (typeof ANALYZERS)[number];

/** A page's text or a field's value. */
export interface SourceText {
  readonly text: string;
  /** Ascending offsets at which a word may as well be two. */
  readonly softBreaks: readonly number[];
}

/** Where each token lies in its text. Each takes one position in the index. */
export interface Tokens {
  readonly starts: number[];
  readonly ends: number[];
}

// The classes of characters. Each code point's class is worked out when it is first met, and kept in `classes`.
const UNKNOWN = 0;
const SPACE = 1;
const PUNCTUATION = 2;
const LETTER = 3;
const DIGIT = 4;
const MARK = 5;
const UNSPACED = 6;
const SINGLE = 7;
const RAISED = 8;
const classes = new Uint8Array(0x110000);
/** Scripts whose words cannot be told apart without a dictionary. Each character is a token. */
const UNSPACED_SCRIPT =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

function classOf(code: number): number {
  return classes[code] !== UNKNOWN ? classes[code] : (classes[code] = classify(String.fromCodePoint(code)));
}

function classify(character: string): number {
  if (/[\s\p{Cc}]/u.test(character)) return SPACE;
  if (/[\p{M}\u00ad\uff9e\uff9f]|\u200c|\u200d/u.test(character)) return MARK;
  if (/[\p{L}\p{Nl}]/u.test(character)) return UNSPACED_SCRIPT.test(character) ? UNSPACED : LETTER;
  if (/\p{Nd}|[₀-₉]/u.test(character)) return DIGIT;
  if (RAISED_DIGIT.test(character)) return RAISED;
  // Fractions, check boxes and emoji are found on their own.
  return /[\p{No}\p{Emoji_Presentation}☐☑☒]/u.test(character) ? SINGLE : PUNCTUATION;
}

/** Whether a token is one character of a script without spaces, and so is indexed together with the next. */
export function isUnspaced(token: string): boolean {
  return classOf(token.codePointAt(0) ?? 0) === UNSPACED;
}

/** A token as it is spelled. A fraction such as ½ is two tokens in one place, as 1/2 is two. */
export function tokenText(text: string, { starts, ends }: Tokens, i: number): string {
  const token = text.slice(starts[i], ends[i]);
  if (ends[i] - starts[i] > 1 || !isFraction(token.charCodeAt(0))) return token;
  const part = starts[i - 1] === starts[i] ? 1 : starts[i + 1] === starts[i] ? 0 : undefined;
  return part === undefined ? token : token.normalize('NFKD').split('⁄')[part];
}

export function wordsOf(text: string, analyzer: Analyzer): string[] {
  const tokens = tokenize({ text, softBreaks: [] }, analyzer);
  return tokens.starts.map((_, i) => tokenText(text, tokens, i));
}

function isFraction(code: number): boolean {
  return (code >= 0xbc && code <= 0xbe) || (code >= 0x2150 && code <= 0x215e);
}

export function tokenize(source: SourceText, analyzer: Analyzer): Tokens {
  const tokens: Tokens = { starts: [], ends: [] };
  tokenizeOn(source, analyzer, tokens, Infinity);
  return tokens;
}

/** Goes on after the last of `tokens`, until there are at least `count` or the text ends. A snippet needs no more. */
export function tokenizeOn(source: SourceText, analyzer: Analyzer, tokens: Tokens, count: number): void {
  if (analyzer === 'standard') scanWords(source, tokens, count);
  else if (tokens.starts.length === 0) scanChunks(source, analyzer, tokens);
}

function scanWords({ text, softBreaks }: SourceText, { starts, ends }: Tokens, count: number): void {
  let nextBreak = 0;
  for (let at = ends.at(-1) ?? 0; at < text.length && starts.length < count;) {
    const start = at;
    let code = text.codePointAt(at) ?? 0;
    const first = classOf(code);
    at += code > 0xffff ? 2 : 1;
    if (first === SPACE || first === PUNCTUATION || first === MARK) continue;
    while (nextBreak < softBreaks.length && softBreaks[nextBreak] <= start) nextBreak++;
    const stop = nextBreak < softBreaks.length ? softBreaks[nextBreak] : text.length;
    const isWord = first === LETTER || first === DIGIT;
    for (let previous = first; at < stop; at += code > 0xffff ? 2 : 1) {
      code = text.codePointAt(at) ?? 0;
      const kind = classOf(code);
      if (isWord && kind === LETTER) {
        previous = kind;
        continue;
      }
      const isInNumber = previous === DIGIT || previous === RAISED;
      const decimalPoint = code === 0x2e && isInNumber && classOf(text.codePointAt(at + 1) ?? 0) === previous;
      const goesOn = isWord ? kind === DIGIT : first === RAISED && isRaised(text[at]);
      if (kind !== MARK && !goesOn && !decimalPoint) break;
      previous = kind;
    }
    if (at - start === 1 && first === LETTER) at += languageSuffix(text, at);
    starts.push(start);
    ends.push(at);
    if (first === SINGLE && at - start === 1 && isFraction(text.charCodeAt(start))) {
      starts.push(start);
      ends.push(at);
    }
  }
}

function isRaised(character: string): boolean {
  return RAISED_DIGIT.test(character) || /\p{Lm}/u.test(character);
}

/** The length of the `++` of C++ or the `#` of F#. */
function languageSuffix(text: string, at: number): number {
  const length = text.startsWith('++', at) ? 2 : text[at] === '#' ? 1 : 0;
  return length > 0 && classOf(text.codePointAt(at + length) ?? 0) !== LETTER ? length : 0;
}

/** `whitespace` takes whatever stands between spaces; `keyword` takes each line whole. */
function scanChunks({ text }: SourceText, analyzer: Analyzer, tokens: Tokens): void {
  for (const match of text.matchAll(
    analyzer === 'whitespace' ? /[^\s\p{Cc}]+/gu : /[^\s\p{Cc}]+(?: +[^\s\p{Cc}]+)*/gu,
  )) {
    tokens.starts.push(match.index);
    tokens.ends.push(match.index + match[0].length);
  }
}
