import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { annotatedPage } from '../samples/annotated.mjs';
import { orderForm } from '../samples/form.mjs';
import { isDirty, save } from '../support/editing.mjs';
import { eventually } from '../support/eventually.mjs';
import { writeFiles } from '../support/paths.mjs';
import { lines, makePdf, textPdf } from '../support/pdf.mjs';
import { popplerColor, popplerText, qpdfCheck, qpdfDump } from '../support/readers.mjs';
import { colorAt, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

const WHITE = [255, 255, 255];
const GREEN = [155, 232, 155];
const FILES = {
  'plain.pdf': textPdf('lilllil word'),
  'annotated.pdf': annotatedPage(),
  'form.pdf': orderForm(),
  'signed.pdf': makePdf(lines('lilllil word'), {
    catalog: '/AcroForm << /SigFlags 3 /Fields [<< /FT /Sig /T (signature) /V << /Type /Sig >> >>] >>',
  }),
};

describe('marking and filling', () => {
  const { folder, test } = useWorkbench(FILES);
  const file = (name) => path.join(folder, name);
  const read = (name) => fs.readFileSync(file(name));
  /** The first word, which has paper below its letters. */
  const highlightWord = async (workbench) => {
    await workbench.page.mouse.dblclick(...(await pagePoint(workbench, 1, 80, 724)));
    await workbench.editor.getByLabel('Highlight in Green').click();
    await isDirty(workbench, true);
  };
  const shownColor = async (workbench) => colorAt(workbench, await pagePoint(workbench, 1, 80, 718.5));
  const savedColor = (name) => popplerColor(file(name), 80, 73);
  const isUpdateOf = (after, before) => after.length > before.length && after.subarray(0, before.length).equals(before);

  test("shows a sticky note, and a highlight's comment and replies as text", async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('annotated.pdf');
    await eventually(async () => colorAt(workbench, await pagePoint(workbench, 1, 302, 702)), [0, 255, 0]);
    await page.mouse.move(...(await pagePoint(workbench, 1, 310, 710)));
    await eventually(() => editor.getByRole('tooltip').textContent(), 'A sticky note');
    await page.mouse.move(...(await pagePoint(workbench, 1, 150, 724)));
    await eventually(
      () => editor.getByRole('tooltip').textContent(),
      'First readerIs <b>this</b> so?Second readerIt is',
    );
    await workbench.screenshot('comments');
    await isDirty(workbench, false);
  });

  test('highlights and notes are undone, saved as updates, and searchable at once', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('plain.pdf');
    await highlightWord(workbench);
    await eventually(() => shownColor(workbench), GREEN);
    await page.keyboard.press('Control+z');
    await isDirty(workbench, false);
    await eventually(() => shownColor(workbench), WHITE);
    await page.keyboard.press('Control+Shift+z');
    await isDirty(workbench, true);
    assert.deepEqual(read('plain.pdf'), FILES['plain.pdf']);
    await save(workbench);
    const first = read('plain.pdf');
    assert.ok(isUpdateOf(first, FILES['plain.pdf']));
    assert.deepEqual(savedColor('plain.pdf'), GREEN);

    await editor.getByLabel('Add Note').click();
    await page.mouse.click(...(await pagePoint(workbench, 1, 300, 600)));
    await editor.locator('textarea:focus').pressSequentially('ask the pelican');
    await workbench.screenshot('note');
    await save(workbench);
    assert.ok(isUpdateOf(read('plain.pdf'), first));
    qpdfCheck(file('plain.pdf'));
    assert.notDeepEqual(popplerColor(file('plain.pdf'), 310, 195), WHITE);
    await workbench.search('pelican');
    await eventually(() => workbench.resultNames(), ['plain.pdf']);

    await editor.getByLabel('Remove').click();
    await save(workbench);
    await eventually(() => workbench.resultNames(), []);
  });

  test("changes and removes the file's own annotations, and undoes past a save", async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('annotated.pdf');
    await page.mouse.click(...(await pagePoint(workbench, 1, 150, 724)));
    await editor.getByLabel('Comment', { exact: true }).fill('So it is');
    await editor.getByLabel('Green').click();
    await eventually(() => shownColor(workbench), GREEN);
    await save(workbench);
    assert.deepEqual(savedColor('annotated.pdf'), GREEN);
    assert.match(qpdfDump(file('annotated.pdf')), /So it is/);
    await editor.getByLabel('Remove').click();
    await eventually(() => shownColor(workbench), WHITE);
    await save(workbench);
    assert.deepEqual(savedColor('annotated.pdf'), WHITE);
    // VS Code drops an undo while the last one runs.
    for (const color of [GREEN, [255, 255, 0]]) {
      await page.keyboard.press('Control+z');
      await eventually(() => shownColor(workbench), color);
    }
    await page.keyboard.press('Control+z');
    await eventually(() => editor.locator('.mark[aria-label*="So it is"]').count(), 0);
    await save(workbench);
    assert.deepEqual(read('annotated.pdf'), FILES['annotated.pdf']);
  });

  test('fills a form on the page, with undo, revert and Save As', async (workbench) => {
    const { editor, page } = workbench;
    const name = editor.getByLabel('customer.name');
    await workbench.openPdf('form.pdf');
    await name.fill('Dropped');
    await isDirty(workbench, true);
    await workbench.command('File: Revert File');
    await eventually(() => name.inputValue(), 'Example Ltd');
    await name.fill('Café Example');
    await editor.getByLabel('colour').selectOption('Green');
    await editor.getByLabel('delivery: courier').click();
    await editor.getByLabel('gift').click();
    await setTimeout(500); // The key reaches VS Code by a shorter way than the edit does.
    await page.keyboard.press('Control+z');
    await eventually(() => editor.getByLabel('gift').isChecked(), false);
    await workbench.command('PDF Loupe: Fill Form');
    await editor.getByRole('button', { name: /customer.name.*Café Example/ }).click();
    await editor.locator('[name="customer.name"]:focus').waitFor();
    await workbench.screenshot('form');
    await editor.getByText('Save Filled Copy').click();
    await workbench.answer('Save As', file('filled.pdf'));
    await editor.locator('.pages[aria-label="filled.pdf"]').waitFor();
    await eventually(() => name.inputValue(), 'Café Example');
    qpdfCheck(file('filled.pdf'));
    assert.match(popplerText(file('filled.pdf')), /Café Example[^]*Green/);
    assert.deepEqual(
      [189, 289].map((x) => popplerColor(file('filled.pdf'), x, 243)[0] > 200),
      [true, false],
    );
    assert.ok(popplerColor(file('filled.pdf'), 189, 213)[0] > 200);
    assert.deepEqual(read('form.pdf'), FILES['form.pdf']);
  });

  test('asks before a tab with edits is closed, and keeps them over a reload', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('form.pdf');
    await editor.getByLabel('customer.code').fill('12345');
    await save(workbench);
    await editor.getByLabel('customer.name').fill('Not yet saved');
    await workbench.command('View: Close All Editors');
    await page.locator('.monaco-dialog-box').getByRole('button', { name: 'Cancel' }).click();
    await setTimeout(2500);
    await workbench.reload();
    await eventually(() => editor.getByLabel('customer.name').inputValue(), 'Not yet saved');
    assert.equal(await editor.getByLabel('customer.code').inputValue(), '12345');
    await editor.getByLabel('customer.name').click();
    await save(workbench);
    assert.match(popplerText(file('form.pdf')), /Not yet saved[^]*12345/);
  });

  test('never saves over a file that has changed on disk', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('plain.pdf');
    await highlightWord(workbench);
    writeFiles(folder, { 'plain.pdf': textPdf('rebuilt') });
    await editor.getByText('has changed on disk').waitFor();
    await page.keyboard.press('Control+s');
    await workbench.notifications.filter({ hasText: 'it has changed on disk' }).waitFor();
    await workbench.screenshot('conflict');
    assert.deepEqual(read('plain.pdf'), textPdf('rebuilt'));
    await isDirty(workbench, true);
    await editor.getByText('drop them').click();
    await eventually(() => editor.locator('.for-readers').textContent(), /rebuilt/);
    await isDirty(workbench, false);
  });

  test('warns before it saves a signed file', async (workbench) => {
    const dialog = workbench.page.locator('.monaco-dialog-box', { hasText: 'digitally signed' });
    await workbench.openPdf('signed.pdf');
    await highlightWord(workbench);
    await workbench.page.keyboard.press('Control+s');
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await setTimeout(500);
    assert.deepEqual(read('signed.pdf'), FILES['signed.pdf']);
    await workbench.command('File: Save All Files');
    await dialog.getByRole('button', { name: 'Save Anyway' }).click();
    await isDirty(workbench, false);
    assert.ok(isUpdateOf(read('signed.pdf'), FILES['signed.pdf']));
  });

  test.lasting(
    'auto-save leaves a form alone that was only looked at, and does not interrupt typing',
    async (workbench) => {
      const { editor, page } = workbench;
      await workbench.changeSettings({ 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 200 });
      const { mtimeMs } = fs.statSync(file('form.pdf'));
      await workbench.openPdf('form.pdf');
      await editor.getByLabel('customer.name').click();
      for (const key of ['Tab', 'Tab', 'Tab', 'Control+s']) await page.keyboard.press(key);
      await setTimeout(1500);
      assert.equal(fs.statSync(file('form.pdf')).mtimeMs, mtimeMs);
      await editor.getByLabel('customer.code').click();
      await page.keyboard.type('12');
      await eventually(() => popplerText(file('form.pdf')), /12\n/);
      await page.keyboard.type('34');
      await eventually(() => popplerText(file('form.pdf')), /1234\n/);
    },
  );
});
