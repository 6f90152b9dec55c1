import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { lockBook } from '../samples/book.mjs';
import { eventually } from '../support/eventually.mjs';
import { drag, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

describe('a document as a whole', () => {
  const { test } = useWorkbench({ 'locks.pdf': lockBook() });
  const at = (workbench, page, x, y) => pagePoint(workbench, page, x, y, 520);

  test('copies a paragraph over a page break without what interrupts it', async (workbench) => {
    await workbench.openPdf('locks.pdf');
    await drag(workbench, await at(workbench, 1, 50, 99), await at(workbench, 2, 500, 193));
    await workbench.editor.locator('.page[data-page="2"] .selected').first().waitFor();
    await workbench.page.keyboard.press('Control+c');
    await eventually(
      () => workbench.clipboard(),
      'each of them needs, after a long winter under the ice, a thorough renovation of its gates and sills.',
    );
  });

  test('highlights a phrase on both pages', async (workbench) => {
    await workbench.openPdf('locks.pdf');
    await workbench.page.keyboard.press('Control+f');
    await workbench.editor.locator('#find:focus').fill('"thorough renovation of its gates"');
    await workbench.editor.getByLabel('Use the Query Language').click();
    for (const page of [1, 2])
      await eventually(() => workbench.editor.locator(`.page[data-page="${page}"] .hit`).count(), 1);
  });

  test('opens as Markdown from the viewer', async (workbench) => {
    await workbench.openPdf('locks.pdf');
    await workbench.editor.getByLabel('More Actions').click();
    await workbench.menu('Open as Markdown');
    const editor = workbench.page.locator('.editor-instance .view-lines');
    await eventually(async () => (await editor.innerText()).replaceAll('\u00a0', ' '), /# 1 Locks/);
    assert.doesNotMatch(await editor.innerText(), /Gate\sBook/);
    await workbench.screenshot('markdown');
  });

  test.lasting('shows each block with its role and the reason', async (workbench) => {
    await workbench.openPdf('locks.pdf');
    await workbench.command('PDF Loupe: Inspect Glyphs and Fonts');
    await workbench.editor.getByLabel('Glyph boxes').uncheck();
    await workbench.editor.getByRole('checkbox', { name: 'Structure' }).check();
    const list = workbench.editor.getByRole('region', { name: 'Structure' });
    await eventually(
      () => list.innerText(),
      /1 header nearby pages repeat it\s+2 heading .*\s+3 paragraph .*goes on at 2 on page 2\s+4 footnote .*\s+5 footer its number counts the pages/,
    );
    const isPainted = (canvas) =>
      canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
    await eventually(() => workbench.editor.locator('.overlay[data-drawn]').first().evaluate(isPainted), true);
    await workbench.screenshot('structure');
  });
});
