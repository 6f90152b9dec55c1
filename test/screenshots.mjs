// `npm run screenshots`: takes the pictures of the README and the docs, in a real VS Code on the sample workspace,
// and draws the icon.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { sampleWorkspace } from './samples/workspace.mjs';
import { root, temporaryFolder, writeFiles } from './support/paths.mjs';
import { pagePoint } from './support/ui-suite.mjs';
import { Workbench } from './support/workbench.mjs';

const folder = path.join(temporaryFolder(), 'samples');
writeFiles(folder, sampleWorkspace());
const settings = { 'workbench.colorTheme': 'Default Dark Modern', 'breadcrumbs.enabled': false };
const workbench = await Workbench.open(folder, { settings, width: 1280, height: 760 });
const { page, sidebar, editor } = workbench;

const WINDOW = page.viewportSize();
/** The walkthrough shows a picture about 450 pixels wide, so it gets one part of a small window. */
const SMALL_WINDOW = { width: 860, height: 640 };

async function take(name, clip) {
  await page.mouse.move(0, 0);
  await setTimeout(1500);
  fs.mkdirSync(path.join(root, 'docs/images'), { recursive: true });
  await page.screenshot({ path: path.join(root, 'docs/images', `${name}.png`), clip });
}

async function takeForWalkthrough(name, part, prepare) {
  await page.setViewportSize(SMALL_WINDOW);
  await setTimeout(500);
  await prepare?.();
  await take(`start-${name}`, await page.locator(part).boundingBox());
  await page.setViewportSize(WINDOW);
}

await workbench.search('kerning OR "word gaps"');
await sidebar.locator('.hit').first().click();
await editor.locator('.hit.current').waitFor();
await take('search');
await takeForWalkthrough('search', '.part.sidebar');

await workbench.command('View: Close All Editors');
await workbench.openPdf('invoices/invoice-2026-0141.pdf');
await workbench.command('PDF Loupe: Edit Regions');
await editor.locator('.region-row').nth(2).click();
await take('regions');
await takeForWalkthrough('regions', '.editor-instance');

await workbench.command('View: Close All Editors');
await workbench.contextMenu(await workbench.explorerItem('bills'), 'Extract Regions');
await workbench.pick('the template that matches');
await editor.locator('.mark').waitFor();
await take('rows');

await workbench.command('View: Close All Editors');
await workbench.openPdf('order-form.pdf');
await workbench.command('PDF Loupe: Fill Form');
await editor.getByLabel('customer.name').click();
await take('form');
await editor.getByLabel('Close Panel').click();
await workbench.openPdf('papers/word-gaps.pdf');
await takeForWalkthrough('marks', '.editor-instance', async () => {
  await editor.getByLabel('Zoom', { exact: true }).selectOption('1');
  await workbench.command('PDF Loupe: Find in PDF');
  await editor.locator('#find').fill('kerning');
  await editor.locator('.hit.current').waitFor();
  await workbench.command('PDF Loupe: Highlight Selection');
  await editor.locator('.mark .line').click();
  await editor.getByLabel('Close (Escape)').click();
  await editor.getByLabel('Comment', { exact: true }).fill('Check this against the font.');
});
await workbench.command('File: Revert File');

await workbench.command('View: Close All Editors');
await workbench.openPdf('three-faults.pdf');
await workbench.command('PDF Loupe: Inspect Glyphs and Fonts');
await editor.locator('canvas.overlay[data-drawn]').waitFor();
await takeForWalkthrough('inspect', '.editor-instance', async () => {
  await page.mouse.click(...(await pagePoint(workbench, 1, 151, 286, 420)));
  await editor.getByLabel('Pinned glyph').evaluate((record) => record.scrollIntoView());
});
await workbench.command('View: Close Primary Side Bar');
for (const [name, overlay, x, y] of [
  ['lost-space', 'Spaces', 151, 286],
  ['doubled-letters', 'Overprinted text', 66, 206],
  ['garbage', 'Unmapped glyphs', 157, 126],
]) {
  await editor.getByLabel(overlay, { exact: true }).check();
  await page.mouse.click(...(await pagePoint(workbench, 1, x, y, 420)));
  await editor.getByLabel('Pinned glyph').scrollIntoViewIfNeeded();
  await take(name);
  await editor.getByLabel(overlay, { exact: true }).uncheck();
}

await workbench.command('View: Close All Editors');
await workbench.openPdf('leaflet.pdf');
await workbench.command('View: Close Primary Side Bar');
await page.mouse.click(...(await pagePoint(workbench, 1, 187, 605)), { button: 'right' });
await workbench.menu('Go to Operator');
await editor.locator('.lit').waitFor({ state: 'attached' });
await workbench.command('Show or Focus Hover');
await take('operators');

await workbench.command('View: Close All Editors');
await workbench.openPdf('drafts/report-2.pdf');
await workbench.command('View: Close Primary Side Bar');
await workbench.command('PDF Loupe: Compare PDFs');
await workbench.pick('report-1.pdf');
await page.locator('.tab.active', { hasText: 'report-1.pdf' }).waitFor();
await setTimeout(3000);
await take('compare');

await page.goto('about:blank');
await page.setContent(fs.readFileSync(path.join(root, 'media/icons/icon.svg'), 'utf8'));
await page.locator('svg').screenshot({ path: path.join(root, 'media/icons/icon.png'), omitBackground: true });
await workbench.close();
