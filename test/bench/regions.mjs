import path from 'node:path';
import { temporaryFolder } from '../support/paths.mjs';
import { lines, makePdf, show } from '../support/pdf.mjs';
import { loupe, report } from './measure.mjs';

const [ACROSS, PAIRS] = [30, 9];

/** A grid of 900 regions over each page, against one region over the whole page. */
export function benchRegions({ folder, files: [largest] }) {
  for (const pages of ['1-20', '1-200', '1-800']) compare(`pages ${pages}`, largest, pages, 'csv');
  compare('pages 1-800, as JSON', largest, '1-800', 'json');
  compare('pages 1-3 of each file', folder, '1-3', 'csv');
  compareAnchors('each on its own page', (page) => String(page));
  compareAnchors('each sought on all pages', () => 'all');
}

/** 200 labelled fields over 14 pages of prose, against the same rectangles without their labels. */
function compareAnchors(what, pagesOf) {
  const nameOf = (i) => [i % 26, Math.floor(i / 26)].map((letter) => String.fromCharCode(97 + letter)).join('');
  const fields = Array.from({ length: 200 }, (_, i) => ({
    label: `Field ${nameOf(i)}`,
    page: 1 + (i % 14),
    y: 740 - 14 * Math.floor(i / 14),
  }));
  const prose = lines(
    Array(36).fill('For each field of the form, the figure follows its label in the second column.').join('\n'),
    { y: 510, size: 10 },
  );
  const contentOf = (_, i) =>
    prose +
    fields
      .filter(({ page }) => page === i + 1)
      .map(({ label, y }) => show(72, y, label, 10) + show(200, y, `${y}.50`, 10))
      .join('');
  const plain = fields.map(({ page, y }) => ({
    pages: pagesOf(page),
    x: 195,
    y: y - 3,
    width: 60,
    height: 12,
    minOverlap: 0.5,
  }));
  const folder = temporaryFolder({
    'form.pdf': makePdf(Array.from({ length: 14 }, contentOf)),
    one: JSON.stringify({ regions: plain }),
    many: JSON.stringify({
      regions: plain.map((region, i) => ({ ...region, anchor: { text: fields[i].label, x: 72, y: fields[i].y } })),
    }),
  });
  const { many, one } = medianPair(folder, path.join(folder, 'form.pdf'), 'csv');
  report(`200 anchored regions on 14 pages, ${what}`, many, 's', { 'without anchors': one });
}

function compare(what, input, pages, format) {
  const [width, height] = [612 / ACROSS, 792 / ACROSS];
  const cell = (_, i) => ({ pages, x: (i % ACROSS) * width, y: Math.floor(i / ACROSS) * height, width, height });
  const templates = temporaryFolder({
    one: JSON.stringify({ version: 1, regions: [{ pages, x: 0, y: 0, width: 612, height: 792 }] }),
    many: JSON.stringify({ version: 1, regions: Array.from({ length: ACROSS ** 2 }, cell) }),
  });
  const { many, one } = medianPair(templates, input, format);
  report(`900 regions a page, ${what}`, many, 's', { 'one region': one });
}

/** The times of the templates `many` and `one`. The machine's speed drifts, so each run is compared with the one beside it. */
function medianPair(templates, input, format) {
  const time = (name) => loupe('regions', path.join(templates, name), input, '--format', format).seconds;
  const pairs = Array.from({ length: PAIRS }, () => ({ many: time('many'), one: time('one') }));
  return pairs.sort((a, b) => a.many / a.one - b.many / b.one)[PAIRS >> 1];
}
