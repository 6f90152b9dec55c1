/** Lists the operators of a content stream with their places, also those that are broken or unknown. */
import { messageOf } from '../../page/failure';
import type { XRef } from '../pdfjs/core';
import { printLiteral, printValue } from '../source/syntax';
import { ARRAY_END, ARRAY_START, ContentLexer, END, type Token } from '../syntax/lexer';
import { Keyword } from '../syntax/operators';
import { readInlineImage, readValue } from '../syntax/parser';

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

interface PlacedToken {
  readonly value: Token;
  readonly start: number;
  readonly end: number;
  readonly error?: string;
}

/** A lexer that records the tokens it returns. What it cannot read becomes a keyword, so that the rest is still read. */
class RecordingLexer extends ContentLexer {
  readonly tokens: PlacedToken[] = [];

  override next(): Token {
    let value: Token;
    let error: string | undefined;
    try {
      value = super.next();
    } catch (failure) {
      value = new Keyword(this.textBetween(this.start, this.position));
      error = messageOf(failure);
    }
    if (value !== END) this.tokens.push({ value, start: this.start, end: this.position, error });
    return value;
  }
}

export function* readOperations(bytes: Uint8Array, xref: XRef): Generator<Operation, void, void> {
  const lexer = new RecordingLexer(bytes);
  const { tokens } = lexer;
  let operands: unknown[] = [];
  const leftOver = (problem: string): Operation => {
    const { start } = tokens[0];
    const end = bytes.length;
    return { operator: '', operands: [], source: spell(lexer), start, offset: start, end, problem };
  };
  try {
    for (let value = readValue(lexer, xref); value !== END; value = readValue(lexer, xref)) {
      if (!(value instanceof Keyword)) {
        operands.push(value);
        continue;
      }
      const { start: offset, end, error } = tokens[tokens.length - 1];
      const problem = error ?? problemOf(value, operands.length);
      yield value.text === 'BI'
        ? inlineImageAt(lexer, xref)
        : { operator: value.text, operands, source: spell(lexer), start: tokens[0].start, offset, end, problem };
      operands = [];
      tokens.length = 0;
    }
  } catch (error) {
    return yield leftOver(messageOf(error));
  }
  if (operands.length > 0) yield leftOver('the stream ends before their operator');
}

function inlineImageAt(lexer: ContentLexer, xref: XRef): Operation {
  const { dict } = readInlineImage(lexer, xref);
  const entries = printValue(dict).slice('<< '.length, -'>>'.length);
  const { start, position: end } = lexer;
  const source = `BI ${entries}ID ... EI`;
  return { operator: 'BI', operands: [dict], source, start, offset: start, end, problem: undefined };
}

function problemOf({ operandCount }: Keyword, operands: number): string | undefined {
  if (operandCount === undefined) return 'no such operator';
  if (operandCount === 'any' || operandCount === operands) return undefined;
  return `it takes ${operandCount} operand${operandCount === 1 ? '' : 's'}, and has ${operands}`;
}

/** The recorded tokens on one line. */
function spell(lexer: RecordingLexer): string {
  const spelled = lexer.tokens.map(({ value, start, end }, i) => {
    const written = lexer.textBetween(start, end);
    const text =
      typeof value === 'string' && written.startsWith('(')
        ? printLiteral(value)
        : written.replace(/\s/g, '').replace(/[^!-~]/g, '.');
    return i === 0 || value === ARRAY_END || lexer.tokens[i - 1].value === ARRAY_START ? text : ` ${text}`;
  });
  return spelled.join('').trimEnd();
}
