import assert from 'node:assert/strict';
import { it } from 'node:test';
import { summarizePage } from '../../../src/structure/blocks/summary';
import { findTables } from '../../../src/structure/roles/table-rows';
import { extractText } from '../../../src/text/page-text';
import { lines } from '../../support/pdf.mjs';
import { pageOf } from '../../support/read.mjs';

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
