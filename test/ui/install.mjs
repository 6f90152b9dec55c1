// Downloads what the browser tests need, which can go on while other tests run.
import { installBrowser } from '../support/browser.mjs';
import { installCodeServer } from '../support/code-server-install.mjs';

if (process.platform === 'linux') {
  await installBrowser();
  await installCodeServer();
}
