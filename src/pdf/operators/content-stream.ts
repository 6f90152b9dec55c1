/** The operators of a content stream with their places, read by pdf.js's own parser, so that they are those that it runs. */
import { messageOf } from '../../page/failure';
import { BaseStream, Cmd, EOF, EvaluatorPreprocessor, Lexer, Parser, Stream, type XRef } from '../pdfjs/core';
import { printLiteral, printValue } from '../source/syntax';

const WHITE_SPACE = [0, 9, 10, 12, 13, 32];
const PERCENT = 0x25;
const LINE_ENDS = [10, 13];

export interface Operation {
  /** The operator's keyword. It is empty for the bytes that are left over where a stream breaks. */
  readonly operator: string;
  readonly operands: readonly unknown[];
  /** The operands and the operator on one line, in printable ASCII. */
  readonly source: string;
  /** Where its first operand and its keyword begin, and where it ends. */
  readonly start: number;
  readonly offset: number;
  readonly end: number;
  readonly problem: string | undefined;
}

interface Token {
  readonly value: unknown;
  readonly start: number;
  readonly end: number;
  readonly error?: string;
}

/**
 * A lexer that records the tokens it returns. What it cannot read becomes an operator, so that the rest is still read.
 */
class RecordingLexer extends Lexer {
  readonly tokens: Token[] = [];

  constructor(private readonly source: Stream) {
    super(source, EvaluatorPreprocessor.opMap);
  }

  override getObj(): unknown {
    for (let inComment = false; this.currentChar >= 0; this.nextChar()) {
      inComment = inComment ? !LINE_ENDS.includes(this.currentChar) : this.currentChar === PERCENT;
      if (!inComment && !WHITE_SPACE.includes(this.currentChar)) break;
    }
    const start = this.#position;
    let value: unknown;
    let error: string | undefined;
    try {
      value = super.getObj();
    } catch (failure) {
      if (this.#position === start) this.nextChar();
      [value, error] = [Cmd.get(latin1(this.source.bytes, start, this.#position)), messageOf(failure)];
    }
    this.tokens.push({ value, start, end: this.#position, error });
    return value;
  }

  get #position(): number {
    return this.currentChar < 0 ? this.source.pos : this.source.pos - 1;
  }
}

export function* readOperations(bytes: Uint8Array, xref: XRef): Generator<Operation, void, void> {
  const lexer = new RecordingLexer(new Stream(bytes, 0, bytes.length));
  const parser = new Parser({ lexer, xref });
  const { tokens } = lexer;
  let operands: unknown[] = [];
  const leftOver = (problem: string): Operation => {
    const { start } = tokens[0];
    const end = bytes.length;
    return { operator: '', operands: [], source: spell(bytes, tokens), start, offset: start, end, problem };
  };
  for (;;) {
    let value: unknown;
    try {
      value = parser.getObj();
    } catch (error) {
      return yield leftOver(messageOf(error));
    }
    if (value === EOF) return operands.length > 0 ? yield leftOver('the stream ends before their operator') : undefined;
    if (value instanceof BaseStream) {
      // An inline image. The parser has read its EI as data, and makes one up.
      parser.getObj();
      const taken = tokens.splice(0, tokens.length - 2);
      const { start } = taken.find((token) => isKeyword(token, 'BI')) ?? taken[0];
      const end = tokens[0].start;
      const entries = printValue(value.dict).slice('<< '.length, -'>>'.length);
      const source = `BI ${entries}ID ... EI`;
      yield { operator: 'BI', operands: [value.dict], source, start, offset: start, end, problem: undefined };
      operands = [];
    } else if (value instanceof Cmd) {
      const taken = tokens.splice(0, tokens.length - 2);
      const { start: offset, end, error } = taken[taken.length - 1];
      const problem = error ?? problemOf(value.cmd, operands.length);
      yield { operator: value.cmd, operands, source: spell(bytes, taken), start: taken[0].start, offset, end, problem };
      operands = [];
    } else operands.push(value);
  }
}

function problemOf(operator: string, operands: number): string | undefined {
  const known = EvaluatorPreprocessor.opMap[operator];
  if (!known) return 'no such operator';
  if (known.variableArgs || known.numArgs === operands) return undefined;
  return `it takes ${known.numArgs} operand${known.numArgs === 1 ? '' : 's'}, and has ${operands}`;
}

function spell(bytes: Uint8Array, tokens: readonly Token[]): string {
  const spelled = tokens.map((token, i) => {
    const written = latin1(bytes, token.start, token.end);
    const { value } = token;
    const text =
      typeof value === 'string' && written.startsWith('(')
        ? printLiteral(value)
        : written.replace(/\s/g, '').replace(/[^!-~]/g, '.');
    return i === 0 || isKeyword(token, ']') || isKeyword(tokens[i - 1], '[') ? text : ` ${text}`;
  });
  return spelled.join('').trimEnd();
}

function isKeyword({ value }: Token, name: string): boolean {
  return value instanceof Cmd && value.cmd === name;
}

function latin1(bytes: Uint8Array, from: number, to: number): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset + from, to - from).toString('latin1');
}
