import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { handbook } from '../samples/handbook.mjs';
import { eventually } from '../support/eventually.mjs';
import { scanPdf, textPdf } from '../support/pdf.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

describe('landing on the right page', () => {
  const { test } = useWorkbench({
    'handbook.pdf': handbook({ catalog: '/PageLabels<</Nums[0<</S/r>> 1<</S/D>>]>>' }),
    'parts.pdf': textPdf('Order XF9182 for the sluice and its gates'),
    'scan.pdf': scanPdf(),
  });
  const places = ({ sidebar }) => sidebar.locator('.hit .place').allTextContents();
  const count = ({ editor }) => editor.locator('.find-bar .count').textContent();

  test('keeps the keys that are typed before the view has loaded', async (workbench) => {
    const { page, sidebar } = workbench;
    await workbench.startOver();
    await workbench.command('PDF Loupe: Search PDFs');
    await page.getByPlaceholder('Search PDFs').waitFor();
    await page.keyboard.type('sluice gates', { delay: 100 });
    await eventually(() => sidebar.locator('#query').inputValue(), 'sluice gates');
    await page.keyboard.press('Enter');
    await sidebar.locator('#query:focus').waitFor();
  });

  test('shows the best passage first, and opens at it with the same numbers', async (workbench) => {
    const { sidebar, editor } = workbench;
    await workbench.search('sluice gates');
    await eventually(() => places(workbench), ['p. 4', 'p. 5', 'p. 3', 'p. 2', 'p. 1']);
    const best = sidebar.locator('.hit').first();
    assert.match(await best.locator('.where').textContent(), /2 Locks › 2\.1 Sluice gates$/);
    await best.click();
    await editor.locator('.page[data-page="4"] .hit.current').waitFor();
    assert.match(await count(workbench), new RegExp(` of ${await sidebar.locator('.badge').first().textContent()}$`));
    await eventually(() => editor.locator('#page-field').inputValue(), '4');
    await workbench.screenshot('passages');
    await sidebar.getByLabel('Show Every Hit').click();
    await eventually(async () => (await places(workbench)).slice(0, 2), ['p. 1', 'p. 1']);
  });

  test('copies and dismisses rows', async (workbench) => {
    const { sidebar } = workbench;
    await workbench.search('sluice gates');
    await workbench.contextMenu(sidebar.locator('.file').nth(1), 'Copy All');
    await eventually(
      () => workbench.clipboard(),
      /^handbook\.pdf\n {2}p\. 4 \(2\.1 Sluice gates\): [^]*\n\nparts\.pdf\n/,
    );
    await sidebar.locator('.hit').first().hover();
    await sidebar.locator('.hit').first().getByLabel('Dismiss').click();
    await eventually(async () => (await places(workbench))[0], 'p. 5');
    await sidebar.locator('#results').press('Control+c');
    await eventually(() => workbench.clipboard(), /^p\. 5 /);
    await workbench.contextMenu(sidebar.locator('.file').first(), 'Dismiss');
    await eventually(() => workbench.resultNames(), ['parts.pdf']);
  });

  test('says when it reads a query in another way, and undoes that', async (workbench) => {
    await workbench.search('F918');
    await eventually(() => workbench.resultNames(), ['parts.pdf']);
    await workbench.sidebar.getByText('Searched inside words').waitFor();
    await workbench.screenshot('reading');
    await workbench.sidebar.getByRole('button', { name: 'Undo' }).click();
    await workbench.sidebar.getByText('No results').waitFor();
  });

  test('searches for exact text and for a regular expression', async (workbench) => {
    const marks = () => workbench.sidebar.locator('mark').allTextContents();
    await workbench.search('--force or \\co');
    await workbench.sidebar.getByLabel('Match Exact Text').click();
    await eventually(marks, ['--force or \\co']);
    await workbench.sidebar.getByLabel('Use Regular Expression').click();
    await workbench.search('order \\w+');
    await eventually(marks, ['Order XF9182']);
  });

  test('finds exact text in the viewer, and offers to recognize a scan', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('handbook.pdf');
    await page.keyboard.press('Control+f');
    await editor.locator('#find:focus').fill('the sluice gate');
    await eventually(() => count(workbench), '1 of 1');
    await workbench.screenshot('find');
    await editor.getByLabel('Match Whole Word').click();
    await eventually(() => count(workbench), 'No results');
    await workbench.command('View: Close All Editors');
    await workbench.openPdf('scan.pdf');
    await page.keyboard.press('Control+f');
    await editor.locator('#find:focus').fill('gate');
    await editor.getByRole('button', { name: 'Recognize Text' }).waitFor();
  });
});
