// `node test/bench/tables.mjs DIR [-v]`: how many cells of the ICDAR 2013 table competition land in the right row and column.
// DIR holds its PDFs, each with its NAME-str.xml. Every table is read as one region, the rectangle around its cells.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root, temporaryFolder } from '../support/paths.mjs';

const [folder, verbose] = process.argv.slice(2);
const cli = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, [path.join(root, 'dist/cli.js'), ...args, '--json'], { maxBuffer: 2 ** 28 }),
  );
const attribute = (tag, name) => Number(new RegExp(`${name}=["']([^"']*)`).exec(tag)?.[1].replace(/[^\d.-]/g, ''));
const letters = (text = '') =>
  text
    .replace(/&\w+;/g, '')
    .normalize('NFKC')
    .replace(/[^\p{L}\p{N}]/gu, '');

function readTables(xml) {
  return [...xml.matchAll(/<region ([^>]*)>([^]*?)<\/region>/g)].map(([, tag, body]) => ({
    page: attribute(tag, 'page'),
    cells: [...body.matchAll(/<cell ([^]*?)<content>([^]*?)<\/content>/g)].map(([, head, text]) => ({
      text,
      ...Object.fromEntries(
        ['start-row', 'start-col', 'end-row', 'end-col', 'x1', 'y1', 'x2', 'y2'].map((name) => [
          name,
          attribute(head, name),
        ]),
      ),
    })),
  }));
}

let [right, all] = [0, 0];
for (const name of fs
  .readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('-str.xml'))
  .sort()) {
  const pdf = path.join(folder, name.replace('-str.xml', '.pdf'));
  for (const { page, cells } of readTables(fs.readFileSync(path.join(folder, name), 'utf8'))) {
    const [min, max] = [Math.min, Math.max].map((pick) => (key) => pick(...cells.map((cell) => cell[key])));
    // The competition measures a turned page from the height that it has before it is turned.
    const { width, height } = cli('glyphs', pdf, '--page', String(page));
    const turned = /rot: +(90|270)/.test(execFileSync('pdfinfo', ['-f', page, '-l', page, pdf], { encoding: 'utf8' }));
    const shift = turned ? height - width : 0;
    const region = {
      name: 't',
      pages: page,
      table: true,
      minOverlap: 0.5,
      x: min('x1') - 2,
      y: min('y1') - 2 + shift,
      width: max('x2') - min('x1') + 4,
      height: max('y2') - min('y1') + 4,
    };
    const scratch = temporaryFolder({ 't.json': JSON.stringify({ regions: [region] }) });
    const rows = cli('regions', path.join(scratch, 't.json'), pdf)[0].tables.t;
    // A cell that spans several is right in any of them.
    const within = (cell, axis) =>
      Array.from(
        { length: (cell[`end-${axis}`] || cell[`start-${axis}`]) - cell[`start-${axis}`] + 1 },
        (_, i) => cell[`start-${axis}`] + i - min(`start-${axis}`),
      );
    const found = cells.filter((cell) =>
      within(cell, 'row').some((row) =>
        within(cell, 'col').some(
          (column) => rows[row]?.[column] !== undefined && letters(rows[row][column]) === letters(cell.text),
        ),
      ),
    );
    console.log(`${name} page ${page}: ${found.length} of ${cells.length}`);
    if (verbose && found.length < cells.length) {
      console.log(rows.map((row) => row.join(' | ').replaceAll('\n', '¶')).join('\n'));
      console.log(
        'wrong:',
        cells
          .filter((cell) => !found.includes(cell))
          .slice(0, 6)
          .map((cell) => `${cell['start-row']},${cell['start-col']} ${cell.text}`),
      );
    }
    [right, all] = [right + found.length, all + cells.length];
  }
}
console.log(`${right} of ${all} cells (${((100 * right) / all).toFixed(1)}%)`);
