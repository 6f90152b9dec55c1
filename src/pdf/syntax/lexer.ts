/**
 * Splits a content stream into tokens (ISO 32000, 7.2 and 7.3). It forgives the same mistakes as pdf.js's lexer, so that
 * the text that is read is the text that the viewer draws.
 */
import { Name } from '../pdfjs/core';
import { Keyword, KNOWN_WORDS, type WordTree } from './operators';

export const END = new Keyword('');
export const ARRAY_START = new Keyword('[');
export const ARRAY_END = new Keyword(']');
export const DICT_START = new Keyword('<<');
export const DICT_END = new Keyword('>>');

/** A string has one character for each of its bytes. */
export type Token = number | string | boolean | null | Name | Keyword;

const byteOf = (character: string): number => character.charCodeAt(0);
const NO_BYTE = -1;
const LINE_FEED = byteOf('\n');
const RETURN = byteOf('\r');
const SPACE = byteOf(' ');
const DELETE = 0x7f;
const ZERO = byteOf('0');
const POINT = byteOf('.');
const PLUS = byteOf('+');
const MINUS = byteOf('-');
const PERCENT = byteOf('%');
const SLASH = byteOf('/');
const BACKSLASH = byteOf('\\');
const LEFT_PARENTHESIS = byteOf('(');
const RIGHT_PARENTHESIS = byteOf(')');
const LEFT_BRACKET = byteOf('[');
const RIGHT_BRACKET = byteOf(']');
const LESS_THAN = byteOf('<');
const GREATER_THAN = byteOf('>');

const REGULAR = 0;
const WHITE_SPACE = 1;
const DELIMITER = 2;
const CLASS_OF_BYTE = new Uint8Array(256);
for (const character of '\0\t\n\f\r ') CLASS_OF_BYTE[byteOf(character)] = WHITE_SPACE;
for (const character of '()<>[]{}/%') CLASS_OF_BYTE[byteOf(character)] = DELIMITER;

const NO_DIGIT = -1;
const HEX_DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  /[\da-f]/i.test(String.fromCharCode(byte)) ? parseInt(String.fromCharCode(byte), 16) : NO_DIGIT,
);

const ESCAPED: Readonly<Record<string, string | undefined>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
const MAX_OCTAL_DIGITS = 3;
/** A longer word is binary data, and the end of what can be read. */
const MAX_WORD_BYTES = 128;

export class ContentLexer {
  /** Where the last token begins. */
  start = 0;
  /** Where the next byte will be read. */
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  /** Gives `END` at the end of the stream, and throws at bytes that are no token. */
  next(): Token {
    const byte = this.#skipToToken();
    this.start = this.position;
    if (byte === NO_BYTE) return END;
    if (isDigit(byte) || byte === MINUS || byte === POINT || byte === PLUS) return this.#number();
    if (CLASS_OF_BYTE[byte] === REGULAR) return this.#word();
    this.position++;
    switch (byte) {
      case LEFT_PARENTHESIS:
        return this.#literalString();
      case SLASH:
        return this.#name();
      case LEFT_BRACKET:
        return ARRAY_START;
      case RIGHT_BRACKET:
        return ARRAY_END;
      case LESS_THAN:
        return this.#skip(LESS_THAN) ? DICT_START : this.#hexString();
      case GREATER_THAN:
        return this.#skip(GREATER_THAN) ? DICT_END : new Keyword('>');
      case RIGHT_PARENTHESIS:
        throw new Error('a ) closes no string');
      default:
        return new Keyword(String.fromCharCode(byte));
    }
  }

  /** The bytes from one place to another, as a character each. */
  textBetween(from: number, to: number): string {
    let text = '';
    for (let at = from; at < to; at++) text += String.fromCharCode(this.bytes[at]);
    return text;
  }

  #peek(): number {
    return this.position < this.bytes.length ? this.bytes[this.position] : NO_BYTE;
  }

  /** Passes over the next byte if it is this one, and says whether it was. */
  #skip(byte: number): boolean {
    const isNext = this.#peek() === byte;
    if (isNext) this.position++;
    return isNext;
  }

  /** Passes over white space and comments, and gives the byte after them. */
  #skipToToken(): number {
    const { bytes } = this;
    let isInComment = false;
    for (; this.position < bytes.length; this.position++) {
      const byte = bytes[this.position];
      if (isInComment) isInComment = byte !== LINE_FEED && byte !== RETURN;
      else if (byte === PERCENT) isInComment = true;
      else if (CLASS_OF_BYTE[byte] !== WHITE_SPACE) return byte;
    }
    return NO_BYTE;
  }

  /** Producers write two minus signs for one, a line break after the sign, a minus among the digits, and a sign alone for 0. */
  #number(): number {
    const isNegative = this.#skip(MINUS);
    this.#skip(isNegative ? MINUS : PLUS);
    while (this.#peek() === LINE_FEED || this.#peek() === RETURN) this.position++;
    let isFraction = this.#skip(POINT);
    if (!isDigit(this.#peek())) return this.#numberWithoutDigits();
    let digits = 0;
    let divisor = 1;
    for (let byte = this.#peek(); ; this.position++, byte = this.#peek()) {
      if (isDigit(byte)) {
        digits = digits * 10 + (byte - ZERO);
        if (isFraction) divisor *= 10;
      } else if (byte === POINT && !isFraction) isFraction = true;
      else if (byte !== MINUS) break;
    }
    return (isNegative ? -digits : digits) / divisor;
  }

  #numberWithoutDigits(): number {
    const byte = this.#peek();
    const endsToken =
      byte === NO_BYTE || CLASS_OF_BYTE[byte] === WHITE_SPACE || byte === LEFT_PARENTHESIS || byte === LESS_THAN;
    if (endsToken) return 0;
    throw new Error('a number has no digits');
  }

  /** A known word ends as soon as no longer one can follow, since some producers leave out the space after an operator. */
  #word(): Token {
    const { bytes, start } = this;
    const isStrayByte = !isPrintable(bytes[start]) && start + 1 < bytes.length && isPrintable(bytes[start + 1]);
    if (isStrayByte) return new Keyword(this.textBetween(start, ++this.position));
    let known: WordTree | undefined = KNOWN_WORDS;
    let end = start;
    for (; end < bytes.length && CLASS_OF_BYTE[bytes[end]] === REGULAR; end++) {
      const branch: WordTree | undefined = known?.branches[bytes[end]];
      if (!branch && known?.isPastWord) break;
      known = branch;
    }
    this.position = end;
    if (end - start > MAX_WORD_BYTES) throw new Error(`an operator has more than ${MAX_WORD_BYTES} characters`);
    return known?.value === undefined ? new Keyword(this.textBetween(start, end)) : known.value;
  }

  #name(): Name {
    const { bytes, position: from } = this;
    while (this.position < bytes.length && CLASS_OF_BYTE[bytes[this.position]] === REGULAR) this.position++;
    const written = this.textBetween(from, this.position);
    const decode = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
    return Name.get(written.includes('#') ? written.replace(/#([\da-f]{2})/gi, decode) : written);
  }

  #literalString(): string {
    const { bytes } = this;
    let text = '';
    let depth = 1;
    while (this.position < bytes.length) {
      const byte = bytes[this.position++];
      if (byte === LEFT_PARENTHESIS) depth++;
      else if (byte === RIGHT_PARENTHESIS && --depth === 0) break;
      text += byte === BACKSLASH ? this.#escaped() : String.fromCharCode(byte);
    }
    return text;
  }

  /** What the bytes after a backslash stand for. A line break stands for nothing. */
  #escaped(): string {
    const from = this.position;
    let code = 0;
    while (this.position - from < MAX_OCTAL_DIGITS && isOctalDigit(this.#peek()))
      code = code * 8 + this.bytes[this.position++] - ZERO;
    if (this.position > from) return String.fromCharCode(code);
    this.#skip(RETURN);
    this.#skip(LINE_FEED);
    if (this.position > from || this.#peek() === NO_BYTE) return '';
    const character = String.fromCharCode(this.bytes[this.position++]);
    return ESCAPED[character] ?? character;
  }

  /** Bytes that are no digits are passed over, and a last digit alone is followed by a 0. */
  #hexString(): string {
    const { bytes } = this;
    let text = '';
    let high = NO_DIGIT;
    while (this.position < bytes.length) {
      const byte = bytes[this.position++];
      if (byte === GREATER_THAN) break;
      const digit = HEX_DIGITS[byte];
      if (digit === NO_DIGIT) continue;
      if (high !== NO_DIGIT) text += String.fromCharCode(16 * high + digit);
      high = high === NO_DIGIT ? digit : NO_DIGIT;
    }
    return high === NO_DIGIT ? text : text + String.fromCharCode(16 * high);
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte < ZERO + 10;
}

function isOctalDigit(byte: number): boolean {
  return byte >= ZERO && byte < ZERO + 8;
}

function isPrintable(byte: number): boolean {
  return byte >= SPACE && byte <= DELETE;
}
