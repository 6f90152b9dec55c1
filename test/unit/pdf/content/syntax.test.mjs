import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { BaseStream, Dict, EvaluatorPreprocessor, Stream } from '../../../../src/pdf/pdfjs/core';
import { ContentLexer } from '../../../../src/pdf/syntax/lexer';
import { OperatorReader } from '../../../../src/pdf/syntax/operator-reader';
import { OPERATORS } from '../../../../src/pdf/syntax/operators';
import { seeded } from '../../../support/seeded.mjs';

const { opMap } = EvaluatorPreprocessor;

function plain(value) {
  if (value instanceof BaseStream) return [...value.getBytes()];
  if (value instanceof Dict) return [...value.getRawEntries()].map(plain);
  return Array.isArray(value) ? value.map(plain) : value;
}

/** What `read` gives until the stream ends or breaks. */
function readAll(read) {
  const operations = [];
  try {
    for (let operation = read(); operation; operation = read()) operations.push(operation);
    return { operations, breaks: false };
  } catch {
    return { operations, breaks: true };
  }
}

function ours(bytes) {
  const reader = new OperatorReader(new ContentLexer(bytes), null);
  return readAll(() => {
    const operator = reader.next();
    return operator && [opMap[operator.text === 'BI' ? 'EI' : operator.text].id, plain(reader.operands)];
  });
}

function pdfjs(bytes) {
  let reader;
  return readAll(() => {
    reader ??= new EvaluatorPreprocessor(new Stream(bytes, 0, bytes.length), null);
    const operation = { args: null };
    return reader.read(operation) && [operation.fn, plain(operation.args ?? [])];
  });
}

const NUMBERS = ['0', '12', '-3', '+4', '.5', '6.', '-.07', '--8', '9-1', '1.2.3', '-\n2', '- ', '123456789.123456789'];
const STRINGS = [
  '()',
  '(a(b)c)',
  '(\\n\\r\\t\\b\\f\\\\\\(\\q)',
  '(\\1\\12\\1234\\8)',
  '(a\\\r\nb\\\nc\r)',
  '<4a6>',
  '<4 x1>',
];
const OTHERS = [
  '/',
  '/N',
  '/a#20b#zz',
  'true',
  'false',
  'null',
  '[1 (a) [/b]]',
  '<</K 1/L<</M[]>>>>',
  '% note\n',
  '\xe9',
];
const MISTAKES = ['fal', 'Tx', 'BM', ']', '}', '> ', ')', '-x'];
const IMAGE = ' q BI /W 2 /H 1 /BPC 8 /CS /G ID (\xff EI Q ';

it('content streams, sloppy ones too, give the operators and operands that the viewer runs', () => {
  const keywords = OPERATORS.map(({ text }) => text).filter((text) => !['BI', 'ID', 'EI'].includes(text));
  const token = fc.oneof(
    { weight: 20, arbitrary: fc.constantFrom(...NUMBERS) },
    { weight: 20, arbitrary: fc.constantFrom(...keywords) },
    { weight: 10, arbitrary: fc.constantFrom(...STRINGS, ...OTHERS, IMAGE) },
    { weight: 1, arbitrary: fc.constantFrom(...MISTAKES) },
  );
  const spaced = fc.tuple(token, fc.constantFrom(' ', ' ', '\n', '\r\n', '\0', '')).map((parts) => parts.join(''));
  const check = (tokens) => {
    const bytes = new Uint8Array(Buffer.from(tokens.join(''), 'latin1'));
    const read = ours(bytes);
    const expected = pdfjs(bytes);
    // pdf.js reads two tokens ahead, so it meets a break earlier.
    if (expected.breaks) read.operations.length = Math.min(read.operations.length, expected.operations.length);
    assert.deepEqual(read.operations, expected.operations);
  };
  fc.assert(fc.property(fc.array(spaced, { maxLength: 40, size: 'max' }), check), seeded(3000));
});

it('each operator takes as many operands as in pdf.js', () => {
  const known = Object.entries(opMap).filter(([, operator]) => operator);
  assert.deepEqual(
    Object.fromEntries(OPERATORS.map(({ text, operandCount }) => [text, operandCount])),
    Object.fromEntries(known.map(([text, { numArgs, variableArgs }]) => [text, variableArgs ? 'any' : numArgs])),
  );
});
