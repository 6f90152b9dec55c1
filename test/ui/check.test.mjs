import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { taggedLeaflet } from '../samples/inside.mjs';
import { authority, replaced } from '../samples/signed.mjs';
import { eventually } from '../support/eventually.mjs';
import { writeFiles } from '../support/paths.mjs';
import { makePdf, show } from '../support/pdf.mjs';
import { inkUnder, pageInView, useWorkbench } from '../support/ui-suite.mjs';

const signed = authority().sign();
const redacted = (word) => `${show(72, 400, word)} 60 390 99 30 re f`;

describe('checking a PDF', () => {
  const { folder, test } = useWorkbench(
    {
      'a 100%.pdf': makePdf([redacted('Hidden'), '', redacted('Secret')]),
      'signed.pdf': signed,
      'leaflet.pdf': taggedLeaflet(),
    },
    { settings: { 'pdfLoupe.check.onOpen': true, 'workbench.colorTheme': 'Default Dark Modern' } },
  );

  test('shows the state of a signature, also after the file is altered', async (workbench) => {
    await workbench.openPdf('signed.pdf');
    await workbench.editor.getByText('Signed and intact. Who signed it was not verified.').waitFor();
    writeFiles(folder, { 'signed.pdf': replaced(signed, 'Agreed', 'Denied') });
    await workbench.editor.getByText('A signature is broken.').waitFor();
    await workbench.editor.getByRole('button', { name: 'Show Signatures' }).click();
    await workbench.editor.getByText('Broken: the signed bytes were altered.').waitFor();
    await workbench.screenshot('check-signature');
  });

  test('lists what hinders accessibility, and opens an object from the treemap', async (workbench) => {
    await workbench.openPdf('leaflet.pdf');
    const { editor, page } = workbench;
    await workbench.command('PDF Loupe: Check Before Sending');
    await editor.getByLabel('Profile').selectOption('accessibility');
    await editor.getByLabel('error figure-alt').getByRole('button').click();
    await workbench.screenshot('check-findings');
    await editor.getByRole('button', { name: 'Show Reading Order' }).click();
    await editor.locator('canvas.overlay[data-drawn]').waitFor();
    await workbench.screenshot('check-order');
    await workbench.command('PDF Loupe: Show File Size');
    const tile = editor.getByRole('button', { name: /^Images, object 3,/ });
    await tile.waitFor();
    await workbench.screenshot('check-size');
    await tile.click();
    await page.getByRole('tab', { name: /leaflet object 3/ }).waitFor();
  });

  test.lasting('puts findings in the Problems panel, which leads to their place', async (workbench) => {
    // One click opens a preview, which the tab of the first problem replaces.
    await (await workbench.explorerItem('a 100%.pdf')).click();
    await workbench.command('Problems: Focus on Problems View');
    const { page } = workbench;
    const link = page.locator('.markers-panel a', { hasText: 'text-under-black-box' }).last();
    const showsPage = async (number) => {
      await eventually(() => pageInView(workbench), number);
      await eventually(() => page.locator('.tabs-container .tab').count(), 1);
    };
    await page.locator('.markers-panel').getByText('file: Secret').click();
    await showsPage('3');
    await page.locator('.markers-panel').getByText('file: Hidden').click();
    await showsPage('1');
    assert.equal(await page.locator('.markers-panel .monaco-icon-label', { hasText: 'a 100%' }).count(), 1);
    await link.click();
    await showsPage('3');
    const place = workbench.editor.locator('.spotlight');
    await eventually(async () => (await inkUnder(place)) > 0.99, true);
    await workbench.screenshot('check-problems');
    const marked = await place.screenshot();
    await workbench.editor.locator('.spotlight-layer').evaluate((layer) => (layer.style.visibility = 'hidden'));
    assert.ok(!marked.equals(await place.screenshot()), 'the outline shows on black');
    writeFiles(folder, { 'a 100%.pdf': makePdf(['', '', show(72, 400, 'Public')]) });
    await link.waitFor({ state: 'detached' });
    await workbench.page.locator('.markers-panel a', { hasText: 'font-not-embedded' }).waitFor();
    assert.equal(await link.count(), 0);
  });
});
