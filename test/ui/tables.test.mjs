import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { bills } from '../samples/bills.mjs';
import { eventually } from '../support/eventually.mjs';
import { makePdf, show, textPdf } from '../support/pdf.mjs';
import { drag, pagePoint, useWorkbench } from '../support/ui-suite.mjs';
import { readXlsx } from '../support/xlsx.mjs';

const cover = (name, size, label, number) =>
  makePdf(
    show(200, 700, `${label} ${number}`, size) +
      show(200, 600, name, 2 * size, 'Bold') +
      show(200, 586, '(Name of the company)', 8),
  );
const REPORTS = {
  'reports/a.pdf': cover('Alder Inc.', 10, 'File number', '1-9595'),
  'reports/b.pdf': cover('Birchwood Timber Corporation', 13, 'File No.', '001-38932'),
  'reports/c.pdf': cover('Cedar Ltd', 8, 'Register entry', '0-20355'),
};

describe('tables and fields', () => {
  const { folder, test } = useWorkbench({ ...bills(), 'bills/letter.pdf': textPdf('Dear reader'), ...REPORTS });
  const saved = async (workbench, name) => {
    const file = path.join(folder, name);
    await workbench.answer('Save As', file);
    await eventually(() => fs.existsSync(file), true);
    return fs.readFileSync(file);
  };

  test('Extract Tables lists those of a folder, to copy and to save', async (workbench) => {
    await workbench.contextMenu(await workbench.explorerItem('bills'), 'Extract Tables');
    const list = workbench.editorWith('.found');
    await eventually(async () => (await list()).getByRole('status').textContent(), '5 files, 4 tables');
    await workbench.screenshot('table-list');
    await (await list()).getByRole('region', { name: 'pages 1–2' }).getByText('Copy').click();
    await eventually(
      async () => (await workbench.clipboard()).split('\n').at(-1),
      /^05\/04\/2026\tMooring fee\t\t102\.50\t/,
    );
    await (await list()).getByText('Save All as XLSX').click();
    assert.equal(readXlsx(await saved(workbench, 'tables.xlsx'))['statement p1'].rows.length, 37);
  });

  test('a mixed folder is read by the templates that match, and what to check is marked', async (workbench) => {
    await workbench.contextMenu(await workbench.explorerItem('bills'), 'Extract Regions');
    await workbench.pick('the template that matches');
    const table = workbench.editorWith('table[role=grid]');
    const rows = async () => (await table()).locator('tbody tr').allTextContents();
    await eventually(
      async () => (await table()).getByRole('status').textContent(),
      '5 files, 1 without a template, 1 unparsed value',
    );
    await eventually(async () => (await rows()).length, 9 + 1 + 36);
    await workbench.screenshot('batch-items');
    await (await table()).getByLabel('Rows', { exact: true }).selectOption('files');
    await (await table()).getByLabel('Only rows to check').check();
    await eventually(
      async () => (await rows()).join('\n'),
      /^bills\/bill-22.*folgtunparsed[^]*\nbills\/letter\.pdfNo template matches it$/,
    );
    await (await table()).getByText('Save as XLSX').click();
    assert.deepEqual(Object.keys(readXlsx(await saved(workbench, 'bills.xlsx'))), ['Files', 'Items']);
  });

  test.lasting(
    'fields drawn on one report are read from others, and a cell is corrected by pointing',
    async (workbench) => {
      const { editor, page } = workbench;
      await workbench.openPdf('reports/a.pdf');
      await workbench.command('PDF Loupe: Edit Regions');
      await editor.locator('.region-layer').waitFor();
      await drag(workbench, await pagePoint(workbench, 1, 253, 696), await pagePoint(workbench, 1, 295, 711));
      await editor.getByLabel('Follow the label “File number”').waitFor();
      await drag(workbench, await pagePoint(workbench, 1, 195, 596), await pagePoint(workbench, 1, 300, 620));
      await editor.getByLabel('Follow the label “Name of the company”').waitFor();
      await editor.getByLabel('Name', { exact: true }).fill('page');
      await editor.getByText('A column of the output has that name.').waitFor();
      await editor.getByLabel('Name', { exact: true }).fill('company');
      await editor.getByLabel('Save Template (').click();
      const template = path.join(folder, 'covers.regions.json');
      await saved(workbench, 'covers.regions.json');
      await editor.getByText('Extract Regions…').click();
      await workbench.pick('The PDFs in reports');
      const table = workbench.editorWith('table[role=grid]');
      const cells = async () => (await table()).locator('tbody td:nth-child(n+3)').allTextContents();
      const others = ['1-9595', 'Alder Inc.', '001-38932', 'Birchwood Timber Corporation'];
      await eventually(cells, [...others, 'no label', 'Cedar Ltd']);

      await (await table()).getByText('no label', { exact: true }).click();
      await (await table()).getByText('Correct Cell…').click();
      const viewer = workbench.editorWith('.pointing');
      await eventually(async () => (await viewer()).locator('.hint').textContent(), /right value of “File number”/);
      await (await viewer()).locator('canvas[data-drawn]').waitFor();
      await workbench.screenshot('correct-cell');
      const sheet = await (await viewer()).locator('.pointing').boundingBox();
      await page.mouse.click(sheet.x + (265 / 612) * sheet.width, sheet.y + (1 - 703 / 792) * sheet.height);
      await eventually(cells, [...others, '0-20355', 'Cedar Ltd']);
      const { version, regions } = JSON.parse(fs.readFileSync(template, 'utf8'));
      assert.deepEqual([version, regions[0].otherLabels.map(({ text }) => text)], [2, ['Register entry']]);
    },
  );

  test.lasting(
    'a found table is copied and becomes a region, and a drawn field follows its label',
    async (workbench) => {
      const { editor, page } = workbench;
      const head = () => editor.locator('.data tr').first().locator('th, td').allTextContents();
      await workbench.openPdf('bills/bill-17.pdf');
      await editor.locator('.found-table').waitFor({ state: 'attached' });
      await page.mouse.move(...(await pagePoint(workbench, 1, 200, 612)));
      await editor.getByRole('button', { name: 'Copy', exact: true }).click();
      await eventually(
        () => workbench.clipboard(),
        /^Artikel\tMenge\tPreis\tBetrag\nTauwerk, 12 mm\t40\t3,20\t128,00\n/,
      );
      await workbench.screenshot('found-table');
      await editor.getByRole('button', { name: 'Make Region' }).click();
      await eventually(head, ['Artikel', 'Menge', 'Preis', 'Betrag']);

      await editor.getByLabel('Follow the label “Artikel”').waitFor();
      await editor.locator('.column-edge').last().dblclick();
      await eventually(head, ['Artikel', 'Menge', 'Preis Betrag']);
      await page.mouse.dblclick(...(await pagePoint(workbench, 1, 200, 612)));
      await eventually(async () => (await head()).length, 4);
      await page.keyboard.press('Control+z');
      await eventually(() => editor.locator('.column-edge').count(), 2);
      const { x, y } = await editor.locator('.column-edge').last().boundingBox();
      await drag(workbench, [x + 4, y + 20], await pagePoint(workbench, 1, 480, 612));
      await eventually(head, ['Artikel', 'Menge Preis', 'Betrag']);
      await workbench.screenshot('table-region');

      await drag(workbench, await pagePoint(workbench, 1, 470, 563), await pagePoint(workbench, 1, 552, 579));
      await editor.getByLabel('Follow the label “Summe”').waitFor();
      await editor.getByLabel('Type').selectOption('number');
      await editor.getByLabel('Locale').fill('german');
      await editor.getByText('is not a known locale').waitFor();
      await editor.getByLabel('Locale').fill('de');
      await workbench.openPdf('bills/bill-21.pdf');
      await workbench.command('PDF Loupe: Edit Regions');
      await eventually(() => workbench.editor.locator('.region-row').last().textContent(), 'Summe1626.2');
      await workbench.screenshot('moved-field');
      await workbench.editor.getByLabel('Save Template (').click();
      const { locale, regions } = JSON.parse(await saved(workbench, 'mine.regions.json'));
      assert.deepEqual(
        [locale, regions[0].columns.length, regions[1].anchor],
        ['de', 2, { text: 'Summe', x: 380, y: 570 }],
      );
    },
  );
});
