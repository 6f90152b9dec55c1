import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { eventually } from '../support/eventually.mjs';
import { portfolio, textPdf } from '../support/pdf.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

const xml = (seller) => `<?xml version="1.0"?>\n<Invoice>\n  <Seller>${seller}</Seller>\n</Invoice>\n`;

describe('attachments', () => {
  const { folder, test } = useWorkbench(
    {
      'in/march.pdf': portfolio({
        'factur-x.xml': Buffer.from(xml('Müller Dichtungen'), 'utf16le'),
        'page.html': '<h1>Hello</h1>',
        'logo.png': Buffer.from([0x89, 0, 0, 1, 2, 3, 0, 4]),
      }),
      'in/april.pdf': portfolio({ 'factur-x.xml': xml('Walrus Ltd') }),
      'in/plain.pdf': textPdf('nothing attached'),
      'in/broken.pdf': 'junk',
      'out/april/factur-x.xml': 'mine',
    },
    { ready: /\d PDFs?/ },
  );

  test('a text opens read-only, in its language', async (workbench) => {
    const { editor, page } = workbench;
    await workbench.openPdf('in/march.pdf');
    await workbench.command('PDF Loupe: Show Properties');
    await editor.getByLabel('Open page.html').waitFor();
    assert.equal(await editor.getByLabel('Open logo.png').count(), 0);
    await workbench.screenshot('attachments-list');
    await editor.getByLabel('Open factur-x.xml').click();
    await eventually(() => workbench.textEditorContent(), /<Seller>Müller Dichtungen/);
    await eventually(() => page.locator('[id="status.editor.mode"]').innerText(), /XML/);
    await page.keyboard.type('x');
    await page.getByText('Cannot edit in read-only editor').first().waitFor();
    await workbench.screenshot('attachments-open');
  });

  test('a hit names its attachment, and opens the PDF', async (workbench) => {
    const { sidebar, editor } = workbench;
    await workbench.search('attachment:müller');
    await eventually(() => workbench.resultNames(), ['march.pdf']);
    assert.match(await sidebar.locator('.hit-text .where').innerText(), /attachment\s+factur-x.xml/);
    assert.equal(await sidebar.locator('.hit-text mark').innerText(), 'Müller');
    await sidebar.locator('.hit-text').click();
    await editor.locator('.pages[aria-label="march.pdf"] canvas[data-drawn]').waitFor();
    await workbench.screenshot('attachments-search');
  });

  test.lasting('those of a folder are saved, and a file is replaced only on request', async (workbench) => {
    const { page } = workbench;
    const read = (name) => fs.readFileSync(path.join(folder, 'out', name), 'utf8');
    const save = async (answer) => {
      await workbench.contextMenu(await workbench.explorerItem('in'), 'Save Attachments');
      await workbench.answer('Save Attachments In', `${path.join(folder, 'out')}/`);
      await page.getByText('Replace 1 file with other content').waitFor();
      await workbench.screenshot('attachments-replace');
      await page.getByRole('button', { name: answer, exact: true }).click();
    };
    await save('Keep');
    await workbench.notifications.getByText(/Saved 3 attachments in out. 1 PDF had none. 2 files failed/).waitFor();
    assert.deepEqual([read('april/factur-x.xml'), read('march/page.html')], ['mine', '<h1>Hello</h1>']);
    await workbench.screenshot('attachments-saved');
    await page.getByRole('button', { name: 'Show List' }).click();
    await eventually(() => workbench.textEditorContent(), /was kept[^]*in\/broken.pdf[^]*in\/plain.pdf/);
    await save('Replace');
    await workbench.notifications.getByText(/Saved 4 attachments/).waitFor();
    assert.equal(read('april/factur-x.xml'), xml('Walrus Ltd'));
    await workbench.screenshot('attachments-report');
  });
});
