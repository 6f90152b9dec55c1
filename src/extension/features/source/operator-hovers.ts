import * as vscode from 'vscode';
import { guideTo } from '../../../inspect/operator-guide';
import type { OperatorDetail } from '../../../page/document/source-model';

/** A string of a line, or its comment. */
const STRING = /\((?:\\.|[^\\)])*\)|(?<!<)<[\da-f]*>|%.*/gi;
const MAX_CODE_POINTS = 6;

/** Text from the PDF stands only in code blocks, where Markdown means nothing. */
export function operatorHover(line: string, column: number, detail: OperatorDetail): vscode.Hover {
  const { operator, object, offset, state, strings, problem } = detail;
  const guide = guideTo(operator);
  const inLine = [...line.matchAll(STRING)].filter(([text]) => !text.startsWith('%'));
  const pointed = inLine.findIndex(({ 0: text, index }) => column >= index && column < index + text.length);
  const text = pointed >= 0 ? strings.at(pointed) : strings.length > 0 ? strings.join('') : undefined;
  const codePoints = [...(text ?? '')].map(
    (own) => `U+${own.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  const reading = [
    ['Text', text],
    ['Unicode', codePoints.slice(0, MAX_CODE_POINTS).join(' ') + (codePoints.length > MAX_CODE_POINTS ? ' …' : '')],
  ];
  const rows = [
    ...(problem ? [['Problem', problem]] : []),
    ...(text === undefined ? [] : reading),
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
