import { installBrowser } from './browser.mjs';
import { startCodeServer } from './code-server.mjs';

/** Installs the browser, the server and the package, before suites that run side by side could race to do it. */
export async function installEditor() {
  await installBrowser();
  await (await startCodeServer({ lean: true })).stop();
}
