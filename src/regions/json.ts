import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { Failure } from '../page/failure';

/** Deeper JSON would overflow the parser's stack. */
const MAX_DEPTH = 200;

/** JSON as people write it, with comments and trailing commas. A fault names its line and column. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new Failure('usage', 'the file is empty');
  let depth = 0;
  for (const [bracket] of text.replace(/"(?:[^"\\\n]|\\.)*"/g, '').matchAll(/[[\]{}]/g)) {
    depth += '[{'.includes(bracket) ? 1 : -1;
    if (depth > MAX_DEPTH) throw new Failure('usage', `it is nested more than ${MAX_DEPTH} deep`);
  }
  try {
    return JSON.parse(text);
  } catch {
    return parseLeniently(text);
  }
}

function parseLeniently(text: string): unknown {
  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return json;
  const lines = text.slice(0, errors[0].offset).split(/\r\n|\r|\n/);
  const cause = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new Failure(
    'usage',
    `line ${lines.length}, column ${lines[lines.length - 1].length + 1} is not JSON: ${cause}`,
  );
}
