import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { scannedNotice } from '../samples/scan.mjs';
import { eventually } from '../support/eventually.mjs';
import { temporaryFolder, writeFiles } from '../support/paths.mjs';
import { textPdf } from '../support/pdf.mjs';
import { inkUnder, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

describe('scans, links and exports, in an untrusted workspace', () => {
  const outside = temporaryFolder({ 'outside.pdf': textPdf('outside') });
  const { folder, test } = useWorkbench(
    {
      'scan.pdf': scannedNotice(),
      'my docs/a#1.pdf': textPdf(['first', 'second', 'third word']),
      '.vscode/settings.json': JSON.stringify({ 'pdfLoupe.index.extraFolders': [outside] }),
    },
    { settings: { 'security.workspace.trust.enabled': true, 'security.workspace.trust.startupPrompt': 'never' } },
  );
  const recognize = async (workbench) => {
    await workbench.statusBar.click();
    await workbench.pick('Recognize Text');
    await workbench.notifications.getByText('Recognized the text of 1 page.').waitFor({ timeout: 120_000 });
  };

  test("work, but take no outside folder from the workspace's settings", async (workbench) => {
    await workbench.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await workbench.search('*');
    await eventually(async () => (await workbench.resultNames()).sort(), ['a#1.pdf', 'scan.pdf']);
  });

  test('a link to a selection opens that place, from a comment and from Markdown', async (workbench) => {
    const { page } = workbench;
    await workbench.search('third');
    await workbench.sidebar.locator('.hit', { hasText: 'third' }).click();
    await workbench.editor.locator('.page[data-page="3"] .hit.current').waitFor();
    await page.mouse.dblclick(...(await pagePoint(workbench, 3, 110, 724)));
    await workbench.command('PDF Loupe: Copy Link to Selection');
    await eventually(
      async () => /^\/my%20docs\/a%231\.pdf#page=3&box=9\d\.\d,/.test(await workbench.clipboard()),
      true,
    );
    const link = await workbench.clipboard();
    writeFiles(folder, { 'code.c': `// ${link}\n`, 'notes.md': `[a](${link})\n` });
    for (const name of ['code.c', 'notes.md']) {
      await workbench.command('View: Close All Editors');
      await (await workbench.explorerItem(name)).dblclick();
      const place = page.locator('.detected-link').first();
      await place.waitFor();
      await page.waitForTimeout(3000); // Markdown's own links come later.
      await place.hover();
      await page.locator('.monaco-hover', { hasText: /page 3\s*word/ }).waitFor();
      await workbench.screenshot('link');
      await page.keyboard.down('Control');
      await page.mouse.down();
      await page.mouse.up();
      await page.keyboard.up('Control');
      await workbench.editor.locator('.page[data-page="3"] .spotlight').waitFor();
    }
  });

  test('a message that the search view would never send is refused', async (workbench) => {
    await workbench.searchCommand('Search PDFs');
    const view = await workbench.editorWith('#query')();
    const refusal = async (method, args) => {
      await view.evaluate(() => {
        globalThis.reply = new Promise((resolve) =>
          addEventListener('message', ({ data }) => data.id === -1 && resolve(data)),
        );
      });
      // The frame around a webview carries its messages.
      await view.parentFrame().evaluate((message) => globalThis.__vscode_post_message__('onmessage', { message }), {
        type: 'request',
        id: -1,
        method,
        args,
      });
      const { type, message } = await view.evaluate(() => globalThis.reply);
      return `${type}: ${message}`;
    };
    assert.match(
      await refusal('open', [`file://${outside}/outside.pdf`, { query: '' }, null, true]),
      /^error: .*no longer in the workspace/,
    );
    assert.match(await refusal('run', ['workbench.action.closeAllEditors']), /^error: Invalid type/);
    assert.match(await refusal('constructor', []), /^error: unknown request/);
  });

  test.lasting(
    'the index status offers recognition, and the hit is highlighted on the scan that is open',
    async (workbench) => {
      await workbench.openPdf('scan.pdf');
      await recognize(workbench);
      await workbench.search('register');
      await workbench.sidebar.locator('.hit', { hasText: 'p. 1, OCR' }).click();
      const hit = workbench.editor.locator('.hit.current');
      await hit.waitFor();
      await workbench.screenshot('ocr');
      assert.ok((await inkUnder(hit)) > 0.05);
    },
  );

  test.lasting('the index is exported with its mapping', async (workbench) => {
    await recognize(workbench);
    await workbench.command('PDF Loupe: Export for OpenSearch');
    await workbench.answer('Save As', path.join(folder, 'out.ndjson'));
    const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
    await eventually(() => JSON.parse(read('out.mapping.json')).mappings.properties.location.type, 'geo_point');
    assert.match(JSON.parse(read('out.ndjson').split('\n')[3]).text, /harbour office/);
  });
});

describe('a workspace without PDFs', () => {
  const other = temporaryFolder({ 'scan.pdf': scannedNotice() });
  const { test } = useWorkbench({ 'a.txt': '' }, { ready: null, settings: { 'pdfLoupe.ocr.automatic': true } });

  test.lasting(
    'welcomes, leads to the walkthrough, and searches another folder, whose scans a setting recognizes',
    async (workbench) => {
      await workbench.page.locator('.activitybar [aria-label="PDF Loupe"]').first().click();
      await workbench.sidebar.getByText('Get Started').click();
      await workbench.page.getByText('Search inside your PDFs').first().waitFor();
      await eventually(
        () => workbench.page.locator('.getting-started-media img').evaluate((image) => image.naturalWidth > 0),
        true,
      );
      await workbench.screenshot('welcome');
      await workbench.sidebar.getByText('Search Another Folder Too').click();
      await workbench.answer('Search Another Folder Too', `${other}/`);
      await workbench.search('ferries');
      await workbench.sidebar.locator('.hit', { hasText: 'OCR' }).waitFor({ timeout: 120_000 });
    },
  );
});
