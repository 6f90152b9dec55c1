import { writeOutput } from './writer';

/** The control characters that can steer a terminal: all but tabs, line breaks and form feeds. */
const CONTROL_CHARACTERS = /[^\P{Cc}\t\n\r\f]/gu;
const loggedStacks = new Set<string>();

/**
 * Writes to the command's output. In a text, a control character from a PDF or a file's name is written as an escape
 * such as `\u001b`, which keeps JSON valid.
 */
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

/** Prints lines for people to read. Text from a PDF or a file's name cannot steer the terminal. */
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

/** Prints the stack of an unexpected error, for a bug report. Each stack is shown once. */
export function logStack(stack: string | undefined): void {
  if (stack === undefined || loggedStacks.has(stack)) return;
  loggedStacks.add(stack);
  showProgress('');
  process.stderr.write(`${stack.split('\n').map(plain).join('\n')}\n`);
}

/** Replaces the progress line, if stderr is a terminal. An empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

/** Replaces control characters, line breaks included, by spaces. */
export function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
