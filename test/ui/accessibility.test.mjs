import assert from 'node:assert/strict';
import { describe } from 'node:test';
import axe from 'axe-core';
import { annotatedPage } from '../samples/annotated.mjs';
import { orderForm } from '../samples/form.mjs';
import { table } from '../samples/typeset.mjs';
import { eventually } from '../support/eventually.mjs';
import { lines, makePdf, show } from '../support/pdf.mjs';
import { prose } from '../support/prose.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

const PARTS = [
  show(72, 720, 'Harbour'),
  show(72, 700, 'Ropes'),
  show(72, 680, 'Boat'),
  show(72, 660, 'Punt'),
  '72 500 99 99 re f',
];
const element = (type, kids, entries = '') => `<< /S /${type} /Pg @page1 /K [${kids}] ${entries} >>`;

function taggedPage() {
  const leaves = {
    h: ['H1', 'root'],
    body: ['LBody', 'item'],
    th: ['TH', 'row1'],
    td: ['TD', 'row2'],
    figure: ['Figure', 'root'],
  };
  const parents = {
    item: ['LI', 'list', '@body'],
    list: ['L', 'root', '@item'],
    row1: ['TR', 'table', '@th'],
    row2: ['TR', 'table', '@td'],
    table: ['Table', 'root', '@row1 @row2'],
  };
  const alt = (type) => (type === 'Figure' ? '/Alt (A black square)' : '');
  return makePdf(
    { content: PARTS.map((part, i) => `/P << /MCID ${i} >> BDC ${part} EMC`).join('\n'), entries: '/StructParents 0' },
    {
      catalog: '/MarkInfo << /Marked true >> /StructTreeRoot @root',
      objects: {
        root: '<< /Type /StructTreeRoot /K [@h @list @table @figure] /ParentTree << /Nums [0 [@h @body @th @td @figure]] >> >>',
        ...Object.fromEntries(
          Object.entries(leaves).map(([name, [type, parent]], i) => [
            name,
            element(type, i, `/P @${parent} ${alt(type)}`),
          ]),
        ),
        ...Object.fromEntries(
          Object.entries(parents).map(([name, [type, parent, kids]]) => [name, element(type, kids, `/P @${parent}`)]),
        ),
      },
    },
  );
}

function untaggedPage() {
  const rows = [
    ['Boat', 'Length', 'Berth'],
    ['Punt', '4.5', '12'],
    ['Yawl', '9.1', '3'],
    ['Ketch', '12.0', '7'],
  ];
  const content = [
    show(72, 720, '1 Harbour', 18, 'Bold'),
    prose(6, { y: 690 }),
    lines('\x95 Ropes\n\x95 Fenders', { y: 580, font: 'F' }),
    table(520, [72, 200, 330, 460], rows),
    show(72, 380, '2 Tides', 18, 'Bold'),
    prose(6, { y: 350 }),
  ];
  return makePdf({
    content: content.join(''),
    entries: '/Annots [<< /Subtype /Link /Rect [72 576 200 590] /Dest [@page1 /Fit] >>]',
  });
}

describe('the viewer without sight or a mouse', () => {
  const { test } = useWorkbench(
    {
      'tagged.pdf': taggedPage(),
      'untagged.pdf': untaggedPage(),
      'form.pdf': orderForm(),
      'annotated.pdf': annotatedPage(),
    },
    { settings: { 'workbench.colorTheme': 'Default Dark Modern' } },
  );
  const read = ({ editor }) => editor.locator('.page').first().ariaSnapshot();
  const assertAccessible = async ({ editor }) => {
    const body = editor.locator('body');
    await body.evaluate(`(() => { ${axe.source}\n})()`);
    const { violations } = await body.evaluate(() =>
      window.axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'] }),
    );
    assert.deepEqual(
      violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html}: ${failureSummary}`),
      ),
      [],
    );
  };
  const tabTo = async ({ editor, page }, selector, key = 'Tab') => {
    for (let presses = 0; (await editor.locator(`${selector}:focus`).count()) === 0; presses++) {
      assert.ok(presses < 40, `${selector} cannot be reached`);
      await page.keyboard.press(key);
    }
  };

  test('reads headings, lists, tables and alt text from the tags', async (workbench) => {
    await workbench.openPdf('tagged.pdf');
    await eventually(
      () => read(workbench),
      /heading "Harbour" \[level=1\][^]*listitem: Ropes[^]*columnheader "Boat"[^]*cell "Punt"[^]*figure "A black square"/,
    );
    await assertAccessible(workbench);
  });

  test('reads them from the layout where there are no tags, and says where a link goes', async (workbench) => {
    await workbench.openPdf('untagged.pdf');
    await eventually(
      () => read(workbench),
      /heading "1 Harbour"[^]*listitem: Fenders[^]*columnheader "Length"[^]*cell "Yawl"[^]*link ".*Ropes: page 1"/,
    );
    await workbench.editor.getByRole('button', { name: 'Thumbnails' }).click();
    await workbench.editor.getByLabel('Find', { exact: true }).click();
    await assertAccessible(workbench);
  });

  test('every section of the panel passes axe-core', async (workbench) => {
    const { editor } = workbench;
    const check = async () => {
      await eventually(() => editor.locator('.panel-body').textContent(), /^(?!Reading)./);
      await assertAccessible(workbench);
    };
    await workbench.openPdf('form.pdf');
    await editor.getByLabel('Document', { exact: true }).click();
    for (const section of ['properties', 'annotations', 'images', 'form', 'cost', 'copies']) {
      await editor.getByLabel('Section').selectOption(section);
      await check();
    }
    await editor.getByLabel('Inspect Glyphs and Fonts').click();
    for (const name of ['Glyphs', 'Fonts', 'Diagnosis']) {
      await editor.getByRole('tab', { name }).click();
      await check();
    }
    await editor.getByLabel('Close Panel').click();
  });

  test('fills a form, and reads and leaves notes, from the keyboard', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('form.pdf');
    await editor.locator('.pages').focus();
    await tabTo(workbench, '[name="customer.code"]');
    await page.keyboard.type('g-1');
    await tabTo(workbench, '[name=gift]');
    await page.keyboard.press('Space');
    assert.deepEqual(
      [await editor.getByLabel('customer.code').inputValue(), await editor.getByLabel('gift').isChecked()],
      ['g-1', true],
    );
    await workbench.command('File: Revert File');

    await workbench.openPdf('annotated.pdf');
    await editor.locator('.pages').focus();
    await tabTo(workbench, '[aria-label="Note: A sticky note"]');
    await page.keyboard.press('Enter');
    await editor.locator('textarea:focus').waitFor();
    await assertAccessible(workbench);
    await page.keyboard.press('Escape');
    await page.keyboard.press('Delete');
    for (const key of ['n', 'Enter']) await page.keyboard.press(key);
    await editor.locator('textarea:focus').pressSequentially('mine');
    await eventually(
      () => editor.locator('.mark').evaluateAll((marks) => marks.map(({ ariaLabel }) => ariaLabel).slice(1)),
      ['Note: mine'],
    );
    await workbench.command('File: Revert File');
  });

  test.lasting('draws, names and sizes a region, and pins a glyph, from the keyboard', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('form.pdf');
    await workbench.command('PDF Loupe: Edit Regions');
    await editor.getByLabel('Add Region').waitFor();
    await tabTo(workbench, '[aria-label="Add Region"]');
    await page.keyboard.press('Enter');
    await editor.getByLabel('Name', { exact: true }).waitFor();
    await page.keyboard.type('gross');
    for (const key of ['Enter', 'Shift+Alt+ArrowDown', 'Shift+ArrowRight']) await page.keyboard.press(key);
    const values = () =>
      Promise.all(['Name', 'x', 'Height'].map((label) => editor.getByLabel(label, { exact: true }).inputValue()));
    await eventually(values, ['gross', '254.8', '30']);
    await assertAccessible(workbench);
    const undo = { key: 'я', code: 'KeyZ', ctrlKey: true, bubbles: true };
    await editor.locator('.pages').dispatchEvent('keydown', undo);
    await eventually(values, ['gross', '244.8', '30']);

    await tabTo(workbench, '[aria-label="Inspect Glyphs and Fonts"]', 'Shift+Tab');
    await page.keyboard.press('Enter');
    await tabTo(workbench, '.pages');
    await page.keyboard.press('ArrowRight');
    await editor.getByLabel('Pinned glyph').waitFor();
    await assertAccessible(workbench);
  });
});
