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

async function take(name) {
  await page.mouse.move(0, 0);
  await setTimeout(1500);
  fs.mkdirSync(path.join(root, 'docs/images'), { recursive: true });
  await page.screenshot({ path: path.join(root, 'docs/images', `${name}.png`) });
}

await workbench.search('kerning OR "word gaps"');
await sidebar.locator('.hit').first().click();
await editor.locator('.hit.current').waitFor();
await take('search');

await workbench.command('View: Close All Editors');
await workbench.openPdf('invoices/invoice-2026-0141.pdf');
await workbench.command('PDF Loupe: Edit Regions');
await editor.locator('.region-row').nth(2).click();
await take('regions');

await workbench.command('View: Close All Editors');
await workbench.openPdf('order-form.pdf');
await workbench.command('PDF Loupe: Fill Form');
await editor.getByLabel('customer.name').click();
await take('form');

await workbench.command('View: Close All Editors');
await workbench.openPdf('three-faults.pdf');
await workbench.command('View: Close Primary Side Bar');
await workbench.command('PDF Loupe: Inspect Glyphs and Fonts');
await editor.locator('canvas.overlay[data-drawn]').waitFor();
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

await page.goto('about:blank');
await page.setContent(fs.readFileSync(path.join(root, 'media/icons/icon.svg'), 'utf8'));
await page.locator('svg').screenshot({ path: path.join(root, 'media/icons/icon.png'), omitBackground: true });
await workbench.close();
