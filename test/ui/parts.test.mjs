import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { decode } from 'fast-png';
import { orderForm } from '../samples/form.mjs';
import { encrypted } from '../support/cli.mjs';
import { eventually } from '../support/eventually.mjs';
import { killIndexProcess } from '../support/index-process.mjs';
import { lines, makePdf, textPdf } from '../support/pdf.mjs';
import { popplerText } from '../support/readers.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

const MARKUP = '<img src=x onerror=alert(1)>';

describe('the parts of a document', () => {
  const { folder, test } = useWorkbench(
    {
      'form.pdf': orderForm(),
      'locked.pdf': encrypted(textPdf('a confidential zebra'), 'sesame'),
      'picture.pdf': makePdf(
        [
          `${lines('A picture')} q 200 0 0 100 72 500 cm BI /W 2 /H 1 /BPC 8 /CS /RGB ID \xff\x00\x00\x00\x00\xff EI Q`,
          lines('The end'),
        ],
        {
          info: { Title: MARKUP },
          catalog: '/Outlines << /First @last >>',
          objects: { last: '<< /Title (<img src=x>Last) /Dest [@page2 /Fit] >>' },
        },
      ),
    },
    { ready: /\d PDFs?/ },
  );
  const saveAs = async (workbench, name) => {
    await workbench.answer('Save As', path.join(folder, name));
    await eventually(() => fs.existsSync(path.join(folder, name)), true);
    return path.join(folder, name);
  };

  test('show properties as text, and export bookmarks', async (workbench) => {
    const { editor } = workbench;
    await workbench.openPdf('picture.pdf');
    await workbench.command('PDF Loupe: Show Properties');
    await editor.getByText(MARKUP).waitFor();
    await workbench.screenshot('properties');
    assert.equal(await editor.locator('img').count(), 0);
    await editor.getByRole('button', { name: 'Markdown' }).click();
    await eventually(() => workbench.textEditorContent(), /Last/);
  });

  test('save an image', async (workbench) => {
    await workbench.openPdf('picture.pdf');
    await workbench.command('PDF Loupe: Show Images');
    await workbench.editor.locator('.thumbnail img').waitFor();
    await workbench.screenshot('images');
    await workbench.editor.getByLabel('Save image 1 of page 1').click();
    assert.deepEqual([...decode(fs.readFileSync(await saveAs(workbench, 'out.png'))).data], [255, 0, 0, 0, 0, 255]);
  });

  test('save a marked copy and a range of pages', async (workbench) => {
    const { editor } = workbench;
    await workbench.openPdf('picture.pdf');
    await workbench.command('PDF Loupe: Show Properties');
    await editor.getByText('PDF version').waitFor();
    await editor.getByLabel('Section').selectOption('copies');
    await editor.getByLabel('Query', { exact: true }).fill('picture');
    await editor.getByText('Save Marked Copy').click();
    assert.match(fs.readFileSync(await saveAs(workbench, 'marked.pdf'), 'latin1'), /\/Highlight/);
    await editor.getByLabel('Range').fill('2');
    await editor.getByText('Save Pages').click();
    assert.equal(popplerText(await saveAs(workbench, 'end.pdf')).trim(), 'The end');
  });

  test.lasting('unlock a file, which is then searched, and never written to the cache', async (workbench) => {
    await (await workbench.explorerItem('locked.pdf')).dblclick();
    await workbench.answer('locked.pdf', 'wrong');
    await workbench.answer('password is wrong', 'sesame');
    await workbench.pick('Remember');
    await workbench.editor.locator('.pages[aria-label="locked.pdf"] canvas[data-drawn]').waitFor();
    await workbench.search('zebra');
    await eventually(() => workbench.resultNames(), ['locked.pdf']);
    await workbench.command('View: Close All Editors');
    await workbench.search('okapi');
    await eventually(() => workbench.resultNames(), []);
    await killIndexProcess();
    await workbench.search('zebra');
    await eventually(() => workbench.resultNames(), ['locked.pdf']);
    await workbench.reload();
    await workbench.search('confidential');
    await eventually(() => workbench.resultNames(), ['locked.pdf']);
    const stored = fs
      .readdirSync(workbench.server.profile, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && /Storage.*pdf-loupe/.test(entry.parentPath))
      .map((entry) => fs.readFileSync(path.join(entry.parentPath, entry.name), 'latin1'));
    assert.ok(
      stored.some((content) => content.includes('thirty')),
      'the words of other files are in the cache',
    );
    assert.ok(!stored.some((content) => /zebra|sesame/.test(content)));
  });
});
