import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { orderForm } from '../samples/form.mjs';
import { encrypted } from '../support/cli.mjs';
import { eventually } from '../support/eventually.mjs';
import { makePdf, show, stream, textPdf } from '../support/pdf.mjs';
import { prose } from '../support/prose.mjs';
import { colorAt, goToPage, isInWindow, pageInView, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

const leaves = (word) => Array.from({ length: 9 }, (_, i) => `${word} ${i + 1}`);
const picture = (pixel) =>
  stream(
    '/Subtype /Image /Width 16 /Height 16 /BitsPerComponent 8 /ColorSpace /DeviceRGB',
    Array.from({ length: 256 }, (_, i) => String.fromCharCode(...pixel(i))).join(''),
  );

describe('reading in the viewer', () => {
  const { folder, test } = useWorkbench(
    {
      'layouts.pdf': textPdf(leaves('Leaf')),
      'renamed.pdf': textPdf(leaves('Folio')),
      'spreads.pdf': textPdf(leaves('Spread')),
      'margins.pdf': makePdf(
        leaves('Leaf').map(
          (text, i) => prose(30, { x: 150, y: 650, size: 8, first: text }) + (i === 6 ? show(20, 600, 'aside') : ''),
        ),
      ),
      'slides.pdf': makePdf({ content: show(20, 100, 'A slide'), entries: '/MediaBox [0 0 362 272]' }),
      'pictures.pdf': makePdf('q 100 0 0 100 72 600 cm /Photo Do Q q 100 0 0 100 272 600 cm /Scan Do Q', {
        resources: '/XObject << /Photo @photo /Scan @scan >>',
        objects: {
          photo: picture((i) => [20, 40, i < 64 ? 220 : 90]),
          scan: picture((i) => (i < 32 ? [0, 0, 0] : [250, 245, 235])),
        },
      }),
      'copying.pdf': textPdf('Some heron to copy'),
      'other.pdf': textPdf('another heron'),
      'form.pdf': orderForm(),
      'locked.pdf': encrypted(textPdf('secret'), 'sesame'),
    },
    // The command of the Edit menu, as a native menu runs it: with the focus left in the viewer.
    { keybindings: [{ key: 'f8', command: 'editor.action.clipboardCopyAction' }] },
  );
  const sheet = ({ editor }, page) => editor.locator(`.sheet:has([data-page="${page}"])`);
  const chooseLayout = async (workbench, name) => {
    await workbench.command('PDF Loupe: Page Layout');
    await workbench.pick(name);
  };
  const isBeside = async (workbench, left, right) => {
    const [a, b] = [await sheet(workbench, left).boundingBox(), await sheet(workbench, right).boundingBox()];
    return a.y === b.y && a.x + a.width < b.x;
  };

  test('shows spreads, a book and single pages', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('layouts.pdf');
    await chooseLayout(workbench, 'Spreads');
    await eventually(() => isBeside(workbench, 1, 2), true);
    assert.ok(await isInWindow(sheet(workbench, 2)));
    await editor.locator('.pages').press('ArrowRight');
    await eventually(() => pageInView(workbench), '3');
    await chooseLayout(workbench, 'Book');
    await eventually(() => isBeside(workbench, 2, 3), true);
    await chooseLayout(workbench, 'Single Pages');
    const shown = () => editor.locator('.page').evaluateAll((pages) => pages.map(({ dataset }) => dataset.page));
    await eventually(shown, ['3']);
    await workbench.command('PDF Loupe: Zoom to Fit Page');
    await eventually(() => isInWindow(sheet(workbench, 3)), true);
    await editor.locator('.pages').press('PageDown');
    await eventually(shown, ['4']);
    await page.mouse.move(800, 400);
    await page.mouse.wheel(0, -100);
    await eventually(shown, ['3']);
    await editor.getByLabel('Find', { exact: true }).click();
    await editor.locator('#find').fill('Leaf 8');
    await editor.locator('[data-page="8"] .hit.current').waitFor();
  });

  test('trims margins, but no note in them', async (workbench) => {
    const trimmedAt = async (page) => {
      const [whole, shown] = [
        await workbench.editor.locator(`[data-page="${page}"]`).boundingBox(),
        await sheet(workbench, page).boundingBox(),
      ];
      return Math.round(((shown.x - whole.x) * 612) / whole.width / 10) * 10;
    };
    await workbench.openPdf('margins.pdf');
    await workbench.editor.getByLabel('More Actions').click();
    await workbench.menu('Toggle Trimmed Margins');
    await eventually(() => trimmedAt(1), 140);
    await goToPage(workbench, 7);
    await eventually(() => trimmedAt(7), 10);
  });

  test('fills the width with a slide', async (workbench) => {
    await workbench.openPdf('slides.pdf');
    const [slide, window] = [
      await sheet(workbench, 1).boundingBox(),
      await workbench.editor.locator('.pages').boundingBox(),
    ];
    assert.ok(slide.width > 0.95 * window.width);
  });

  test('keeps its place, zoom and panel when the file is reopened or renamed, here or elsewhere', async (workbench) => {
    const { editor, page } = workbench;
    const isAsLeft = async () => {
      await editor.getByRole('tab', { name: 'Fonts', selected: true }).waitFor();
      await eventually(() => pageInView(workbench), '6');
      assert.equal(await editor.getByLabel('Zoom', { exact: true }).inputValue(), '0.75');
      await setTimeout(600);
    };
    await workbench.openPdf('renamed.pdf');
    await workbench.command('PDF Loupe: Show Fonts');
    await editor.getByLabel('Zoom', { exact: true }).selectOption('0.75');
    await goToPage(workbench, 6);
    await isAsLeft();
    await workbench.contextMenu(await workbench.explorerItem('renamed.pdf'), 'Rename...');
    await page.locator('.explorer-folders-view input').fill('second.pdf');
    await page.keyboard.press('Enter');
    await editor.locator('.pages[aria-label="second.pdf"]').waitFor();
    await isAsLeft();
    await workbench.command('View: Close All Editors');
    fs.renameSync(path.join(folder, 'second.pdf'), path.join(folder, 'third.pdf'));
    await workbench.openPdf('third.pdf');
    await isAsLeft();
  });

  test("hands the file to the user's own machine, for the default app", async (workbench) => {
    await workbench.openPdf('other.pdf');
    const [download] = await Promise.all([
      workbench.page.waitForEvent('download'),
      workbench.command('PDF Loupe: Open in Default App'),
    ]);
    assert.equal(download.suggestedFilename(), 'other.pdf');
    assert.deepEqual(fs.readFileSync(await download.path()), textPdf('another heron'));
  });

  test('copies in any layout and from the menus, and searches all PDFs for the selection', async (workbench) => {
    const { editor, page } = workbench;
    const keyboard = await page.context().newCDPSession(page);
    const russianChord = async (key, letter) => {
      for (const type of ['rawKeyDown', 'keyUp'])
        await keyboard.send('Input.dispatchKeyEvent', {
          type,
          key,
          code: `Key${letter}`,
          windowsVirtualKeyCode: letter.charCodeAt(0),
          modifiers: 2,
        });
    };
    await workbench.openPdf('copying.pdf');
    await editor.locator('.pages').click({ position: { x: 3, y: 300 } });
    await russianChord('ф', 'A');
    await editor.locator('.selected').waitFor();
    for (const copy of [
      () => russianChord('с', 'C'),
      () => page.keyboard.press('Control+Insert'),
      () => page.keyboard.press('F8'),
    ]) {
      await page.evaluate(() => navigator.clipboard.writeText('nothing'));
      await copy();
      await eventually(() => workbench.clipboard(), /^Some heron to copy/);
    }
    await page.mouse.dblclick(...(await pagePoint(workbench, 1, 120, 724)));
    await editor.getByLabel('Search All PDFs').click();
    await eventually(async () => (await workbench.resultNames()).sort(), ['copying.pdf', 'other.pdf']);
  });

  test('offers Unlock and Fill Form only where they apply, in a short menu', async (workbench) => {
    const { page } = workbench;
    const menuOf = async (name) => {
      await (await workbench.explorerItem(name)).click({ button: 'right' });
      await page.locator('.monaco-menu .action-label').getByText('PDF Loupe', { exact: true }).hover();
      await page.locator('.monaco-submenu').getByText('Extract Text').waitFor();
      const items = await page.locator('.monaco-submenu .action-label:not(.separator)').allTextContents();
      await page.mouse.click(900, 700);
      return items;
    };
    const usual = await menuOf('other.pdf');
    assert.ok(usual.length <= 8 && !/Unlock|Form/.test(usual), usual.join());
    assert.deepEqual(await menuOf('form.pdf'), ['Fill Form', ...usual]);
    assert.deepEqual(await menuOf('locked.pdf'), ['Unlock', ...usual]);
  });

  test('is found in the palette by the words that people try, where it applies', async (workbench) => {
    const { page } = workbench;
    const offered = async (words) => {
      await page.locator('.quick-input-box input').fill(`>PDF Loupe ${words}`);
      await setTimeout(300);
      return (await page.locator('.quick-input-list .label-name').allTextContents()).some((label) =>
        new RegExp(`^PDF Loupe: .*${words}`, 'i').test(label),
      );
    };
    await page.keyboard.press('F1');
    assert.deepEqual([await offered('OCR'), await offered('fit')], [true, false]);
    await page.keyboard.press('Escape');
    await workbench.openPdf('other.pdf');
    await setTimeout(500);
    await page.keyboard.press('F1');
    for (const word of ['OCR', 'table', 'outline', 'back', 'fit', 'dark', 'print'])
      assert.ok(await offered(word), word);
    for (const word of ['Unlock', 'Fill Form', 'Save Regions']) assert.ok(!(await offered(word)), word);
  });

  test('in a split editor, keeps its bars on one line and the panel below the pages', async (workbench) => {
    await workbench.openPdf('form.pdf');
    await workbench.command('View: Split Editor Right');
    await eventually(() => workbench.page.locator('iframe.webview.ready:visible').count(), 2);
    await workbench.command('PDF Loupe: Show Properties');
    let frame;
    await eventually(
      async () =>
        Boolean(
          (frame = await workbench
            .editorWith('aside')()
            .catch(() => null)),
        ),
      true,
    );
    const [toolbar, head, pages] = await Promise.all(
      ['.toolbar', '.panel-head', '.pages'].map((part) => frame.locator(part).boundingBox()),
    );
    assert.ok(toolbar.width < 560 && toolbar.height < 36 && head.height < 36);
    assert.ok(pages.width === toolbar.width && pages.height > 400);
    assert.ok(await isInWindow(frame.getByLabel('More Actions')));
    await workbench.screenshot('split');
  });

  test.lasting(
    'takes its first zoom and layout from the settings, and leaves photographs alone on dark pages',
    async (workbench) => {
      await workbench.changeSettings({
        'pdfLoupe.viewer.zoom': 50,
        'pdfLoupe.viewer.layout': 'spreads',
        'pdfLoupe.viewer.darkPages': 'on',
      });
      await workbench.openPdf('other.pdf');
      await workbench.editor.locator('.reader.dark').waitFor();
      await workbench.openPdf('pictures.pdf');
      assert.equal((await sheet(workbench, 1).boundingBox()).width, 408);
      await eventually(async () => colorAt(workbench, await pagePoint(workbench, 1, 120, 630)), [20, 40, 90]);
      assert.ok((await colorAt(workbench, await pagePoint(workbench, 1, 320, 630))).every((level) => level < 60));
      await workbench.openPdf('spreads.pdf');
      assert.ok(await isBeside(workbench, 1, 2));
    },
  );
});
