import type { XRef } from '../pdfjs/core';
import { END, type ContentLexer } from './lexer';
import { Keyword } from './operators';
import { readInlineImage, readValue } from './parser';

/** No operator takes more: a colour of 32 components, and a pattern's name. */
const MAX_OPERANDS = 33;
/** After more path operators in a row that lack operands, the stream is taken to be broken. */
const MAX_BROKEN_PATH_OPERATORS = 10;

/** Gives the operators of a content stream that can be run, each with its operands. It skips the same ones as pdf.js. */
export class OperatorReader {
  /** The operands of the last operator. That of `BI` is its image. */
  operands: unknown[] = [];
  /** Operands that an operator had too many of. Some producers write two operators after the operands of both. */
  readonly #spare: unknown[] = [];
  #brokenPathOperators = 0;

  constructor(
    private readonly lexer: ContentLexer,
    private readonly xref: XRef,
  ) {}

  /** Where the last operator's keyword begins. */
  get offset(): number {
    return this.lexer.start;
  }

  /** The next operator, or undefined at the end. Throws where the stream breaks. */
  next(): Keyword | undefined {
    this.operands = [];
    for (;;) {
      const value = readValue(this.lexer, this.xref);
      if (!(value instanceof Keyword)) {
        if (value !== null && this.operands.push(value) > MAX_OPERANDS)
          throw new Error(`an operator has more than ${MAX_OPERANDS} operands`);
      } else if (value === END) {
        return undefined;
      } else if (value.text === 'BI') {
        this.operands = [readInlineImage(this.lexer, this.xref)];
        return value;
      } else if (this.#fitOperands(value)) {
        return value;
      }
    }
  }

  /** Gives an operator as many operands as it takes, and says whether that could be done. */
  #fitOperands({ text, operandCount, isForPaths }: Keyword): boolean {
    if (operandCount === undefined) return false;
    if (!isForPaths) this.#brokenPathOperators = 0;
    const { operands } = this;
    if (operandCount === 'any' || operands.length === operandCount) return true;
    while (operands.length > operandCount) this.#spare.push(operands.shift());
    while (operands.length < operandCount && this.#spare.length > 0) operands.unshift(this.#spare.pop());
    if (operands.length === operandCount) return true;
    if (isForPaths && ++this.#brokenPathOperators > MAX_BROKEN_PATH_OPERATORS)
      throw new Error(`the operator ${text} takes ${operandCount} operands, and has ${operands.length}`);
    this.operands = [];
    return false;
  }
}
