// What a browser test starts from: the files as they were given, no editors, the explorer, and an empty search view.
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from './eventually.mjs';
import { writeFiles } from './paths.mjs';

export const RESET_KEYBINDING = {
  key: 'ctrl+alt+f9',
  command: 'runCommands',
  args: {
    commands: [
      'workbench.action.closeQuickOpen',
      'workbench.action.closeAllEditors',
      'notifications.clearAll',
      'workbench.files.action.focusFilesExplorer',
    ],
  },
};

const EMPTY_SEARCH = {
  query: '',
  syntax: 'query',
  wholeWords: false,
  loose: true,
  pageOrder: false,
  matchCase: false,
  prefix: true,
  scope: 'file',
  sort: 'relevance',
  filters: [],
  showFacets: false,
  history: [],
};

/** Touches only what differs, so that the rest is not indexed again. */
export function restoreFiles(folder, files) {
  const isGiven = (entry) =>
    Object.keys(files).some((name) => (path.normalize(name) + path.sep).startsWith(entry + path.sep));
  for (const entry of fs.readdirSync(folder, { recursive: true }))
    if (!isGiven(entry)) fs.rmSync(path.join(folder, entry), { recursive: true, force: true });
  for (const [name, data] of Object.entries(files)) {
    const file = path.join(folder, name);
    if (!fs.existsSync(file) || !fs.readFileSync(file).equals(Buffer.from(data))) writeFiles(folder, { [name]: data });
  }
}

/** Sends the search view a request as the extension would, and waits until it has been handled. */
export function tellSearchView(view, method, ...args) {
  return view.evaluate((data) => void dispatchEvent(new MessageEvent('message', { data, origin: location.origin })), {
    type: 'request',
    id: -1,
    method,
    args,
  });
}

/**
 * The explorer hears of restored files late, and its rows would move under the next test's pointer. This gives the names
 * that it still shows though they have gone. Its Refresh command is no cure: that swallows the clicks that follow it.
 */
async function staleRows({ page, folder }) {
  const names = new Set(fs.readdirSync(folder, { recursive: true }).map((entry) => path.basename(entry)));
  const shown = await page.locator('.explorer-folders-view .monaco-list-row .label-name').allTextContents();
  return shown.filter((name) => !names.has(name));
}

/** Resets what is on the screen, without the seconds that a new window takes. */
export async function resetWindow(workbench) {
  const { page } = workbench;
  const view = await workbench
    .editorWith('#query')()
    .catch(() => undefined);
  if (view) {
    if (await view.locator('.help').count()) await tellSearchView(view, 'toggleHelp');
    await tellSearchView(view, 'focus', EMPTY_SEARCH);
    await eventually(() => view.locator('.file').count(), 0);
  }
  // The focus leaves the explorer, so that its return shows that the last command has run.
  await page.locator('.part.statusbar').focus();
  await page.keyboard.press('Control+Alt+F9');
  await page.locator('.explorer-folders-view:focus-within').waitFor();
  await eventually(() => staleRows(workbench), []);
}
