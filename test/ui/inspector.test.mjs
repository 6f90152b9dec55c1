import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { threeFaults } from '../samples/faults.mjs';
import { eventually } from '../support/eventually.mjs';
import { root } from '../support/paths.mjs';
import { flateStream, makePdf, show } from '../support/pdf.mjs';
import { pagePoint, useWorkbench } from '../support/ui-suite.mjs';

const program = fs.readFileSync(path.join(root, 'dist/pdfjs/standard_fonts/LiberationSans-Regular.ttf'));
const embeddedFont = `<< /Type /Font /Subtype /TrueType /BaseFont /Own /Encoding /WinAnsiEncoding /FirstChar 77 /LastChar 77 /Widths [833]
  /FontDescriptor << /FontName /Own /Flags 32 /Ascent 760 /Descent -60 /FontFile2 @program >> >>`;

/** The box around the drawn pixels of a canvas, in the window's coordinates. Ink is dark; an overlay is not clear. */
const paintedBox = (canvas, isInk) =>
  canvas.evaluate((element, ink) => {
    const [{ width, height }, place] = [element, element.getBoundingClientRect()];
    const { data } = element.getContext('2d').getImageData(0, 0, width, height);
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < width * height; i++) {
      if (data[4 * i + 3] < 30 || (ink && data[4 * i] > 128)) continue;
      const point = [
        place.x + ((i % width) * place.width) / width,
        place.y + (Math.floor(i / width) * place.height) / height,
      ];
      point.forEach(
        (at, axis) => ([box[axis], box[axis + 2]] = [Math.min(box[axis], at), Math.max(box[axis + 2], at)]),
      );
    }
    return box;
  }, isInk);

describe('the inspector', () => {
  const { folder, test } = useWorkbench({
    'faults.pdf': threeFaults(),
    'turned.pdf': makePdf(
      { content: show(150, 250, 'MM', 30, 'Own'), entries: '/Rotate 90 /CropBox [100 200 300 350]' },
      { fonts: { Own: embeddedFont }, objects: { program: flateStream('', program) } },
    ),
  });
  const at = (workbench, x, y) => pagePoint(workbench, 1, x, y - 40, 420);
  const inspect = async (workbench, name) => {
    await workbench.openPdf(name);
    await workbench.command('PDF Loupe: Inspect Glyphs and Fonts');
  };
  const record = (workbench) => workbench.editor.getByLabel('Pinned glyph');

  test('opens from the explorer, and explains a gap on a click', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.contextMenu(await workbench.explorerItem('faults.pdf'), 'PDF Loupe', 'Inspect Glyphs and Fonts');
    await editor.locator('canvas.overlay[data-drawn]').waitFor();
    await page.mouse.move(...(await at(workbench, 151, 326)));
    await editor.getByRole('tooltip').getByText('U+0061').waitFor();
    assert.match(await editor.locator('.position').innerText(), /Page 15\d\.\d, 28\d\.\d\s+User 15\d\.\d, 32\d\.\d/);
    await page.mouse.click(...(await at(workbench, 151, 326)));
    await record(workbench)
      .getByText(/1\.44 pt < threshold [\d.]+ pt: no space/)
      .waitFor();
    await workbench.screenshot('inspector');
    await page.keyboard.press('ArrowRight');
    await record(workbench).getByText('U+006D').waitFor();
    await editor.getByLabel('Copy as JSON').click();
    await eventually(async () => JSON.parse(await workbench.clipboard()).text, 'm');
  });

  test('extracts the text of a filter', async (workbench) => {
    await inspect(workbench, 'faults.pdf');
    await workbench.editor.getByRole('group', { name: 'Filter' }).getByLabel('Overprinted').check();
    await workbench.editor.getByText('Text of This Page').click();
    await eventually(async () => (await workbench.textEditorContent()).trim(), 'Painted twice');
  });

  test('lists the findings, each a link to its place', async (workbench) => {
    await workbench.openPdf('faults.pdf');
    await workbench.command('PDF Loupe: Diagnose');
    await workbench.editor.getByLabel('Text that is covered').getByText('0000 1234').click();
    await workbench.editor.locator('.spotlight').waitFor();
    await workbench.editor.getByLabel('Glyphs with no Unicode mapping').getByText('3 glyphs').waitFor();
    await workbench.screenshot('diagnosis');
  });

  test('draws boxes on the ink of a rotated, cropped page at two zooms', async (workbench) => {
    const { editor } = workbench;
    await inspect(workbench, 'turned.pdf');
    for (const zoom of [1, 2]) {
      await editor.getByLabel('Zoom', { exact: true }).selectOption(`${100 * zoom}%`);
      await eventually(async () => Math.round((await editor.locator('.page').boundingBox()).width), 200 * zoom);
      await eventually(async () => {
        const ink = await paintedBox(editor.locator('.picture canvas[data-drawn]'), true);
        const boxes = await paintedBox(editor.locator('canvas.overlay[data-drawn]'), false);
        // The boxes enclose the ink, by no more than the letters' side bearings.
        return boxes
          .map((edge, i) => (i < 2 ? ink[i] - edge : edge - ink[i]))
          .map((margin) => margin >= -1 && margin < 5 * zoom);
      }, [true, true, true, true]);
    }
  });

  test('saves a font as it is embedded', async (workbench) => {
    await inspect(workbench, 'turned.pdf');
    await workbench.editor.getByRole('tab', { name: 'Fonts' }).click();
    await workbench.editor.locator('.row.font', { hasText: 'Own' }).click();
    await workbench.editor.getByLabel('Glyphs of the font').getByText('U+004D').waitFor();
    await workbench.editor.getByText('Save Font').click();
    await workbench.answer('Save As', path.join(folder, 'own.ttf'));
    await eventually(() => fs.readFileSync(path.join(folder, 'own.ttf')).equals(program), true);
  });
});
