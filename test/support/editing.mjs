// What a person does with a viewer's edits and with files, in a browser test.
import { eventually } from './eventually.mjs';
import { pagePoint } from './ui-suite.mjs';

/** Waits until a tab is dirty, or none is. */
export const isDirty = ({ page }, expected) =>
  eventually(async () => (await page.locator('.tab.dirty').count()) > 0, expected);

export async function save(workbench) {
  await isDirty(workbench, true);
  await workbench.page.keyboard.press('Control+s');
  await isDirty(workbench, false);
}

/** Highlights the word at a point of the first page, and waits for the mark. */
export async function highlightAt(workbench, x, y) {
  const marks = workbench.editor.locator('.mark');
  const count = await marks.count();
  await workbench.page.mouse.dblclick(...(await pagePoint(workbench, 1, x, y)));
  await workbench.editor.getByLabel('Highlight in Green').click();
  await eventually(() => marks.count(), count + 1);
}

export async function renameInExplorer(workbench, relative, name) {
  await workbench.contextMenu(await workbench.explorerItem(relative), 'Rename...');
  const input = workbench.page.locator('.explorer-folders-view input');
  await input.fill(name);
  await input.press('Enter');
  await workbench.explorerItem(relative.replace(/[^/]+$/, name));
  // The extension hears of it a moment after the explorer shows it.
  await workbench.page.waitForTimeout(300);
}
