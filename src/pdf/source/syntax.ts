/** Raw objects in the syntax of a PDF file, in printable ASCII. */
import { textOf } from '../objects/entries';
import { BaseStream, Cmd, Dict, Name, Ref } from '../pdfjs/core';

const INDENT = '  ';
/** A list that is no longer than this stays on one line. */
const LINE_WIDTH = 100;
const MAX_COMMENT_LENGTH = 200;
const ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', '(': '(', ')': ')', '\\': '\\' };
const UTF16_OR_UTF8 = /^(\xfe\xff|\xef\xbb\xbf)/;

export function printName(bytes: string): string {
  const hex = (character: string): string => `#${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return `/${bytes.replace(/[^!-~]|[#%/()<>[\]{}]/g, hex)}`;
}

export function printLiteral(bytes: string): string {
  const escape = (character: string): string =>
    `\\${ESCAPES[character] ?? character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `(${bytes.replace(/[^ -~]|[()\\]/g, escape)})`;
}

/** Prints a value on one line. `indirect` gives what stands for a reference, and for a stream inside the value. */
export function printValue(value: unknown, indirect: (target: Ref | BaseStream) => string = printReference): string {
  if (value instanceof Ref || value instanceof BaseStream) return indirect(value);
  if (value instanceof Name) return printName(value.name);
  if (value instanceof Cmd) return printLiteral(value.cmd).slice(1, -1);
  if (typeof value === 'string') return printString(value);
  // An exponent is no part of the syntax.
  if (typeof value === 'number') return /e/.test(String(value)) ? value.toFixed(12) : String(value);
  if (typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => printValue(item, indirect)).join(' ')}]`;
  if (!(value instanceof Dict)) return 'null';
  const entries = [...value.getRawEntries()].map(([key, item]) => `${printName(key)} ${printValue(item, indirect)} `);
  return `<< ${entries.join('')}>>`;
}

/** A line of a value that is laid out, with the path to what begins on it. */
export interface PrintedLine {
  readonly text: string;
  readonly path: readonly (string | number)[];
}

/**
 * Lays a value out with each entry of a dictionary on its own line. A string in Unicode gets a comment with its text.
 */
export function layOut(value: unknown, path: PrintedLine['path'] = [], lead = ''): PrintedLine[] {
  const line = (text: string): PrintedLine => ({ text: INDENT.repeat(path.length) + text, path });
  if (value instanceof Dict && [...value.getKeys()].length > 0) {
    const entries = [...value.getRawEntries()].flatMap(([key, item]) =>
      layOut(item, [...path, key], `${printName(key)} `),
    );
    return [line(`${lead}<<`), ...entries, line('>>')];
  }
  const text = printValue(value);
  if (!Array.isArray(value) || text.length <= LINE_WIDTH) {
    const isUnicode = typeof value === 'string' && UTF16_OR_UTF8.test(value);
    return [line(lead + text + (isUnicode ? comment(textOf(value) ?? '') : ''))];
  }
  const items = value.flatMap((item, i) => layOut(item, [...path, i]));
  return [line(`${lead}[`), ...(value.every((item) => typeof item === 'number') ? filled(items) : items), line(']')];
}

/**
 * A PDF comment to append to a line. Line breaks and bidi controls are removed, so no text can end it or reverse the
 * line.
 */
export function comment(text: string): string {
  const shown = text.length > MAX_COMMENT_LENGTH ? `${text.slice(0, MAX_COMMENT_LENGTH).toWellFormed()}…` : text;
  return `  % ${shown.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, ' ')}`.trimEnd();
}

function filled(items: readonly PrintedLine[]): PrintedLine[] {
  const lines: PrintedLine[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (!last || last.text.length > LINE_WIDTH) lines.push(item);
    else lines[lines.length - 1] = { ...last, text: `${last.text} ${item.text.trimStart()}` };
  }
  return lines;
}

function printString(bytes: string): string {
  return /^[ -~\n\r\t]*$/.test(bytes) ? printLiteral(bytes) : `<${Buffer.from(bytes, 'latin1').toString('hex')}>`;
}

function printReference(target: Ref | BaseStream): string {
  return target instanceof Ref ? `${target.num} ${target.gen} R` : printValue(target.dict);
}
