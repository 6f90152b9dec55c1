// `npm run screenshots`: takes the pictures of the README and the docs, in a real VS Code on the sample workspace.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { sampleWorkspace } from './samples/workspace.mjs';
import { root, temporaryFolder, writeFiles } from './support/paths.mjs';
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
await sidebar.locator('.hit').nth(2).click();
await editor.locator('.hit.current').waitFor();
await take('search');

await workbench.close();
