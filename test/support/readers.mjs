// Other programs' view of a PDF that the product wrote.
import { execFileSync } from 'node:child_process';

/** Throws at a warning too. */
export const qpdfCheck = (file, password = '') =>
  execFileSync('qpdf', ['--check', `--password=${password}`, file], { encoding: 'utf8' });

/** Every object of the file, with its streams decoded. */
export const qpdfDump = (file) =>
  execFileSync('qpdf', ['--qdf', '--preserve-unreferenced', file, '-'], { encoding: 'latin1' });

export const popplerText = (file, password = '') =>
  execFileSync('pdftotext', ['-upw', password, file, '-'], { encoding: 'utf8' });

/** The colour that Poppler draws at a point of the first page, counted from its top left. */
export function popplerColor(file, x, y) {
  const args = ['-r', 72, '-l', 1, '-x', x, '-y', y, '-W', 1, '-H', 1, file];
  return [...execFileSync('pdftoppm', args.map(String)).subarray(-3)];
}
