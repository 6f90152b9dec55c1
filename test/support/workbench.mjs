import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startBrowser } from './browser.mjs';
import { startCodeServer, writeSettings } from './code-server.mjs';
import { eventually } from './eventually.mjs';
import { takeLane } from './lanes.mjs';
import { output } from './paths.mjs';
import { standInExtension } from './stand-in.mjs';

/** Runs in the window. VS Code's progress bars and spinners redraw it on every frame. A webview's own are left alone. */
function stopAnimations() {
  if (window !== top) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('.progress-bit, .codicon, .codicon::before { animation: none !important }');
  document.adoptedStyleSheets.push(sheet);
}

/** A real VS Code in a browser, with the packaged extension, and the gestures that a user makes in it. */
export class Workbench {
  /** What the extension's own scripts have thrown, and what the content security policy has refused. */
  errors = [];

  static async open(folder, { settings, keybindings, args, lean, ready = /\d PDFs?$/, ...display } = {}) {
    const workbench = new Workbench();
    const lane = takeLane();
    const serve = (port) => startCodeServer({ settings, keybindings, args, lean, port });
    const [server, browser] = await Promise.all([
      // Another program may have taken the port since the last suite.
      serve(lane.port).catch((error) => (/EADDRINUSE/.test(error.message) ? serve(0) : Promise.reject(error))),
      startBrowser({ ...display, cache: lane.cache }),
    ]);
    Object.assign(workbench, { folder, ready, settings, lean, lane, server }, browser);
    workbench.page.on('pageerror', (error) => /dist\/media/.test(error.stack) && workbench.errors.push(error.stack));
    workbench.page.on('console', (message) => {
      const fromWebview = /dist\/media/.test(message.location().url);
      if (fromWebview && /Content Security Policy|fake worker/.test(message.text()))
        workbench.errors.push(message.text());
    });
    if (lean) await workbench.page.addInitScript(stopAnimations);
    await workbench.#load();
    return workbench;
  }

  async #load() {
    await this.page.goto(`${this.server.url}?${new URLSearchParams({ folder: this.folder })}`);
    await this.#whenReady();
  }

  /** Until the extension runs, a click on a PDF would open it as text. */
  async #whenReady() {
    if (this.ready) await this.statusBar.filter({ hasText: this.ready }).waitFor({ timeout: 300_000 });
  }

  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.#whenReady();
  }

  /** Ends VS Code's server and extension host, and starts them again on the same profile. */
  async restart() {
    await this.page.goto('about:blank');
    await this.server.stop();
    this.server = await startCodeServer({
      profile: this.server.profile,
      port: this.server.url.port,
      settings: this.settings,
      lean: this.lean,
    });
    await this.#load();
  }

  /**
   * Opens a new window, with VS Code's storage and the index emptied. `stored` gives the extension's `workspaceState` and
   * `secrets` to begin with, and needs a server with the `TEST_DRIVER` arguments.
   */
  async startOver(stored) {
    const { page, server, folder } = this;
    await page.goto('about:blank');
    const session = await page.context().newCDPSession(page);
    await session.send('Storage.clearDataForOrigin', {
      origin: server.url.origin,
      storageTypes: 'indexeddb,local_storage',
    });
    await session.detach();
    for (const storage of ['workspaceStorage', 'Backups', 'globalStorage/pdf-loupe.pdf-loupe'])
      fs.rmSync(path.join(server.profile, 'data/User', storage), { recursive: true, force: true, maxRetries: 5 });
    writeSettings(server.profile, this.settings);
    if (stored) {
      const standIn = `vscode-remote://${server.url.host}${standInExtension(stored)}`;
      const payload = JSON.stringify([['extensionDevelopmentPath', standIn]]);
      await page.goto(`${server.url}?${new URLSearchParams({ folder, payload })}`);
      await page.locator('.statusbar-item', { hasText: 'The values are stored' }).waitFor({ timeout: 60_000 });
    }
    await this.#load();
  }

  /** Until the workbench starts over. */
  async changeSettings(changes) {
    writeSettings(this.server.profile, { ...this.settings, ...changes });
    await this.reload();
  }

  async close() {
    await this.browser.close();
    await this.server.stop();
    this.lane.leave(this.server.url.port);
    assert.deepEqual(this.errors, []);
  }

  get statusBar() {
    return this.page.locator('.statusbar-item[id*="pdfLoupe.index"]');
  }

  get sidebar() {
    return this.#webview('[src*="purpose=webviewView"]');
  }

  /** The webview of the editor in view. */
  get editor() {
    return this.#webview(':not([src*="purpose=webviewView"])');
  }

  /** Where several editors are in view: a function that gives the webview that holds an element, once one does. */
  editorWith(selector) {
    return async () => {
      for (const frame of this.page.frames())
        if (
          await frame
            .locator(selector)
            .count()
            .catch(() => 0)
        )
          return frame;
      throw new Error(`No webview holds ${selector}`);
    };
  }

  #webview(filter) {
    const outer = `iframe.webview.ready[src*="extensionId=pdf-loupe.pdf-loupe"]${filter}:visible`;
    return this.page.locator(outer).last().contentFrame().frameLocator('iframe#active-frame');
  }

  get notifications() {
    return this.page.locator('.notification-list-item-message');
  }

  /**
   * VS Code hands the focus to a webview some 50 ms late, which closes a palette that has opened meanwhile. A person is
   * too slow to see that, and would press the key again.
   */
  async command(title) {
    const input = this.page.locator('.quick-input-box input');
    const timeout = 5000;
    for (let attempt = 1; ; attempt++) {
      try {
        // It may close again before anyone looks.
        await this.page.evaluate(() => {
          window.paletteHasOpened = !!document.activeElement?.closest('.quick-input-box');
          window.notePalette ??= ({ target }) => (window.paletteHasOpened ||= !!target.closest('.quick-input-box'));
          addEventListener('focusin', window.notePalette, true);
        });
        await this.page.keyboard.press('F1');
        await this.page.waitForFunction(() => window.paletteHasOpened, null, { timeout, polling: 20 });
        await setTimeout(150);
        assert.ok(await input.isVisible(), 'The palette has closed.');
        await input.fill(`>${title}`, { timeout });
        return await this.pick(title, { timeout });
      } catch (error) {
        if (attempt === 6) throw error;
      }
    }
  }

  async pick(text, options) {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click(options);
  }

  /** Answers the input box whose title or prompt has the text. */
  async answer(prompt, text) {
    await this.page.locator('.quick-input-widget', { hasText: prompt }).waitFor();
    const input = this.page.locator('.quick-input-box input');
    // A file dialog fills in its own path after it opens, and refuses Enter while it validates.
    await eventually(async () => {
      await setTimeout(400);
      await input.fill(text);
      await setTimeout(400);
      return input.inputValue();
    }, text);
    await this.page.keyboard.press('Enter');
  }

  /** Shows a file or folder of the workspace in the explorer, and gives its row. */
  async explorerItem(relative) {
    if (!(await this.page.locator('.explorer-folders-view').isVisible())) await this.command('View: Show Explorer');
    let row;
    for (const [depth, name] of relative.split('/').entries()) {
      // A click is lost on a folder that the explorer is reading again.
      if (row) await eventually(() => this.#expand(row), undefined);
      row = this.page.locator(`.explorer-folders-view [aria-level="${depth + 1}"]`, {
        has: this.page.getByText(name, { exact: true }),
      });
      await row.waitFor();
    }
    return row;
  }

  async #expand(row) {
    if ((await row.getAttribute('aria-expanded')) !== 'false') return;
    await row.click();
    await row.and(this.page.locator('[aria-expanded="true"]')).waitFor({ timeout: 5000 });
  }

  async openPdf(relative) {
    const tab = this.page.locator('.tab.active', { hasText: path.basename(relative) }).first();
    await (await this.explorerItem(relative)).dblclick();
    // The explorer's rows shift under the pointer when it notices a file that a test has just written.
    await tab.waitFor({ timeout: 5000 }).catch(async () => (await this.explorerItem(relative)).dblclick());
    await this.editor
      .locator(`.pages[aria-label="${path.basename(relative)}"] canvas[data-drawn]`)
      .first()
      .waitFor();
  }

  /** Ctrl-clicks a link in a text editor, once the editor shows that it would follow it. */
  async followLink(text) {
    const { keyboard, mouse } = this.page;
    const link = (kind) => this.page.locator(kind, { hasText: text });
    await keyboard.down('Control');
    try {
      await eventually(async () => {
        await mouse.move(0, 0);
        await link('.detected-link, .detected-link-active').hover({ force: true });
        return link('.detected-link-active').waitFor({ timeout: 1000 });
      }, undefined);
      await mouse.down();
      await mouse.up();
    } finally {
      await keyboard.up('Control');
    }
  }

  /** Right-clicks and goes through the menus. */
  async contextMenu(locator, ...labels) {
    await locator.click({ button: 'right', force: true });
    await this.menu(...labels);
  }

  /** Goes through a menu that is open. */
  async menu(...labels) {
    for (const label of labels) {
      const item = this.page.locator('.monaco-menu .action-label').getByText(label, { exact: true });
      await item.hover();
      await setTimeout(350); // A menu ignores clicks just after it opens.
      if (label === labels.at(-1)) await item.click();
    }
    // The menu closes a moment later, and until then it takes the next click.
    await this.page.locator('.monaco-menu').first().waitFor({ state: 'detached' });
  }

  async search(query) {
    if (!(await this.page.locator('.composite.title', { hasText: 'PDF Loupe' }).isVisible()))
      await this.searchCommand('Search PDFs');
    await this.sidebar.locator('#query').fill(query);
  }

  /**
   * Runs a command that reveals the search view, and waits until the box has the focus. To focus a webview, VS Code first
   * takes the focus out of it for 50 ms, and what is typed meanwhile is lost.
   */
  async searchCommand(title) {
    await this.command(`PDF Loupe: ${title}`);
    await this.sidebar.locator('#query:focus').waitFor();
  }

  resultNames() {
    return this.sidebar.locator('.file .name').allTextContents();
  }

  async textEditorContent() {
    return (await this.page.locator('.editor-instance .view-lines').last().innerText()).replaceAll('\u00a0', ' ');
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async screenshot(name) {
    fs.mkdirSync(path.join(output, 'screenshots'), { recursive: true });
    await this.page.screenshot({ path: path.join(output, 'screenshots', `${name}.png`) });
  }
}
