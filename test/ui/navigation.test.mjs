import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { eventually } from '../support/eventually.mjs';
import { lines, makePdf, portfolio, show, textPdf } from '../support/pdf.mjs';
import { prose } from '../support/prose.mjs';
import { goToPage, isInWindow, pageInView, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

const CHAPTERS = ['Anchors', 'Buoys', 'Cleats', 'Davits'];
const chapter = (title, i) => [show(72, 720, `${i + 1} ${title}`, 20, 'Bold') + prose(12, { y: 680 }), prose(12)];
const link = (y, action) => `<< /Subtype /Link /Rect [72 ${y - 3} 200 ${y + 11}] ${action} >>`;

describe("finding one's way in the viewer", () => {
  const { test } = useWorkbench({
    'plain.pdf': makePdf(CHAPTERS.flatMap(chapter)),
    'long.pdf': makePdf(
      Array.from({ length: 60 }, (_, i) => ({
        content: lines(i === 0 ? 'See the appendix\nAsk the web' : `Leaf ${i === 44 ? 'walrus' : i + 1}`),
        entries:
          i === 0
            ? `/Annots [${link(720, '/Dest [@page50 /XYZ 0 740 null]')} ${link(705, '/A << /S /URI /URI (https://example.invalid/?q=R%26D) >>')}]`
            : '',
      })),
      {
        catalog: '/Outlines << /First @part >>',
        objects: {
          part: '<< /Title (Part one) /Dest [@page2 /Fit] /First @inner /Next @appendix >>',
          inner: '<< /Title (<b>Inner</b>) /Dest [@page30 /XYZ 0 400 null] >>',
          appendix: '<< /Title (Appendix) /Dest [@page50 /Fit] >>',
        },
      },
    ),
    'cited.pdf': makePdf([lines('[2] says so, and we agree.'), '', lines('[1] A first book\n[2] A second book')]),
    'bundle.pdf': portfolio({ 'inner.pdf': textPdf(['first', 'an attached narwhal']) }),
  });
  const rows = ({ page }) => page.locator('.pane', { hasText: 'Outline' }).locator('.monaco-list-row');
  const titles = (locator) => locator.locator('.label-name').allTextContents();
  const selected = (workbench) => titles(rows(workbench).and(workbench.page.locator('.selected')));
  const isAt = (workbench, page) => eventually(() => pageInView(workbench), String(page));

  test('the outline has the headings of a file without bookmarks, follows the reader and filters', async (workbench) => {
    await workbench.openPdf('plain.pdf');
    await workbench.editor.getByLabel('Outline').click();
    await eventually(() => titles(rows(workbench)), ['1 Anchors', '2 Buoys', '3 Cleats', '4 Davits']);
    await rows(workbench).nth(2).click();
    await isAt(workbench, 5);
    await goToPage(workbench, 4);
    await eventually(() => selected(workbench), ['2 Buoys']);
    await workbench.screenshot('outline');
    await workbench.command('PDF Loupe: Filter Outline');
    await workbench.answer('Filter Outline', 'dav');
    await eventually(() => titles(rows(workbench)), ['4 Davits']);
    await workbench.command('PDF Loupe: Clear Outline Filter');
    await eventually(() => rows(workbench).count(), 4);
  });

  test('Back and Forward undo every kind of jump', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('long.pdf');
    await editor.getByRole('link', { name: 'See the appendix: page 50' }).click();
    await isAt(workbench, 50);
    await page.keyboard.press('Backspace');
    await isAt(workbench, 1);
    await page.keyboard.press('Shift+Backspace');
    await isAt(workbench, 50);

    await page.keyboard.press('Control+g');
    await editor.locator('#page-field:focus').fill('10');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Control+Shift+O');
    await workbench.pick('<b>Inner</b>');
    await isAt(workbench, 30);
    await editor.getByLabel('Find', { exact: true }).click();
    await editor.locator('#find:focus').pressSequentially('walrus');
    await isAt(workbench, 45);
    await page.keyboard.press('Escape');
    await editor.getByLabel('Outline').click();
    await rows(workbench).filter({ hasText: 'Part one' }).locator('.label-name').click();
    await isAt(workbench, 2);
    await workbench.search('"Leaf 20"');
    await workbench.sidebar.locator('.hit').first().click();
    await isAt(workbench, 20);

    await editor.locator('.pages').click({ position: { x: 3, y: 300 } });
    const mouse = await page.context().newCDPSession(page);
    const pressMouse = async (button) => {
      for (const type of ['mousePressed', 'mouseReleased'])
        await mouse.send('Input.dispatchMouseEvent', { type, button, x: 800, y: 500, clickCount: 1 });
    };
    for (const [press, expected] of [
      [() => page.keyboard.press('Control+Alt+Minus'), 2],
      [() => page.keyboard.press('Alt+ArrowLeft'), 45],
      [() => pressMouse('back'), 30],
      [() => editor.getByLabel('Go Back').click(), 10],
      [() => pressMouse('forward'), 30],
      [() => page.keyboard.press('Control+Shift+Minus'), 45],
    ]) {
      await press();
      await isAt(workbench, expected);
    }
  });

  test('thumbnails follow the reader, and lead to their pages', async (workbench) => {
    const { editor } = workbench;
    await workbench.openPdf('long.pdf');
    await editor.getByRole('button', { name: 'Thumbnails' }).click();
    await goToPage(workbench, 40);
    await editor.locator('#thumbnail-40[aria-selected=true] canvas').waitFor();
    assert.ok(await isInWindow(editor.locator('#thumbnail-40')));
    assert.ok((await editor.getByRole('listbox').getByRole('option').count()) < 12);
    await editor.getByRole('option', { name: 'Page 39' }).click();
    await isAt(workbench, 39);
    await workbench.page.keyboard.press('Home');
    await isAt(workbench, 1);
    await editor.getByRole('button', { name: 'Thumbnails' }).click();
  });

  test('a link and a citation that is no link preview their targets', async (workbench) => {
    const { editor, page } = workbench;
    const preview = editor.getByRole('tooltip');
    await workbench.openPdf('long.pdf');
    await goToPage(workbench, 1);
    await editor.getByRole('link', { name: 'appendix' }).hover();
    await eventually(() => preview.textContent(), 'Page 50');
    const hasInk = (canvas) =>
      canvas
        .getContext('2d')
        .getImageData(0, 0, canvas.width, canvas.height)
        .data.some((level) => level < 99);
    assert.ok(await preview.locator('canvas').evaluate(hasInk));
    await workbench.openPdf('cited.pdf');
    await editor.locator('.for-readers', { hasText: 'says so' }).waitFor();
    await page.mouse.move(...(await pagePoint(workbench, 1, 78, 724)), { steps: 3 });
    await eventually(() => preview.textContent(), 'Page 3');
    await page.mouse.move(...(await pagePoint(workbench, 1, 150, 724)));
    await preview.waitFor({ state: 'detached' });
  });

  test('a web link keeps its escapes', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('long.pdf');
    await goToPage(workbench, 1);
    await page.evaluate(() => (window.open = (url) => void (window.opened = url)));
    await editor.getByRole('link', { name: 'Ask the web' }).click();
    await page.locator('.monaco-dialog-box').getByRole('button', { name: 'Open', exact: true }).click();
    await eventually(() => page.evaluate(() => window.opened), 'https://example.invalid/?q=R%26D');
  });

  test('a hit in an attached PDF opens that PDF', async (workbench) => {
    await workbench.search('narwhal');
    await workbench.sidebar.locator('.hit').first().click();
    await workbench.editor.locator('.pages[aria-label="inner.pdf"] .page[data-page="2"] .hit.current').waitFor();
    await workbench.screenshot('attached');
  });
});
