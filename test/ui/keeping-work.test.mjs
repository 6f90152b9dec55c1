import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { orderForm } from '../samples/form.mjs';
import { scannedNotice } from '../samples/scan.mjs';
import { encrypted } from '../support/cli.mjs';
import { highlightAt, isDirty, renameInExplorer, save } from '../support/editing.mjs';
import { eventually } from '../support/eventually.mjs';
import { root, writeFiles } from '../support/paths.mjs';
import { lines, makePdf, show, textPdf } from '../support/pdf.mjs';
import { prose } from '../support/prose.mjs';
import { popplerText, qpdfCheck, qpdfDump } from '../support/readers.mjs';
import { drag, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

const TWO_WORDS = 'walrus\n\n\n\npelican';
const [FIRST_WORD, SECOND_WORD] = [
  [85, 724],
  [85, 666],
];
const template = (name) => JSON.stringify({ regions: [{ name, x: 60, y: 710, width: 140, height: 30 }] });
const released = (name) => JSON.parse(fs.readFileSync(path.join(root, `test/released/edit-backup-1-${name}.json`)));
const smallPage = (number, body) => ({
  content: show(72, 215, 'The Gate Book', 9) + body + show(300, 20, String(number), 9),
  entries: '/MediaBox [0 0 612 240]',
});

describe('work that must not be lost', () => {
  const { folder, test } = useWorkbench({
    ...Object.fromEntries(
      ['undone', 'rebuilt', 'conflict', 'noted'].map((name) => [`${name}.pdf`, textPdf(TWO_WORDS)]),
    ),
    'desk/form.pdf': orderForm(),
    'desk/marked.pdf': textPdf(TWO_WORDS),
    'form.pdf': orderForm(),
    'notes.txt': 'saved',
    'book.pdf': makePdf([
      smallPage(
        7,
        prose(8, { y: 180, last: 'tide pilot quay beacon rope skiff dredger buoy sluice keel mole tide and' }),
      ),
      smallPage(
        8,
        prose(8, { y: 180, first: 'goes on over the page with beacon rope skiff dredger buoy sluice keel' }),
      ),
      smallPage(9, prose(8, { y: 180 })),
    ]),
    'linked.pdf': makePdf([
      {
        content: lines('A link and then words'),
        entries: '/Annots [<< /Subtype /Link /Rect [70 715 140 732] /Dest [@page2 /Fit] >>]',
      },
      '',
    ]),
    'vault/locked.pdf': encrypted(textPdf('zebra'), 'sesame'),
    'scan.pdf': scannedNotice(),
    'a/cover.pdf': textPdf('cover'),
    'a/cover.regions.json': template('of a'),
    'b/cover.regions.json': template('of b'),
    'old/form.pdf': Buffer.from(released('form').pdf, 'base64'),
    'old/annotated.pdf': Buffer.from(released('annotated').pdf, 'base64'),
  });
  const file = (name) => path.join(folder, name);
  const highlightsIn = (name) => qpdfDump(file(name)).match(/\/Subtype \/Highlight/g)?.length ?? 0;
  const marks = ({ editor }) => editor.locator('.mark').count();
  /** The key reaches VS Code by a shorter way than the edit before it does. */
  const undo = async ({ page }) => {
    await setTimeout(400);
    await page.keyboard.press('Control+z');
  };
  const staysDirty = async (workbench, expected) => {
    await setTimeout(600);
    await isDirty(workbench, expected);
  };
  const dirtyTabs = ({ page }) =>
    page.locator('.tab.dirty').evaluateAll((tabs) => tabs.map(({ dataset }) => dataset.resourceName));
  const backups = ({ server }) => {
    const storage = path.join(server.profile, 'data/User/workspaceStorage');
    return fs
      .readdirSync(storage, { recursive: true })
      .flatMap((name) => (/pdf-loupe\.pdf-loupe\/-?\d+$/.test(name) ? path.join(storage, name) : []));
  };

  test('a tab is dirty after an undo past a save and another highlight', async (workbench) => {
    await workbench.openPdf('undone.pdf');
    await highlightAt(workbench, ...FIRST_WORD);
    await save(workbench);
    await undo(workbench);
    await eventually(() => marks(workbench), 0);
    await highlightAt(workbench, ...SECOND_WORD);
    await staysDirty(workbench, true);
    await save(workbench);
    assert.equal(highlightsIn('undone.pdf'), 1);
    assert.match(qpdfDump(file('undone.pdf')), /\/QuadPoints \[\s*72\s*67\d/);
  });

  test('what is typed while a save runs is not taken for saved', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('form.pdf');
    await editor.getByLabel('customer.name').fill('before');
    await isDirty(workbench, true);
    await page.keyboard.press('Control+s');
    // The keys go on until the file has been written.
    let typed = 'before';
    for (; !fs.readFileSync(file('form.pdf')).includes('before'); typed += 'x')
      await page.keyboard.type('x', { delay: 40 });
    assert.ok(!fs.readFileSync(file('form.pdf')).includes(`(${typed})`), 'nothing was typed during the save');
    await staysDirty(workbench, true);
    await save(workbench);
    assert.ok(qpdfDump(file('form.pdf')).includes(`(${typed})`));
  });

  test('a rebuild says which saved marks it dropped, and ends the undo steps', async (workbench) => {
    const { editor } = workbench;
    await workbench.openPdf('rebuilt.pdf');
    await highlightAt(workbench, ...FIRST_WORD);
    await save(workbench);
    writeFiles(folder, { 'rebuilt.pdf': textPdf(`${TWO_WORDS}\nagain`) });
    await editor.getByText('this version lacks 1 mark').waitFor();
    await workbench.screenshot('lost-work');
    await undo(workbench);
    await staysDirty(workbench, false);
    await editor.getByText('Put back').click();
    await eventually(() => marks(workbench), 1);
    await save(workbench);
    assert.deepEqual([highlightsIn('rebuilt.pdf'), /again/.test(popplerText(file('rebuilt.pdf')))], [1, true]);

    await workbench.command('View: Close All Editors');
    writeFiles(folder, { 'rebuilt.pdf': textPdf('while it was closed') });
    await workbench.openPdf('rebuilt.pdf');
    await editor.getByRole('button', { name: 'discard' }).click();
    await editor.getByText('this version lacks').waitFor({ state: 'detached' });
  });

  test('in a conflict Find searches the pages on show, and dropping the edits spares a text file', async (workbench) => {
    const { page } = workbench;
    await workbench.openPdf('conflict.pdf');
    await highlightAt(workbench, ...FIRST_WORD);
    const viewer = await workbench.editorWith('.pages')();
    writeFiles(folder, { 'conflict.pdf': textPdf('pelican pelican pelican') });
    await viewer.getByText('has changed on disk').waitFor();
    await setTimeout(1000); // The index has the new version.
    await viewer.getByLabel('Find', { exact: true }).click();
    await viewer.locator('#find').fill('pelican');
    await eventually(() => viewer.locator('.find-bar .count').textContent(), '1 of 1');
    await workbench.contextMenu(await workbench.explorerItem('notes.txt'), 'Open to the Side');
    await page.locator('.editor-instance .view-line').click();
    await page.keyboard.type(' and typed');
    // A click that leaves the text file active, as a quick one does.
    await viewer.getByText('drop them').dispatchEvent('click');
    await eventually(() => viewer.locator('.find-bar .count').textContent(), /of 3/);
    await eventually(() => dirtyTabs(workbench), ['notes.txt']);
    assert.equal(await workbench.textEditorContent(), 'saved and typed');
    await workbench.command('File: Revert File');
    await isDirty(workbench, false);
  });

  test('unsaved edits follow a renamed file, and a renamed folder while their tab is behind', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('desk/marked.pdf');
    await highlightAt(workbench, ...FIRST_WORD);
    await renameInExplorer(workbench, 'desk/marked.pdf', 'named.pdf');
    await editor.locator('.pages[aria-label="named.pdf"] .mark').waitFor();
    await eventually(() => dirtyTabs(workbench), ['named.pdf']);

    await workbench.openPdf('desk/form.pdf');
    await editor.getByLabel('customer.name').fill('Carried along');
    await eventually(() => dirtyTabs(workbench), ['named.pdf', 'form.pdf']);
    await renameInExplorer(workbench, 'desk', 'shelf');
    await page.locator('.breadcrumbs-control', { hasText: 'shelf' }).waitFor();
    await eventually(() => dirtyTabs(workbench), ['named.pdf', 'form.pdf']);
    await eventually(() => editor.getByLabel('customer.name').inputValue(), 'Carried along');
    await workbench.command('File: Save All Files');
    await isDirty(workbench, false);
    assert.match(popplerText(file('shelf/form.pdf')), /Carried along/);
    assert.equal(highlightsIn('shelf/named.pdf'), 1);
    assert.equal(await workbench.notifications.count(), 0);
  });

  test('a highlight over a page break leaves out the page number and the running head, and is one mark', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('book.pdf');
    await drag(workbench, await pagePoint(workbench, 1, 200, 86), await pagePoint(workbench, 2, 200, 184));
    await editor.getByLabel('Highlight in Green').click();
    await eventually(() => editor.locator('.mark .line').count(), 2);
    await workbench.screenshot('highlight-over-pages');
    await undo(workbench);
    await eventually(() => marks(workbench), 0);
    await page.keyboard.press('Control+Shift+z');
    await editor.locator('.mark .line').last().click();
    await editor.getByLabel('Remove').click();
    await eventually(() => marks(workbench), 0);
    await isDirty(workbench, false);
  });

  test('a drag that starts on a link selects, and Escape drops a new note', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('linked.pdf');
    await editor.getByRole('link').waitFor();
    await drag(workbench, await pagePoint(workbench, 1, 72.5, 724), await pagePoint(workbench, 1, 101, 724));
    await editor.getByRole('toolbar', { name: 'Selection' }).getByLabel('Copy').click();
    await eventually(() => workbench.clipboard(), 'A link');
    assert.equal(await editor.locator('#page-field').inputValue(), '1');
    await editor.getByRole('link').click();
    await eventually(() => editor.locator('#page-field').inputValue(), '2');

    await workbench.openPdf('noted.pdf');
    await editor.getByLabel('Add Note').click();
    await page.mouse.click(...(await pagePoint(workbench, 1, 300, 600)));
    await editor.locator('textarea:focus').press('Escape');
    await eventually(() => marks(workbench), 0);
    await staysDirty(workbench, false);
  });

  test('a template is saved with its panel closed, and gets no regions of its namesake', async (workbench) => {
    const { editor, page } = workbench;
    const nameIn = (name) => JSON.parse(fs.readFileSync(file(name), 'utf8')).regions[0].name;
    const sign = page.locator('.statusbar-item', { hasText: 'cover.regions.json (unsaved)' });
    await workbench.openPdf('a/cover.pdf');
    await workbench.command('PDF Loupe: Edit Regions');
    await editor.locator('.region-row').click();
    await editor.getByLabel('Name', { exact: true }).fill('renamed');
    await editor.getByLabel('Close Panel').click();
    await sign.waitFor();
    await editor.locator('.panel-button.unsaved').waitFor();
    await workbench.screenshot('unsaved-template');
    await page.keyboard.press('Control+s');
    await eventually(() => nameIn('a/cover.regions.json'), 'renamed');
    await sign.waitFor({ state: 'detached' });

    await editor.getByRole('button', { name: 'Regions', exact: true }).click();
    await editor.getByLabel('Open or Import').click();
    await workbench.pick('b/cover.regions.json');
    await editor.locator('.region-row', { hasText: 'of b' }).click();
    await undo(workbench);
    assert.equal(await editor.getByLabel('Undo (').isDisabled(), true);
    await renameInExplorer(workbench, 'b', 'c');
    await editor.getByLabel('Name', { exact: true }).fill('of c');
    await page.keyboard.press('Control+s');
    await eventually(() => nameIn('c/cover.regions.json'), 'of c');
    await editor.getByLabel('New Template').click();
    await editor.getByText('New template', { exact: true }).waitFor();
  });

  test('edits come back after a reload and stay dirty, also from the backups of the last release', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('old/annotated.pdf');
    await highlightAt(workbench, 140, 709);
    await workbench.openPdf('old/form.pdf');
    await editor.getByLabel('customer.name').fill('Replaced by the released backup');
    await eventually(() => backups(workbench).length, 2);
    await setTimeout(1500); // VS Code notes the backup in its own storage.
    for (const backup of backups(workbench))
      fs.writeFileSync(backup, released(/"fill"/.test(fs.readFileSync(backup)) ? 'form' : 'annotated').backup);
    await workbench.reload();

    await eventually(() => editor.getByLabel('customer.name').inputValue(), 'Café Unsaved');
    await editor.getByLabel('gift').click();
    await undo(workbench);
    await eventually(() => editor.getByLabel('gift').isChecked(), false);
    await setTimeout(600);
    await eventually(() => dirtyTabs(workbench), ['annotated.pdf', 'form.pdf']);
    // The tab behind has not been shown since the reload.
    await renameInExplorer(workbench, 'old', 'older');
    await page.locator('.breadcrumbs-control', { hasText: 'older' }).waitFor();
    await eventually(() => editor.getByLabel('customer.name').inputValue(), 'Café Unsaved');
    await eventually(() => dirtyTabs(workbench), ['annotated.pdf', 'form.pdf']);
    await workbench.command('File: Save All Files');
    await isDirty(workbench, false);
    for (const name of ['older/form.pdf', 'older/annotated.pdf']) qpdfCheck(file(name));
    assert.match(popplerText(file('older/form.pdf')), /Café Unsaved[^]*12345[^]*Green/);
    assert.match(qpdfDump(file('older/form.pdf')), /\/V \/courier/);
    await workbench.openPdf('older/annotated.pdf');
    await eventually(
      () => editor.locator('.mark').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel)),
      ['Highlight by First reader: So it is', 'Highlight', 'Note: ask the pelican'],
    );
  });

  test('the password box has the keyboard, and a password and a filter follow their folder', async (workbench) => {
    const { page, sidebar } = workbench;
    await (await workbench.explorerItem('vault/locked.pdf')).click();
    await page.locator('.quick-input-widget', { hasText: 'Unlock locked.pdf' }).waitFor();
    // The second click of a slow double click.
    await (await workbench.explorerItem('vault/locked.pdf')).dblclick();
    await workbench.editor.getByText('is locked').waitFor();
    await setTimeout(500);
    await page.keyboard.type('sesame\n');
    await workbench.pick('Remember the Password');
    await workbench.contextMenu(await workbench.explorerItem('vault'), 'Search PDFs in Folder');
    await sidebar.locator('#query').fill('zebra');
    await eventually(() => workbench.resultNames(), ['locked.pdf']);

    await renameInExplorer(workbench, 'vault', 'safe');
    await workbench.searchCommand('Search PDFs');
    await eventually(() => sidebar.locator('.filters li').allTextContents(), ['folder: safe']);
    await eventually(() => sidebar.locator('.file .folder').allTextContents(), ['safe']);
    await workbench.command('View: Close All Editors');
    await sidebar.getByLabel('Remove filter').click();
    fs.renameSync(file('safe'), file('cellar'));
    await eventually(() => sidebar.locator('.file .folder').allTextContents(), ['cellar']);
    await workbench.reload();
    await workbench.openPdf('cellar/locked.pdf');
  });

  test.lasting(
    "a scan's viewer offers to recognize it, and the text outlasts a saved mark and Rebuild Index",
    async (workbench) => {
      const { editor, page } = workbench;
      await workbench.openPdf('scan.pdf');
      await editor.getByText('This page is a picture').waitFor();
      await workbench.screenshot('scan-offer');
      await editor.getByText('Recognize Text').click();
      await editor.getByText('This page is a picture').waitFor({ state: 'detached', timeout: 120_000 });
      await page.mouse.dblclick(...(await pagePoint(workbench, 1, 90, 154, 400)));
      await editor.getByLabel('Highlight in Green').click();
      await save(workbench);
      await workbench.command('PDF Loupe: Rebuild Index');
      await setTimeout(1000);
      await workbench.statusBar.filter({ hasText: workbench.ready }).waitFor();
      await workbench.search('ferries');
      await eventually(() => workbench.resultNames(), ['scan.pdf']);
    },
  );
});
