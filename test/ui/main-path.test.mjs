import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { sampleWorkspace } from '../samples/workspace.mjs';
import { eventually } from '../support/eventually.mjs';
import { writeFiles } from '../support/paths.mjs';
import { makePdf, scanPdf, show, textPdf } from '../support/pdf.mjs';
import { inkUnder, isInWindow, useWorkbench } from '../support/ui-suite.mjs';

describe('from opening a folder to the highlighted hit', () => {
  const filler = Array.from({ length: 29 }, (_, i) => show(72, 700, `Filler page ${i + 1}`));
  const { folder, test } = useWorkbench({
    ...sampleWorkspace(),
    'long/Résumé #1 100%.PDF': makePdf([...filler, show(300, 120, 'Zeppelin')]),
    'bad/scan.pdf': scanPdf(),
    'bad/page.pdf': '<!DOCTYPE html><html></html>',
  });

  test('typing in the search box gives ranked, grouped, marked results', async (workbench) => {
    const { page, sidebar } = workbench;
    await workbench.searchCommand('Search PDFs');
    await page.keyboard.type('kerni', { delay: 30 });
    await eventually(() => workbench.resultNames(), ['word-gaps.pdf', 'house-style.pdf']);
    assert.equal(await sidebar.locator('.hit mark').first().textContent(), 'Kerning');
    assert.equal(await sidebar.locator('.hit .place').last().textContent(), 'p. 4');
  });

  test('a click opens the PDF with the hit highlighted', async (workbench) => {
    await workbench.search('kerni');
    await workbench.sidebar.locator('.hit').first().click();
    await eventually(() => workbench.editor.locator('.find-bar .count').textContent(), /^1 of \d+$/);
    await workbench.editor.locator('canvas[data-drawn]').first().waitFor();
    await eventually(async () => (await inkUnder(workbench.editor.locator('.hit.current'))) > 0.1, true);
    await workbench.screenshot('search-light');
  });

  test('the highlight lies on the word, on a far page of a file with an awkward name', async (workbench) => {
    await workbench.search('zeppelin');
    await eventually(() => workbench.resultNames(), ['Résumé #1 100%.PDF']);
    await workbench.sidebar.locator('.hit').click();
    const hit = workbench.editor.locator('.page[data-page="30"] .hit.current');
    await eventually(async () => (await inkUnder(hit)) > 0.1, true);
    assert.ok(await isInWindow(hit));
    const { width, height } = await hit.boundingBox();
    for (const shift of [
      [-width, 0],
      [width, 0],
      [0, -height],
      [0, height],
    ])
      assert.equal(await inkUnder(hit, shift), 0);
    assert.ok((await workbench.editor.locator('.page').count()) <= 3, 'only nearby pages exist');
  });

  test('the results follow a file that is added, changed, renamed and deleted', async (workbench) => {
    await workbench.search('quokka');
    await workbench.sidebar.getByText('No results').waitFor();
    writeFiles(folder, { 'new/added.pdf': textPdf('a quokka smiles') });
    await eventually(() => workbench.resultNames(), ['added.pdf']);
    writeFiles(folder, { 'new/added.pdf': textPdf('a quokka sleeps') });
    await eventually(() => workbench.sidebar.locator('.snippet').textContent(), 'a quokka sleeps');
    fs.renameSync(path.join(folder, 'new'), path.join(folder, 'moved'));
    await eventually(() => workbench.sidebar.locator('.file .folder').allTextContents(), ['moved']);
    fs.rmSync(path.join(folder, 'moved/added.pdf'));
    await eventually(() => workbench.resultNames(), []);
  });

  test('what could not be searched is listed with its reason', async (workbench) => {
    await workbench.search('quokka');
    await workbench.sidebar.getByText('1 file has no text, 1 is damaged').waitFor();
    await workbench.command('PDF Loupe: Show Index Status');
    const list = workbench.page.locator('.quick-input-list');
    await eventually(() => list.innerText(), /bad\/page\.pdf[^]*an HTML page[^]*bad\/scan\.pdf[^]*as in a scan/);
    await workbench.screenshot('index-status');
    await workbench.pick('bad/page.pdf');
    await eventually(() => workbench.editor.getByRole('alert').innerText(), /cannot be shown[^]*HTML page, not a PDF/);
    await workbench.screenshot('viewer-error');
  });

  test('a question stays open when a webview takes the focus', async (workbench) => {
    await workbench.openPdf('papers/house-style.pdf');
    await workbench.command('PDF Loupe: Extract Text');
    const question = workbench.page.locator('.quick-input-widget', { hasText: 'Extract Text' });
    await question.locator('.quick-input-title').waitFor();
    await workbench.editor.locator('.pages').focus();
    await workbench.page.waitForTimeout(500);
    assert.ok(await question.isVisible());
    await question.locator('.quick-input-box input').press('Escape');
    await question.waitFor({ state: 'hidden' });
  });

  test('the explorer searches in one PDF and in a folder', async (workbench) => {
    await workbench.contextMenu(
      await workbench.explorerItem('papers/house-style.pdf'),
      'PDF Loupe',
      'Search in This PDF',
    );
    await workbench.sidebar.locator('#query:focus').waitFor();
    await workbench.sidebar.getByText('file: papers/house-style.pdf').waitFor();
    await workbench.search('invoice');
    await eventually(() => workbench.resultNames(), ['house-style.pdf']);
    await workbench.contextMenu(await workbench.explorerItem('invoices'), 'Search PDFs in Folder');
    await eventually(
      async () => (await workbench.resultNames()).map((name) => name.slice(0, 7)),
      Array(4).fill('invoice'),
    );
  });

  test("the explorer extracts a PDF's text", async (workbench) => {
    await workbench.contextMenu(await workbench.explorerItem('papers/word-gaps.pdf'), 'PDF Loupe', 'Extract Text');
    await workbench.pick('Layout');
    await workbench.answer('Which of the 2 pages', 'last');
    await eventually(() => workbench.textEditorContent(), /^Table 1[^]*Kerning +-0\.15 +0\.05/);
  });

  test('a selection in a text editor is searched for', async (workbench) => {
    await (await workbench.explorerItem('notes.md')).dblclick();
    const line = workbench.page.locator('.view-line', { hasText: 'voltage' }).getByText('voltage');
    await line.dblclick({ position: { x: 30, y: 8 } });
    await workbench.contextMenu(workbench.page.locator('.selected-text').first(), 'Search PDFs for Selection');
    await eventually(() => workbench.sidebar.locator('#query').inputValue(), 'voltage');
    await eventually(() => workbench.resultNames(), ['smp3300.pdf']);
  });

  test('the index can be rebuilt', async (workbench) => {
    await workbench.command('PDF Loupe: Rebuild Index');
    await workbench.search('"font size"');
    await eventually(async () => (await workbench.resultNames()).sort(), ['house-style.pdf', 'word-gaps.pdf']);
  });
});
