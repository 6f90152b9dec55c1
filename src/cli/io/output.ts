import { once } from 'node:events';

let collected: (string | Uint8Array)[] | undefined;

/** From now on, what is printed goes into the list that this gives. */
export function collectOutput(): readonly (string | Uint8Array)[] {
  return (collected = []);
}

export async function print(text: string | Uint8Array): Promise<void> {
  if (collected) collected.push(text);
  else if (!process.stdout.write(text)) await once(process.stdout, 'drain');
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

export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

export function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
