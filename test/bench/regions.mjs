import path from 'node:path';
import { temporaryFolder } from '../support/paths.mjs';
import { loupe, report } from './measure.mjs';

const [ACROSS, PAIRS] = [30, 9];

/** A grid of 900 regions over each page, against one region over the whole page. */
export function benchRegions({ folder, files: [largest] }) {
  for (const pages of ['1-20', '1-200', '1-800']) compare(`pages ${pages}`, largest, pages, 'csv');
  compare('pages 1-800, as JSON', largest, '1-800', 'json');
  compare('pages 1-3 of each file', folder, '1-3', 'csv');
}

function compare(what, input, pages, format) {
  const [width, height] = [612 / ACROSS, 792 / ACROSS];
  const cell = (_, i) => ({ pages, x: (i % ACROSS) * width, y: Math.floor(i / ACROSS) * height, width, height });
  const templates = temporaryFolder({
    one: JSON.stringify({ version: 1, regions: [{ pages, x: 0, y: 0, width: 612, height: 792 }] }),
    many: JSON.stringify({ version: 1, regions: Array.from({ length: ACROSS ** 2 }, cell) }),
  });
  const time = (name) => loupe('regions', path.join(templates, name), input, '--format', format).seconds;
  // The machine's speed drifts, so each run is compared with the one beside it.
  const pairs = Array.from({ length: PAIRS }, () => ({ many: time('many'), one: time('one') }));
  const { many, one } = pairs.sort((a, b) => a.many / a.one - b.many / b.one)[PAIRS >> 1];
  report(`900 regions a page, ${what}`, many, 's', { 'one region': one });
}
