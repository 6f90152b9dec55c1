import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { localFiles } from '../../../src/platform/files';
import { Loupe } from '../../../src/service/loupe';
import { indexPdfs, settingsOf } from '../../support/index.mjs';
import { shelf } from '../../support/library.mjs';
import { lines, makePdf, show } from '../../support/pdf.mjs';
import { sectionsBothWays } from '../../support/sections.mjs';

const prose = (y) =>
  lines(Array(6).fill('The pumps of the northern plant were measured again in the spring.').join('\n'), {
    y,
    size: 10,
  });
const row = (y, cells, size = 10, font = 'F') =>
  cells.map((cell, i) => show(72 + 170 * i, y, cell, size, font)).join('');
const foot = (page) =>
  row(52, ['PX-400', 'All rights reserved', 'Edition 2026'], 6) +
  '72 48 m 500 48 l S\n' +
  row(38, ['Data sheet', 'Rev. 4', `${page} of 3`], 9, 'Bold');
const table =
  show(72, 590, 'Table 1: Flow by plant', 10) +
  row(570, ['Plant', 'Spring', 'Autumn'], 10, 'Bold') +
  ['North', 'South', 'East'].map((name, i) => row(555 - 15 * i, [name, `${12 + i}.5`, `${31 + i}.0`])).join('');
const hidden = `q 3 Tr ${show(72, 400, 'Unseen words', 10)} Q ${show(72, 380, 'Tiny words', 1)}`;
const bytes = makePdf([
  show(72, 720, 'Pumps', 18, 'Bold') + prose(690) + table + hidden + foot(1),
  show(72, 720, 'Valves', 18, 'Bold') + prose(690) + foot(2),
  prose(720) + foot(3),
]);

describe('the one analysis of a page', () => {
  const files = shelf({ 'report.pdf': bytes });
  const loupe = new Loupe({
    files: localFiles,
    settings: settingsOf,
    passwordFor: () => undefined,
    explain: (error) => error,
  });
  after(() => loupe.dispose());

  it('gives the index and the outline the same sections', async () => {
    const [{ indexed, outlined }] = await sectionsBothWays(files.create(), files.list());
    assert.deepEqual(indexed, ['1 1 Pumps', '2 1 Valves']);
    assert.deepEqual(outlined, indexed);
  });

  it('takes a running foot in columns for no table, also when one page is asked for', async () => {
    const pagesOf = async (pages) => (await loupe.tables(files.list()[0], { pages })).tables.map(({ page }) => page);
    assert.deepEqual([await pagesOf('all'), await pagesOf('2')], [[1], []]);
  });

  it("keeps a page's blocks, tables and hidden text in the record", async () => {
    const { content } = (await indexPdfs({ 'report.pdf': bytes })).documents[0];
    const { text } = content.text(1);
    const layout = content.layout(1);
    assert.deepEqual(
      [...new Set(layout.blocks.map(([, , role]) => role))],
      ['heading', 'paragraph', 'caption', 'table', 'footer'],
    );
    assert.deepEqual(
      layout.tables.map(({ from, to, title, head }) => [title, head, text.slice(from, to).split(/\s+/).length]),
      [['Table 1: Flow by plant', ['Plant', 'Spring', 'Autumn'], 12]],
    );
    assert.deepEqual(
      layout.hidden.map((range) => text.slice(...range).split(/\s+/)),
      [['Unseen', 'words', 'Tiny', 'words']],
    );
  });
});
