import assert from 'node:assert/strict';
import { it } from 'node:test';
import { summarizePage } from '../../../src/structure/blocks/summary';
import { gridOf } from '../../../src/structure/output/grid';
import { findTables } from '../../../src/structure/roles/table-rows';
import { extractText } from '../../../src/text/page-text';
import { lines, show } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';
import { structureOf, tagged } from '../../support/structure.mjs';

it("a line in a table's box belongs to the table only if the cells have its words", async () => {
  const page = await pageOf(lines('Resident of Canada\nResident of Korea\nOther alien', { y: 700, size: 10 }));
  const summary = summarizePage(page, extractText(page));
  const claimed = (...texts) => {
    const table = { box: [70, 670, 200, 705], angle: 0, columns: [{}], rows: texts.map((text) => [text]) };
    const verdicts = new Map();
    findTables({ ...summary, tables: [table] }, { size: 10 }, verdicts);
    return summary.lines.map((line) => verdicts.has(line));
  };
  assert.deepEqual(claimed('Resident of Korea', 'Other alien'), [false, true, true]);
  assert.deepEqual(claimed('Resident of Canada', 'Resident of Korea', 'Other alien'), [true, true, true]);
});

it('a line with a figure of its own is no wrapped part of the row above', async () => {
  const content = [
    show(72, 700, '8', 10) + show(120, 700, 'Wages', 10) + show(400, 700, '8', 10),
    show(72, 688, '9a', 10) + show(120, 688, 'Interest', 10) + show(400, 688, '9a', 10),
    show(120, 676, 'Exempt interest', 10) + show(400, 676, '9b', 10),
  ];
  const [table] = (await structureOf(content.join(''))).pages[0].blocks;
  assert.deepEqual(gridOf(table).at(-1), ['', 'Exempt interest', '9b']);
});

it('lines that are tagged as a table are none if the search for tables has turned them down', async () => {
  const page = await pageOf(...tagged([['Table', show(72, 700, '57', 10) + show(400, 700, '66', 10)]]));
  const summary = summarizePage(page, extractText(page));
  const count = (tables) => {
    const verdicts = new Map();
    findTables({ ...summary, tables }, { size: 10 }, verdicts);
    return verdicts.size;
  };
  assert.ok(count(undefined) > 0);
  assert.equal(count([]), 0);
});
