import { writeOutput } from './writer';

/** Those that can steer a terminal. */
const CONTROL_CHARACTERS = /[^\P{Cc}\t\n\r\f]/gu;
const loggedStacks = new Set<string>();

/** In a text, a control character from a PDF or a file's name is written as `\u001b`, which in JSON still means the same. */
export function print(output: string | Uint8Array): Promise<void> {
  const escape = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return writeOutput(typeof output === 'string' ? Buffer.from(output.replace(CONTROL_CHARACTERS, escape)) : output);
}

export async function printEach(pieces: readonly string[]): Promise<void> {
  for (const piece of pieces) await print(piece);
}

export function printJson(value: unknown): Promise<void> {
  return print(`${JSON.stringify(value)}\n`);
}

/** For people. Text from a PDF or a file's name cannot steer the terminal. */
export function printLines(lines: readonly string[]): Promise<void> {
  return print(lines.map((line) => `${plain(line)}\n`).join(''));
}

export function printTable(rows: readonly (readonly unknown[])[]): Promise<void> {
  const cells = rows.map((row) => row.map(String));
  const widths = (cells.at(0) ?? []).map((_, i) => cells.reduce((width, row) => Math.max(width, row[i].length), 0));
  return printLines(
    cells.map((row) =>
      row
        .map((cell, i) => cell.padEnd(widths[i]))
        .join('  ')
        .trimEnd(),
    ),
  );
}

export function warn(message: string): void {
  showProgress('');
  process.stderr.write(`pdf-loupe: ${plain(message.trim())}\n`);
}

/** Of an error that was not expected, for a bug report. Each is shown once. */
export function logStack(stack: string | undefined): void {
  if (stack === undefined || loggedStacks.has(stack)) return;
  loggedStacks.add(stack);
  showProgress('');
  process.stderr.write(`${stack.split('\n').map(plain).join('\n')}\n`);
}

export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

export function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
