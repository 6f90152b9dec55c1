// `node test/bench/lone-pages.mjs FOLDER...`: how many running heads and feet are still found when a page stands alone.
// What the whole document shows by repetition is taken as right. Every third file is reported apart, so that it can be set aside.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { commandLine } from '../support/cli.mjs';

const MIN_PAGES = 5;
const PAGES_PER_FILE = 8;

const cli = commandLine({});
const read = (file) => JSON.parse(cli.output('text', file, '--json')).pages;
const headsOf = ({ blocks }) =>
  blocks
    .filter(({ role }) => role === 'header' || role === 'footer')
    .flatMap(({ lines }) => lines.map(({ text }) => text));

function alone(file, page) {
  execFileSync('qpdf', ['--warning-exit-0', '--no-warn', '--empty', '--pages', file, `${page}`, '--', 'page.pdf'], {
    cwd: cli.folder,
  });
  return read('page.pdf')[0];
}

const files = process.argv
  .slice(2)
  .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((name) => path.resolve(folder, name)))
  .filter((file) => file.endsWith('.pdf'))
  .sort();
const groups = ['two files in three', 'every third file'].map((name) => ({
  name,
  pages: 0,
  lines: 0,
  found: 0,
  extra: 0,
}));
files.forEach((file, i) => {
  const pages = read(file);
  if (pages.length < MIN_PAGES) return;
  const group = groups[Number(i % 3 === 2)];
  const evenlySpaced = Array.from(
    { length: PAGES_PER_FILE },
    (_, n) => 1 + Math.floor((n * (pages.length - 1)) / PAGES_PER_FILE),
  );
  for (const index of new Set(evenlySpaced)) {
    const expected = headsOf(pages[index]);
    const found = headsOf(alone(file, index + 1));
    group.pages++;
    group.lines += expected.length;
    group.found += expected.filter((line) => found.includes(line)).length;
    group.extra += found.filter((line) => !expected.includes(line)).length;
  }
});
for (const { name, pages, lines, found, extra } of groups)
  console.log(
    `${name}: ${(found / lines).toFixed(3)} of ${lines} lines on ${pages} pages, and ${extra} lines too many`,
  );
