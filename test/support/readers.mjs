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

/** The words of a first page that is 792 points high, with their edges in page space. */
export function popplerWords(file) {
  const listed = execFileSync('pdftotext', ['-bbox', '-l', '1', file, '-'], { encoding: 'utf8' });
  return [...listed.matchAll(/yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</g)].map(([, top, right, bottom, text]) => ({
    text,
    top: 792 - top,
    right: Number(right),
    bottom: 792 - bottom,
  }));
}
