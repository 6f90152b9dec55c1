import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { renameInExplorer } from '../support/editing.mjs';
import { eventually } from '../support/eventually.mjs';
import { temporaryFolder, writeFiles } from '../support/paths.mjs';
import { makePdf, scanPdf, show, textPdf } from '../support/pdf.mjs';
import { prose } from '../support/prose.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

const otters = (edition) => textPdf(Array.from({ length: 7 }, (_, i) => `otter ${edition} ${i}`));

/** Keeps every text that the elements with this selector have had. */
const recordTexts = (frame, selector) =>
  frame.evaluate((wanted) => {
    globalThis.texts = new Set();
    const note = () =>
      document.querySelectorAll(wanted).forEach(({ textContent }) => globalThis.texts.add(textContent));
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true });
  }, selector);
const recorded = (frame) => frame.evaluate(() => [...globalThis.texts]);

describe('what the editor says is so', () => {
  const outside = temporaryFolder({ 'far.pdf': textPdf('narwhal') });
  const { folder, test } = useWorkbench({
    'docs/deep/er/first.pdf': textPdf('heron first'),
    'mammals.pdf': otters('old'),
    'titled.pdf': textPdf('An otter', { info: { Title: 'Otter' } }),
    ...Object.fromEntries([1, 2, 3, 4].map((n) => [`dam ${n}.pdf`, textPdf(`weir ${n}`)])),
    'long.pdf': makePdf(Array.from({ length: 120 }, (_, i) => show(72, 730, `${i + 1} Reach`, 18, 'Bold') + prose(40))),
    'scan.pdf': scanPdf(),
    'wide.pdf': textPdf(['wide', 'pages']),
    'notes.md': '[a](cafe\u0301.pdf#page=2)\n',
    'cafe\u0301.pdf': textPdf(['one', 'two']),
  });

  test('results and the viewer follow the files below a renamed folder', async (workbench) => {
    const paths = async () => (await workbench.sidebar.locator('.file .label').allTextContents()).sort();
    const addAndReplace = async (name) => {
      await workbench.search('heron');
      await eventually(async () => (await paths()).includes(`first.pdf${name}/deep/er`), true);
      await workbench.sidebar.locator('.file', { hasText: 'first.pdf' }).click();
      await workbench.editor.locator('.pages[aria-label="first.pdf"] .hit').waitFor();
      writeFiles(folder, { [`${name}/deep/${name}.pdf`]: textPdf('heron added') });
      await eventually(async () => (await paths()).includes(`${name}.pdf${name}/deep`), true);
      writeFiles(folder, { [`${name}/deep/er/first.pdf`]: textPdf(`heron in the ${name}`) });
      await workbench.sidebar.locator('.hit', { hasText: `in the ${name}` }).waitFor();
      await eventually(() => workbench.editor.locator('.for-readers').textContent(), `heron in the ${name}`);
    };
    await renameInExplorer(workbench, 'docs', 'papers');
    await addAndReplace('papers');
    fs.renameSync(path.join(folder, 'papers'), path.join(folder, 'moved'));
    await addAndReplace('moved');

    const built = temporaryFolder({ 'deep/er/first.pdf': textPdf('heron rebuilt') });
    fs.renameSync(path.join(folder, 'moved'), path.join(temporaryFolder(), 'old'));
    fs.renameSync(built, path.join(folder, 'moved'));
    await workbench.sidebar.locator('.hit', { hasText: 'heron rebuilt' }).waitFor();
    writeFiles(folder, { 'moved/deep/later.pdf': textPdf('heron later') });
    await eventually(async () => (await paths()).length, 2);
  });

  test('after Show all, a replaced file has its new passages, and F4 takes the best ones first', async (workbench) => {
    const { sidebar, page } = workbench;
    const editions = () =>
      Promise.all(['old', 'new'].map((word) => sidebar.locator('.hit', { hasText: word }).count()));
    await workbench.search('otter');
    await sidebar.getByText('Show all 7').click();
    await eventually(editions, [7, 0]);
    writeFiles(folder, { 'mammals.pdf': otters('new') });
    await eventually(editions, [0, 4]);

    const names = await workbench.resultNames();
    await sidebar.getByRole('combobox').first().press('F4');
    await workbench.editor.locator(`.pages[aria-label="${names[0]}"] .hit.current`).waitFor();
    await page.keyboard.press('F4');
    await page.locator('.tab.active', { hasText: names[1] }).waitFor();

    await workbench.command('PDF Loupe: Export Results');
    await workbench.answer('Save As', path.join(folder, 'hits.csv'));
    const badge = await sidebar.locator('.file', { hasText: 'titled.pdf' }).locator('.badge').textContent();
    const counts = () =>
      fs
        .readFileSync(path.join(folder, 'hits.csv'), 'utf8')
        .match(/^titled.*/gm)
        .map((row) => row.split(',')[5]);
    await eventually(counts, [badge, badge]);
  });

  test('No results names the switch or the filter that is the cause, and takes it away', async (workbench) => {
    const { sidebar } = workbench;
    const message = () => sidebar.locator('.message').textContent();
    await workbench.contextMenu(await workbench.explorerItem('docs'), 'Search PDFs in Folder');
    await sidebar.locator('#query').fill('WEIR ');
    await eventually(message, /Remove the filter “folder: docs” to find 4 files\.$/);
    await sidebar.getByLabel('Match Case').click();
    await eventually(message, /Remove the filter “folder: docs” and turn off Match Case to find 4 files\.$/);
    await workbench.screenshot('no-results');
    await sidebar.locator('.cause button').click();
    await eventually(async () => (await workbench.resultNames()).length, 4);
    await sidebar.locator('#query').fill('xyzzy');
    await eventually(message, /No results\. 1 file has no text/);
  });

  test('quick clicks through results leave no error', async (workbench) => {
    const { sidebar } = workbench;
    await workbench.search('weir');
    await eventually(() => sidebar.locator('.hit').count(), 4);
    const view = await workbench.editorWith('#query')();
    await recordTexts(view, '[role=alert]');
    for (const pause of [20, 100, 250])
      for (const hit of await sidebar.locator('.hit').all())
        await hit.dispatchEvent('click').then(() => setTimeout(pause));
    await workbench.editor.locator('.pages[aria-label="dam 4.pdf"] .hit.current').waitFor();
    assert.deepEqual(await recorded(view), []);
  });

  test('the find bar and the outline say that they are at work, and not that there is nothing', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('long.pdf');
    const viewer = await workbench.editorWith('.pages')();
    await recordTexts(viewer, '.find-bar .count');
    await recordTexts(page.mainFrame(), '.sidebar .tree-explorer-viewlet-tree-view > .message');
    await editor.getByLabel('Outline').click();
    await page.locator('.sidebar .monaco-list-row', { hasText: '1 Reach' }).first().waitFor();
    assert.deepEqual((await recorded(page.mainFrame())).filter(Boolean), ['Reading the outline…']);
    await editor.getByLabel('Find', { exact: true }).click();
    await editor.locator('#find').fill('Reach');
    await eventually(() => editor.locator('.find-bar .count').textContent(), '1 of 120');
    assert.deepEqual((await recorded(viewer)).filter(Boolean), ['Searching…', '1 of 120']);
  });

  test('the sideways position comes back, and the explorer has Open as Markdown', async (workbench) => {
    const pages = workbench.editor.locator('.pages');
    await workbench.openPdf('wide.pdf');
    await workbench.editor.getByLabel('Zoom', { exact: true }).selectOption('3');
    await pages.evaluate((element) => element.scrollTo(100, 300));
    await setTimeout(800); // The place is saved a moment later.
    await workbench.command('View: Close All Editors');
    await workbench.openPdf('wide.pdf');
    await eventually(
      () => pages.evaluate(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop].map(Math.round)),
      [100, 300],
    );
    await workbench.contextMenu(await workbench.explorerItem('wide.pdf'), 'PDF Loupe', 'Open as Markdown');
    await eventually(() => workbench.textEditorContent(), /<!-- page 1 -->\s*wide/);
  });

  test('a link opens a file whose name has a decomposed accent', async (workbench) => {
    const { page } = workbench;
    await (await workbench.explorerItem('notes.md')).dblclick();
    const link = page.locator('.detected-link').first();
    await link.waitFor();
    await setTimeout(3000); // Markdown's own links come later.
    await link.click({ modifiers: ['Control'], force: true });
    await eventually(() => workbench.editor.locator('#page-field').inputValue(), '2');
  });

  test('an extra folder is seen and removed in the search view', async (workbench) => {
    const { sidebar } = workbench;
    await workbench.searchCommand('Search PDFs');
    await workbench.command('PDF Loupe: Search Another Folder Too');
    await workbench.answer('Search Another Folder Too', `${outside}/`);
    await sidebar.getByLabel(`Stop searching ${outside}`).waitFor();
    await workbench.screenshot('extra-folder');
    await workbench.search('narwhal');
    await eventually(() => workbench.resultNames(), ['far.pdf']);
    await workbench.search('');
    await sidebar.getByLabel(`Stop searching ${outside}`).click();
    await workbench.search('narwhal');
    await sidebar.getByText('No results').waitFor();
  });
});
