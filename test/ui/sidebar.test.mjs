import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { eventually } from '../support/eventually.mjs';
import { textPdf } from '../support/pdf.mjs';
import { tellSearchView } from '../support/ui-reset.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

const reports = Array.from({ length: 45 }, (_, i) => [
  `reports/${2020 + (i % 3)}/r${String(i).padStart(2, '0')}.pdf`,
  textPdf(`quarterly report ${i}`, {
    info: { Author: i < 5 ? 'Audit Office' : 'Sales Desk', CreationDate: `D:${2020 + (i % 3)}` },
  }),
]);
const MARKUP = '<img src=x onerror="document.title=1">';

describe('the search view', () => {
  const { folder, test } = useWorkbench({
    ...Object.fromEntries(reports),
    'short.pdf': textPdf('walrus '.repeat(5)),
    'long.pdf': textPdf(Array(10).fill(`Walrus\n${'other words that fill the page\n'.repeat(30)}`)),
    'markup.pdf': textPdf(`${MARKUP}\n=hostile()`, { info: { Title: `hostile ${MARKUP}` } }),
    'bird.pdf': textPdf('Measurements accumulated throughout by the pelican colony wardens'),
    'map.pdf': textPdf('lake', { info: { Latitude: '45.17614', Longitude: '-93.87341' } }),
  });
  const total = (workbench) => workbench.sidebar.locator('.summary [role=status]').textContent();
  const query = (workbench) => workbench.sidebar.locator('#query').inputValue();

  test('loads more files on scroll', async (workbench) => {
    await workbench.search('quarterly');
    await eventually(() => total(workbench), '45 files');
    assert.equal((await workbench.resultNames()).length, 20);
    await eventually(async () => {
      await workbench.sidebar.locator('main').evaluate((list) => list.scrollTo(0, list.scrollHeight));
      return new Set(await workbench.resultNames()).size;
    }, 45);
  });

  test('drills down by facets, and takes the filters off again', async (workbench) => {
    const { sidebar } = workbench;
    await workbench.search('quarterly');
    const facet = (name, value) => sidebar.getByRole('region', { name }).getByRole('button', { name: value });
    await sidebar.getByLabel('Show Facets').click();
    await facet('Folder', 'reports 45').click();
    await facet('Folder', '2021 15').click();
    await eventually(() => total(workbench), '15 files');
    await workbench.screenshot('facets');
    await facet('Author', 'Audit Office 2').click();
    await eventually(() => workbench.resultNames(), ['r01.pdf', 'r04.pdf']);
    await sidebar.getByLabel('Remove filter folder: reports/2021').click();
    await eventually(() => total(workbench), '5 files');
    await sidebar.getByLabel('Remove filter author').click();
    await eventually(() => total(workbench), '45 files');
  });

  test('explains why a short file outranks a long one, and sorts by hits', async (workbench) => {
    const { sidebar } = workbench;
    await workbench.search('walrus');
    await eventually(() => workbench.resultNames(), ['short.pdf', 'long.pdf']);
    assert.deepEqual(await sidebar.locator('.badge').allTextContents(), ['5', '10']);
    await workbench.contextMenu(sidebar.locator('.file').last(), 'Explain Score');
    await eventually(
      () => sidebar.locator('.explanation').innerText(),
      /frequency 10, length factor[^]*rarity[^]*boost/,
    );
    const numbers = async (selector) =>
      (await sidebar.locator(`${selector} > :last-child`).allTextContents()).map((text) =>
        Number(text.replace('+', '')),
      );
    const [[score], parts] = [await numbers('.total'), await numbers('.part')];
    assert.ok(Math.abs(parts.reduce((a, b) => a + b) - score) < 0.002);
    await workbench.screenshot('explanation');
    await sidebar.getByLabel('Sort by').selectOption('hits');
    await eventually(() => workbench.resultNames(), ['long.pdf', 'short.pdf']);
  });

  test('expands a file to all its hits, and matches case', async (workbench) => {
    const { sidebar } = workbench;
    await workbench.search('walrus');
    await sidebar.getByText('Show all 10 passages').click();
    await eventually(() => sidebar.locator('.hit').count(), 11);
    await sidebar.getByLabel('Show Every Hit').click();
    await sidebar.getByText('Show all 10 hits').click();
    await eventually(() => sidebar.locator('.hit').count(), 14);
    await sidebar.getByLabel('Match Case').click();
    await eventually(() => sidebar.locator('.file .name').allTextContents(), ['short.pdf']);
  });

  test('works by the keyboard alone', async (workbench) => {
    const { keyboard } = workbench.page;
    const position = () => workbench.editor.locator('.find-bar .count').textContent();
    await workbench.searchCommand('Search PDFs');
    await keyboard.type('wal');
    await workbench.sidebar.locator('.ghost', { hasText: 'walrus' }).waitFor();
    await keyboard.press('Tab');
    await eventually(() => query(workbench), 'walrus');
    await keyboard.press('Enter');
    await workbench.sidebar.locator('#results:focus').waitFor();
    await keyboard.press('ArrowDown');
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    await eventually(position, '1 of 10');
    for (const expected of ['2 of 10', '3 of 10', '4 of 10', '5 of 10']) {
      await keyboard.press('F4');
      await eventually(position, expected);
    }
    await keyboard.press('Shift+F4');
    await eventually(position, '4 of 10');
  });

  test('selects the old query on Search PDFs, but not what has been typed since', async (workbench) => {
    const { keyboard } = workbench.page;
    await workbench.search('pelican');
    await workbench.searchCommand('Search PDFs');
    await keyboard.type('wal');
    // The view can get the focus from VS Code before a busy extension host sends the command's request.
    const view = await workbench.editorWith('#query')();
    await tellSearchView(view, 'focus', {});
    await view.evaluate(() => new Promise(requestAnimationFrame));
    await keyboard.type('rus');
    assert.equal(await query(workbench), 'walrus');
  });

  test('completes field names and values, and remembers queries', async (workbench) => {
    const { keyboard } = workbench.page;
    await workbench.search('walrus');
    await keyboard.press('Enter');
    await workbench.sidebar.locator('#results:focus').waitFor();
    await workbench.search('aut');
    await keyboard.press('Control+Space');
    await workbench.sidebar.getByRole('option', { name: 'author:' }).waitFor();
    await keyboard.press('Enter');
    await keyboard.type('au');
    await workbench.sidebar.locator('.ghost', { hasText: 'author:audit' }).waitFor();
    await keyboard.press('ArrowUp');
    await eventually(() => query(workbench), 'walrus');
  });

  test('gives results and a hint for a half-typed query, and a better spelling for a wrong one', async (workbench) => {
    await workbench.search('"quarterly rep');
    await eventually(() => total(workbench), '45 files');
    assert.equal(await workbench.sidebar.getByRole('alert').textContent(), 'The quote is not closed (column 1)');
    await workbench.search('qaurterly reprot ');
    await workbench.sidebar.getByRole('button', { name: 'quarterly report' }).click();
    await eventually(() => total(workbench), '45 files');
  });

  test('shows distances, and the syntax help', async (workbench) => {
    await workbench.search('geo:45.15,-93.85,4km');
    await eventually(() => workbench.sidebar.locator('.distance').textContent(), '3.44 km');
    await workbench.searchCommand('Show Query Syntax');
    await workbench.sidebar.getByText('within five words').waitFor();
    await workbench.screenshot('help');
    await workbench.sidebar.getByLabel('Close Help').click();
    await workbench.sidebar.getByText('within five words').waitFor({ state: 'hidden' });
  });

  test('keeps the text of a PDF as text, also in the exports', async (workbench) => {
    await workbench.search('hostile');
    await eventually(() => workbench.sidebar.locator('.hit .place').allTextContents(), ['p. 1', 'title']);
    assert.equal(await workbench.sidebar.locator('img').count(), 0);
    await workbench.command('PDF Loupe: Open Results in Editor');
    await eventually(() => workbench.textEditorContent(), /Query: hostile[^]*markup\.pdf \(2 hits/);
    await workbench.command('PDF Loupe: Export Results as CSV');
    await workbench.answer('Save As', path.join(folder, 'out.csv'));
    await eventually(
      () => fs.readFileSync(path.join(folder, 'out.csv'), 'utf8'),
      /^\ufefffile,page,field,snippet.*\r\nmarkup\.pdf,1,text,/,
    );
  });

  test.lasting('keeps a hit in sight in the narrowest sidebar', async (workbench) => {
    await workbench.search('pelican');
    const { mouse } = workbench.page;
    const { x, y, width } = await workbench.page.locator('.part.sidebar').boundingBox();
    await mouse.move(x + width, y + 300);
    await mouse.down();
    await mouse.move(x + 172, y + 300, { steps: 5 });
    await mouse.up();
    const snippet = workbench.sidebar.locator('.snippet', { hasText: 'pelican' });
    await eventually(() => snippet.innerText(), /^by the pelican/);
    const [whole, hit] = [await snippet.boundingBox(), await snippet.locator('mark').boundingBox()];
    assert.ok(hit.y + hit.height <= whole.y + whole.height + 1);
    await workbench.screenshot('narrow-sidebar');
  });
});
