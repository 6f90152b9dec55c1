import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { invoices } from '../samples/invoices.mjs';
import { eventually } from '../support/eventually.mjs';
import { writeFiles } from '../support/paths.mjs';
import { makePdf, show, textPdf } from '../support/pdf.mjs';
import { drag, inkUnder, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

const DAY = { name: 'day', x: 440, y: 691, width: 108, height: 16 };
const THREE_REGIONS = JSON.stringify({
  regions: [
    { name: 'number', pages: '1', x: 450, y: 711, width: 98, height: 18, minOverlap: 0.5 },
    { name: 'total', pages: '1', x: 450, y: 495, width: 98, height: 19, minOverlap: 0.5 },
    DAY,
  ],
});

describe('regions', () => {
  const { folder, test } = useWorkbench({
    ...Object.fromEntries(Object.entries(invoices()).filter(([name]) => name.endsWith('.pdf'))),
    'invoices/letter.pdf': textPdf('Not an invoice'),
    'invoices/broken.pdf': '',
    'turned.pdf': makePdf({
      content: show(150, 400, 'Sideways') + show(150, 300, 'other'),
      entries: '/Rotate 90 /CropBox [100 200 400 600] /UserUnit 2',
    }),
    'old.tabula-template.json': JSON.stringify([
      { page: 1, extraction_method: 'guess', x1: 380, x2: 440, y1: 80, y2: 260, width: 60, height: 180 },
    ]),
  });
  const templateFile = path.join(folder, 'invoices/mine.regions.json');
  const values = ({ editor }) => editor.locator('.region-row .value').allTextContents();
  const field = ({ editor }, label) => editor.getByLabel(label, { exact: true });
  const draw = async (workbench, from, to, width) =>
    drag(workbench, await pagePoint(workbench, 1, ...from, width), await pagePoint(workbench, 1, ...to, width));
  const editRegions = async (workbench, invoice, count) => {
    await workbench.openPdf(`invoices/invoice-2026-${invoice}.pdf`);
    await workbench.command('PDF Loupe: Edit Regions');
    await workbench.editor.getByLabel('Add Region').waitFor();
    await eventually(async () => (await values(workbench)).length, count);
    await setTimeout(300);
  };
  const drawNumberAndTotal = async (workbench, invoice) => {
    await editRegions(workbench, invoice, 0);
    await draw(workbench, [450, 729], [548, 711]);
    await field(workbench, 'Name').fill('number');
    await draw(workbench, [548, 514], [450, 495]);
    await field(workbench, 'Name').fill('total');
  };
  /** The viewer opens the only template in a PDF's folder. */
  const editThreeRegions = (workbench) => {
    writeFiles(folder, { 'invoices/mine.regions.json': THREE_REGIONS });
    return editRegions(workbench, '0141', 3);
  };
  /** For a test that ends in the region editor. The draft outlives its tab, so it is discarded. */
  const regionTest = (name, run) =>
    test(name, async (workbench) => {
      await run(workbench);
      await workbench.editor.getByLabel('New Template').click();
      const discard = workbench.page.getByRole('button', { name: "Don't Save" });
      await eventually(async () => {
        if (await discard.isVisible()) await discard.click();
        return values(workbench);
      }, []);
    });

  regionTest('are drawn with the mouse, and their text follows the drag', async (workbench) => {
    const { mouse } = workbench.page;
    await editRegions(workbench, '0141', 0);
    await mouse.move(...(await pagePoint(workbench, 1, 450, 729)));
    await mouse.down();
    await mouse.move(...(await pagePoint(workbench, 1, 470, 711)), { steps: 4 });
    await eventually(() => values(workbench), ['empty']);
    await mouse.move(...(await pagePoint(workbench, 1, 512.5, 711)), { steps: 4 });
    await eventually(() => values(workbench), ['2026-0141']);
    await mouse.up();
    await field(workbench, 'Name').fill('number');
    await draw(workbench, [548, 514], [450, 495]);
    await field(workbench, 'Name').fill('total');
    await eventually(() => values(workbench), ['2026-0141', '291.00']);
    await workbench.screenshot('regions');
  });

  regionTest('are moved, resized, nudged, shrunk, duplicated and deleted, with undo and redo', async (workbench) => {
    const { keyboard } = workbench.page;
    await drawNumberAndTotal(workbench, '0141');
    const number = async (label) => Number(await field(workbench, label).inputValue());
    await draw(workbench, [470, 504], [470, 700]);
    await eventually(() => values(workbench), ['2026-0141', '2026-03-02']);
    await keyboard.press('Control+z');
    await eventually(() => values(workbench), ['2026-0141', '291.00']);
    const handle = await workbench.editor.locator('.handle[data-side=w]').boundingBox();
    await drag(workbench, [handle.x + 4, handle.y + 4], await pagePoint(workbench, 1, 370, 504));
    await eventually(async () => (await values(workbench))[1], /^Total +291\.00$/);
    await keyboard.press('Control+z');
    await eventually(() => values(workbench), ['2026-0141', '291.00']);
    const x = await number('x');
    await keyboard.press('Shift+ArrowLeft');
    await eventually(async () => Math.round((await number('x')) - x), -10);
    await keyboard.press('Control+d');
    await eventually(async () => (await values(workbench)).length, 3);
    await keyboard.press('Delete');
    await keyboard.press('Control+z');
    await keyboard.press('Control+Shift+z');
    await eventually(async () => (await values(workbench)).length, 2);
    await workbench.editor.locator('.region-row').last().click();
    await field(workbench, 'x').fill(String(x));
    await eventually(() => values(workbench), ['2026-0141', '291.00']);
    await workbench.editor.getByText('Shrink to Text').click();
    await eventually(async () => Math.round(await number('Width')), 44);
    await workbench.editor.getByLabel('Undo (').click();
    await workbench.editor.getByLabel('Copy Text').click();
    await eventually(() => workbench.clipboard(), '291.00');
  });

  regionTest('survive a closed tab and a reload while unsaved', async (workbench) => {
    await drawNumberAndTotal(workbench, '0141');
    await workbench.command('View: Close All Editors');
    await workbench.openPdf('invoices/invoice-2026-0142.pdf');
    await workbench.editor.getByRole('button', { name: 'Regions', exact: true }).click();
    await eventually(() => values(workbench), ['2026-0142', '282.00']);
    await workbench.reload();
    await eventually(() => values(workbench), ['2026-0142', '282.00']);
  });

  regionTest('are saved, follow a hand edit, and keep the keys that it added', async (workbench) => {
    await drawNumberAndTotal(workbench, '0142');
    const read = () => JSON.parse(fs.readFileSync(templateFile, 'utf8'));
    await workbench.editor.getByLabel('Save Template (').click();
    await workbench.answer('Save As', templateFile);
    await eventually(
      () => read().regions.map(({ name, pages, minOverlap }) => [name, pages, minOverlap]),
      [
        ['number', '1', 0.5],
        ['total', '1', 0.5],
      ],
    );
    const edited = {
      ...read(),
      note: 'mine',
      regions: [...read().regions, { ...DAY, name: 'date', colour: 'red' }],
    };
    fs.writeFileSync(templateFile, JSON.stringify(edited).replace('"width":108', '"width":"wide"'));
    await workbench.editor.getByText('regions[2].width: it must be a number').waitFor();
    fs.writeFileSync(templateFile, JSON.stringify(edited));
    await eventually(() => values(workbench), ['2026-0142', '282.00', '2026-03-09']);
    await eventually(() => field(workbench, 'Name').inputValue(), 'date');
    await field(workbench, 'Name').fill('day');
    await workbench.page.keyboard.press('Control+s');
    await eventually(() => [read().note, read().regions[2].name, read().regions[2].colour], ['mine', 'day', 'red']);
  });

  test('are extracted from the search results', async (workbench) => {
    writeFiles(folder, { 'invoices/mine.regions.json': THREE_REGIONS });
    await workbench.search('toner');
    await eventually(async () => (await workbench.resultNames()).length, 2);
    await workbench.command('PDF Loupe: Extract Regions from Search Results');
    await workbench.pick('invoices/mine.regions.json');
    await eventually(() => workbench.editor.getByRole('status').textContent(), '2 files');
  });

  regionTest('can be a table, with a grid, copied as Markdown', async (workbench) => {
    await editThreeRegions(workbench);
    await draw(workbench, [60, 640], [552, 560]);
    await field(workbench, 'Table').selectOption('auto');
    await eventually(() => workbench.editor.locator('.data tr').count(), 3);
    await workbench.editor.getByLabel('Copy as Markdown').click();
    await eventually(
      () => workbench.clipboard(),
      /^\| Item \| Quantity \| Price \| Amount \|\n.*\n\| Paper, A4, 80 g \| 40 \| 4\.20 \| 168\.00 \|/,
    );
    await workbench.screenshot('regions-table');
    await workbench.editor.getByLabel('Revert to').click();
    await eventually(async () => (await values(workbench)).length, 3);
  });

  regionTest("come from Tabula's template, and are right on a turned page in a turned view", async (workbench) => {
    await workbench.openPdf('turned.pdf');
    await workbench.command('PDF Loupe: Edit Regions');
    await workbench.editor.getByLabel('Open or Import').click();
    await workbench.pick('old.tabula-template.json');
    await eventually(() => values(workbench), ['Sideways']);
    await workbench.command('PDF Loupe: Rotate Clockwise');
    await setTimeout(500);
    const { x, y, width, height } = await workbench.editor.locator('.region').boundingBox();
    await drag(workbench, [x - 10, y - 10], [x + width + 10, y + height + 10]);
    await eventually(() => values(workbench), ['Sideways', 'Sideways']);
    await workbench.page.keyboard.press('Shift+ArrowRight');
    await eventually(async () => (await workbench.editor.locator('.region.chosen').boundingBox()).x > x - 8, true);
  });

  test.lasting('are extracted from a folder into a table, which opens a cell and saves as CSV', async (workbench) => {
    await editThreeRegions(workbench);
    await workbench.contextMenu(await workbench.explorerItem('invoices'), 'Extract Regions');
    await workbench.pick('regions in the viewer');
    const table = workbench.editorWith('table[role=grid]');
    await eventually(async () => (await table()).getByRole('status').textContent(), '6 files, 1 failed, 3 empty cells');
    await (await table()).getByText('Save as CSV').click();
    await workbench.answer('Save As', path.join(folder, 'out.csv'));
    const rows = [
      '\ufefffile,page,number,total,day,error',
      'invoices/invoice-2026-0141.pdf,1,2026-0141,291.00,2026-03-02,',
      'invoices/invoice-2026-0142.pdf,1,2026-0142,282.00,2026-03-09,',
      'invoices/invoice-2026-0157.pdf,1,2026-0157,"1,152.50",2026-04-14,',
      'invoices/invoice-2026-0163.pdf,1,2026-0163,-61.50,2026-05-05,',
      'invoices/letter.pdf,1,,,,',
      'invoices/broken.pdf,,,,,the file is empty',
    ];
    await eventually(() => fs.readFileSync(path.join(folder, 'out.csv'), 'utf8'), `${rows.join('\r\n')}\r\n`);
    await (await table()).getByText('-61.50').click();
    const viewer = workbench.editorWith('.pages[aria-label="invoice-2026-0163.pdf"]');
    await eventually(async () => (await inkUnder((await viewer()).locator('.spotlight'))) > 0.02, true);
    await workbench.screenshot('regions-batch');
  });
});
