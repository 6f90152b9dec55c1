import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { annualReport } from '../samples/annual-report.mjs';
import { eventually } from '../support/eventually.mjs';
import { realModel } from '../support/model.mjs';
import { scanPdf } from '../support/pdf.mjs';
import { pageInView, useWorkbench } from '../support/ui-suite.mjs';

describe('asking questions', () => {
  const { test } = useWorkbench({
    'report.pdf': annualReport(),
    'tariffs.pdf': scanPdf(),
    '.vscode/settings.json': JSON.stringify({ 'pdfLoupe.meaning.modelFolder': realModel() }),
  });
  const best = ({ sidebar }) => sidebar.locator('.hit').first();

  test('lands on the sentence that answers, and goes back to keywords with one click', async (workbench) => {
    const { sidebar, editor } = workbench;
    await workbench.search('When are the rafts inspected?');
    await eventually(() => best(workbench).locator('.snippet').textContent(), /^The rafts are inspected every March/);
    await best(workbench).click();
    await editor.locator('.page[data-page="4"] .hit.current').waitFor();
    await workbench.screenshot('question');
    await sidebar.getByText('Answered as a question').getByRole('button', { name: 'Undo' }).click();
    await sidebar.getByText('No results').waitFor();
  });

  test('asks the file in the viewer', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('report.pdf');
    await page.keyboard.press('Control+f');
    await editor.locator('#find:focus').fill('how many people work there');
    await editor.getByText('Ask it as a question').click();
    await editor.locator('.page[data-page="2"] .hit.current').first().waitFor();
    assert.equal(await editor.getByLabel('Ask a Question').getAttribute('aria-pressed'), 'true');
  });

  test('goes to a heading of any PDF', async (workbench) => {
    await workbench.command('PDF Loupe: Go to Anything in PDFs');
    await workbench.page.getByPlaceholder('Go to a title').fill('markting');
    await workbench.page.getByText('report.pdf, p. 3').waitFor();
    await workbench.screenshot('go-to-anything');
    await workbench.page.keyboard.press('Enter');
    await eventually(() => pageInView(workbench), '3');
  });

  test.lasting('says when it is not sure, offers OCR, and answers by meaning once that is on', async (workbench) => {
    const { sidebar } = workbench;
    await workbench.search('How much was spent on ads in each harbour town?');
    await sidebar.locator('.doubt').getByText('lacks “spent”').waitFor();
    await sidebar.locator('.pictures').getByRole('button', { name: 'Recognize Text' }).waitFor();
    await workbench.screenshot('not-sure');
    await sidebar.getByRole('button', { name: 'Search by meaning' }).click();
    await workbench.page.getByText('Search by meaning is on').first().waitFor();
    await workbench.search('How big is the workforce?');
    await eventually(() => best(workbench).locator('.snippet').textContent(), /employs 412 people/);
  });
});
