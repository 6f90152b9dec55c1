// Runs code inside a real VS Code: the desktop one if it can be had, and else code-server.
// VSCODE_PATH names a desktop executable; PDF_LOUPE_HOST=desktop or code-server leaves no choice.
import { execFileSync } from 'node:child_process';
import { lookup } from 'node:dns/promises';
import path from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { startBrowser } from './browser.mjs';
import { QUIET_SETTINGS, TEST_DRIVER, startCodeServer } from './code-server.mjs';
import { temporaryFolder, userCache, vsix } from './paths.mjs';
import { requirePackages } from './system-packages.mjs';

const TIMEOUT_MS = 600_000;
const WORKBENCH_NOISE =
  /^(Ignoring fetching|Updating additional|Resolv\w+ connection token|Creating a socket|Timed out waiting for auth|\[[A-Za-z :-]+\])/;

/** Runs a module's `run` in the extension host, on a .code-workspace file. Gives the exit code. */
export async function runInExtensionHost(extensionTestsPath, workspaceFile) {
  const paths = { extensionDevelopmentPath: await unpackExtension(), extensionTestsPath };
  const desktop = await findDesktop();
  console.log(`Running in ${desktop ? 'desktop VS Code' : 'code-server'}`);
  return desktop ? runInDesktop(desktop, paths, workspaceFile) : runInCodeServer(paths, workspaceFile);
}

/** The suite runs against what is shipped, far from this checkout's node_modules. */
async function unpackExtension() {
  const folder = temporaryFolder();
  if (process.platform === 'linux') await requirePackages({ unzip: 'unzip' });
  if (process.platform === 'linux') execFileSync('unzip', ['-q', vsix, '-d', folder]);
  else execFileSync('tar', ['-xf', vsix, '-C', folder]);
  return path.join(folder, 'extension');
}

async function findDesktop() {
  const { PDF_LOUPE_HOST: wanted, VSCODE_PATH, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (wanted === 'code-server') return undefined;
  try {
    if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) throw new Error('there is no display');
    if (VSCODE_PATH) return VSCODE_PATH;
    await lookup('update.code.visualstudio.com');
    return await downloadAndUnzipVSCode({ cachePath: path.join(userCache, 'desktop') });
  } catch (error) {
    if (wanted === 'desktop') throw error;
    console.log(`Desktop VS Code cannot be used: ${error.message}`);
    return undefined;
  }
}

function runInDesktop(vscodeExecutablePath, paths, workspaceFile) {
  const profile = temporaryFolder({ 'User/settings.json': JSON.stringify(QUIET_SETTINGS) });
  const launchArgs = [workspaceFile, '--disable-extensions', `--user-data-dir=${profile}`, '--password-store=basic'];
  return runTests({ vscodeExecutablePath, ...paths, launchArgs }).catch(() => 1);
}

async function runInCodeServer(paths, workspaceFile) {
  const server = await startCodeServer({ install: false, args: TEST_DRIVER });
  const { browser, page } = await startBrowser();
  try {
    let finish;
    const finished = new Promise((resolve, reject) => {
      finish = resolve;
      setTimeout(() => reject(new Error('The extension suite did not finish.')), TIMEOUT_MS).unref();
    });
    await page.exposeFunction(
      'codeAutomationLog',
      (_type, args) => WORKBENCH_NOISE.test(args[0]) || console.log(...args),
    );
    await page.exposeFunction('codeAutomationExit', (code) => finish(code));
    const payload = JSON.stringify(
      Object.entries(paths).map(([key, file]) => [key, `vscode-remote://${server.url.host}${file}`]),
    );
    await page.goto(`${server.url}?${new URLSearchParams({ workspace: workspaceFile, payload })}`);
    return await finished;
  } finally {
    await browser.close();
    await server.stop();
  }
}
