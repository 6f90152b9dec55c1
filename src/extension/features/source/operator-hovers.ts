import * as vscode from 'vscode';
import { guideTo } from '../../../inspect/operator-guide';
import type { OperatorDetail } from '../../../page/document/source-model';

/** Matches a literal string, a hex string or a comment in a line of operators. */
const STRING = /\((?:\\.|[^\\)])*\)|(?<!<)<[\da-f]*>|%.*/gi;
const MAX_CODE_POINTS = 6;

/** The hover that explains an operator. Text from the PDF stands only in code blocks, where Markdown means nothing. */
export function operatorHover(line: string, column: number, detail: OperatorDetail): vscode.Hover {
  const { operator, object, offset, state, strings, problem } = detail;
  const guide = guideTo(operator);
  const stringsInLine = [...line.matchAll(STRING)].filter(([text]) => !text.startsWith('%'));
  const hoveredString = stringsInLine.findIndex(
    ({ 0: text, index }) => column >= index && column < index + text.length,
  );
  // The hover decodes the string under the pointer, or else all of the operator's strings.
  const text = hoveredString >= 0 ? strings.at(hoveredString) : strings.length > 0 ? strings.join('') : undefined;
  const codePoints = [...(text ?? '')].map(
    (character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  const textRows = [
    ['Text', text],
    ['Unicode', codePoints.slice(0, MAX_CODE_POINTS).join(' ') + (codePoints.length > MAX_CODE_POINTS ? ' …' : '')],
  ];
  const rows = [
    ...(problem ? [['Problem', problem]] : []),
    ...(text === undefined ? [] : textRows),
    ...state,
    ['Place', `byte ${offset} of stream ${object}`],
  ];
  const width = Math.max(...rows.map(([name = '']) => name.length));
  const table = rows.map(
    ([name = '', value = '']) => `${name.padEnd(width)}  ${value.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`,
  );
  const explained =
    guide && new vscode.MarkdownString().appendCodeblock(guide.usage, 'pdf-operators').appendText(guide.meaning);
  return new vscode.Hover([
    ...(explained ? [explained] : []),
    new vscode.MarkdownString().appendCodeblock(table.join('\n'), 'plaintext'),
  ]);
}
