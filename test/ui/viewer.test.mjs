import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { kerningPaper, styleGuide } from '../samples/papers.mjs';
import { eventually } from '../support/eventually.mjs';
import { writeFiles } from '../support/paths.mjs';
import { lines, makePdf, show, textPdf } from '../support/pdf.mjs';
import { drag, goToPage, inkUnder, isInWindow, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

const link = (y, action) => `<< /Type /Annot /Subtype /Link /Rect [72 ${y} 200 ${y + 14}] ${action} >>`;
const numbered = (count, word) => Array.from({ length: count }, (_, i) => `${word} ${i + 1}`);

describe('the viewer, in a dark theme on a dense screen', () => {
  const { folder, test } = useWorkbench(
    {
      'paper.pdf': kerningPaper(),
      'plain.pdf': textPdf('plain'),
      'zooming.pdf': textPdf(numbered(2, 'Sheet')),
      'guide.pdf': styleGuide(),
      'book.pdf': textPdf(numbered(300, 'Chapter')),
      'resumed.pdf': textPdf(numbered(300, 'Leaf')),
      'selecting.pdf': textPdf(['Go to the end\nRun a command', 'The end']),
      'idle.pdf': textPdf('Drawn again'),
      'turned.pdf': makePdf({
        content: show(150, 400, 'Sideways'),
        entries: '/Rotate 90 /CropBox [100 200 400 600] /UserUnit 2',
      }),
      'excluded/outside.pdf': textPdf('found all the same'),
      'links.pdf': makePdf([
        {
          content: lines('Go to the end\nRun a command'),
          entries: `/Annots [${link(717, '/Dest [@page3 /XYZ 0 400 null]')} ${link(702, '/A << /S /URI /URI (command:workbench.action.quit) >>')}]`,
        },
        '',
        show(72, 380, 'The end'),
      ]),
    },
    {
      deviceScaleFactor: 2,
      settings: { 'workbench.colorTheme': 'Default Dark Modern', 'pdfLoupe.index.exclude': ['excluded'] },
    },
  );
  const pageField = (workbench) => workbench.editor.locator('#page-field');
  const find = async (workbench, query) => {
    await workbench.editor.locator('.pages').click({ position: { x: 5, y: 200 } });
    await workbench.page.keyboard.press('Control+f');
    await workbench.editor.locator('#find:focus').fill(query);
  };
  const count = (workbench) => workbench.editor.locator('.find-bar .count').textContent();

  test('draws in a real worker, with a canvas pixel for each pixel of the screen', async (workbench) => {
    await workbench.openPdf('plain.pdf');
    assert.ok(workbench.page.workers().some((worker) => worker.url().startsWith('blob:') && worker.url() !== ''));
    const density = (canvas) => canvas.width / canvas.getBoundingClientRect().width;
    assert.equal(await workbench.editor.locator('canvas[data-drawn]').first().evaluate(density), 2);
  });

  test('finds with next and previous, and offers dark pages', async (workbench) => {
    await workbench.openPdf('paper.pdf');
    await find(workbench, 'gutter');
    await eventually(() => count(workbench), '1 of 3');
    await workbench.page.keyboard.press('Shift+Enter');
    await eventually(() => count(workbench), '3 of 3');
    await eventually(() => isInWindow(workbench.editor.locator('.page[data-page="2"] .hit.current')), true);
    await workbench.page.keyboard.press('F3');
    await eventually(() => count(workbench), '1 of 3');
    await workbench.editor.getByLabel('Dark Pages').click();
    await workbench.editor.locator('.reader.dark').waitFor();
    await workbench.search('gutter OR kerning');
    await workbench.sidebar.getByLabel('Show Every Hit').click();
    await workbench.sidebar
      .getByText(/^Show .* hits$/)
      .first()
      .waitFor();
    await workbench.sidebar.locator('.hit').nth(2).click();
    await eventually(() => count(workbench), /^3 of/);
    await setTimeout(500);
    await workbench.screenshot('search-dark');
    await workbench.editor.getByLabel('Dark Pages').click();
    await workbench.editor.locator('.reader:not(.dark)').waitFor();
  });

  test('zooms and fits, and stays sharp when only a part of the page fits a canvas', async (workbench) => {
    const { editor } = workbench;
    const page = editor.locator('.page[data-page="1"]');
    await workbench.openPdf('zooming.pdf');
    await editor.getByLabel('Zoom', { exact: true }).selectOption('1');
    await eventually(async () => (await page.boundingBox()).width, 816);
    await editor.getByLabel('Zoom', { exact: true }).selectOption('page');
    await eventually(() => isInWindow(page), true);
    await editor.getByLabel('Zoom', { exact: true }).selectOption('8');
    const densities = (canvases) => canvases.map((canvas) => canvas.width / canvas.getBoundingClientRect().width);
    await eventually(async () => (await page.locator('canvas[data-drawn]').evaluateAll(densities)).includes(2), true);
  });

  test('goes to a page by its label or its number', async (workbench) => {
    await workbench.openPdf('guide.pdf');
    const place = async () =>
      `${await pageField(workbench).inputValue()} ${await workbench.editor.locator('.page-count').textContent()}`;
    await eventually(place, '1 of 4 (i)');
    for (const [typed, expected] of [
      ['(1)', '3 of 4 (1)'],
      ['2', '2 of 4 (ii)'],
      ['I', '1 of 4 (i)'],
      ['#3', '3 of 4 (1)'],
    ]) {
      await goToPage(workbench, typed);
      await eventually(place, expected);
    }
  });

  test('selects with the mouse and copies', async (workbench) => {
    await workbench.openPdf('selecting.pdf');
    await drag(workbench, await pagePoint(workbench, 1, 60, 724), await pagePoint(workbench, 1, 104, 709));
    await workbench.editor.locator('.selected').nth(1).waitFor();
    await workbench.page.keyboard.press('Control+c');
    await eventually(() => workbench.clipboard(), /^Go to the end\s+Run a$/);
    await workbench.page.keyboard.press('Control+a');
    await workbench.page.keyboard.press('Control+c');
    await eventually(() => workbench.clipboard(), /Run a command\s+The end\s*$/);
  });

  test('follows a link within the document and comes back, and refuses a command link', async (workbench) => {
    await workbench.openPdf('links.pdf');
    await workbench.editor.getByRole('link').first().click();
    await eventually(() => pageField(workbench).inputValue(), '3');
    await workbench.editor.getByLabel('Go Back').click();
    await eventually(() => pageField(workbench).inputValue(), '1');
    await workbench.editor.getByRole('link', { name: 'command:' }).click();
    await workbench.notifications.filter({ hasText: 'Only http, https and mailto' }).waitFor();
  });

  test('highlights on a rotated, cropped page, however the view is turned', async (workbench) => {
    await workbench.openPdf('turned.pdf');
    await find(workbench, 'sideways');
    for (let turn = 0; turn < 4; turn++) {
      await eventually(async () => (await inkUnder(workbench.editor.locator('.hit.current'))) > 0.12, true);
      await workbench.command('PDF Loupe: Rotate Clockwise');
      await setTimeout(400);
    }
  });

  test('finds in a PDF that is not in the index', async (workbench) => {
    await workbench.openPdf('excluded/outside.pdf');
    await find(workbench, 'all the same');
    await eventually(() => count(workbench), '1 of 1');
  });

  test("leaves VS Code's own keys alone", async (workbench) => {
    await workbench.openPdf('plain.pdf');
    await workbench.editor.locator('.pages').click({ position: { x: 5, y: 200 } });
    await workbench.page.keyboard.press('Control+p');
    await workbench.page.getByPlaceholder('Search files by name').waitFor();
    await workbench.page.keyboard.press('Escape');
  });

  test('keeps the old picture while the file is half written, then shows the new one at the same place', async (workbench) => {
    await workbench.openPdf('book.pdf');
    await goToPage(workbench, '150');
    const page = workbench.editor.locator('.page[data-page="150"]');
    await eventually(() => page.locator('.for-readers').textContent(), /Chapter 150/);
    const revised = textPdf(numbered(320, 'Section'));
    writeFiles(folder, { 'book.pdf': revised.subarray(0, revised.length >> 1) });
    await workbench.editor.getByText('still being written').waitFor();
    assert.ok((await inkUnder(page)) > 0);
    writeFiles(folder, { 'book.pdf': revised });
    await eventually(() => page.locator('.for-readers').textContent(), /Section 150/);
    await eventually(() => workbench.editor.locator('.page-count').textContent(), 'of 320');
    assert.equal(await pageField(workbench).inputValue(), '150');
  });

  test('keeps its place when the tab is closed, the window reloads and VS Code restarts', async (workbench) => {
    await workbench.openPdf('resumed.pdf');
    await goToPage(workbench, '150');
    await setTimeout(1000);
    await workbench.command('View: Close All Editors');
    await workbench.openPdf('resumed.pdf');
    await eventually(() => pageField(workbench).inputValue(), '150');
    await goToPage(workbench, '200');
    await setTimeout(1000);
    await workbench.reload();
    await eventually(() => pageField(workbench).inputValue(), '200');
    await workbench.restart();
    await eventually(() => pageField(workbench).inputValue(), '200');
  });

  test("empties pdf.js's caches when idle, and draws the same afterward", async (workbench) => {
    await workbench.openPdf('idle.pdf');
    const page = workbench.editor.locator('.page');
    const drawAt = async (zoom) => {
      await workbench.editor.getByLabel('Zoom', { exact: true }).selectOption(String(zoom));
      await page.locator(`canvas[data-drawn][width="${2 * 816 * zoom}"]`).waitFor();
      return inkUnder(page);
    };
    const ink = await drawAt(1);
    // Shortens the idle time, and counts the workers that are told to clean up.
    await page.evaluate(() => {
      const [schedule, post] = [window.setTimeout, Worker.prototype.postMessage];
      window.cleaned = new Set();
      window.setTimeout = (run, ms) => schedule(run, ms === 30_000 ? 0 : ms);
      Worker.prototype.postMessage = function (message, transfer) {
        if (message.action === 'Cleanup') window.cleaned.add(this);
        post.call(this, message, transfer);
      };
    });
    await drawAt(0.5);
    await eventually(() => page.evaluate(() => window.cleaned.size), 2);
    assert.ok(ink > 0);
    assert.equal(await drawAt(1), ink);
  });
});
