import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { temporaryFolder } from './paths.mjs';
import { findProgram, requirePackages } from './system-packages.mjs';

/** Chromium without its own windows and services, which would take a share of every start and every frame. */
const SHELL = 'chromium-headless-shell';

export async function installBrowser() {
  const fonts = { 'fonts-dejavu-core': null, 'fonts-liberation': null, 'fonts-droid-fallback': null };
  await requirePackages({ ...fonts, ...(!process.env.CHROMIUM && { [SHELL]: SHELL }) });
  return process.env.CHROMIUM ?? findProgram(SHELL);
}

/** A new profile, but for the downloaded files and their compiled code, which are kept in `cache`. */
function profileWith(cache) {
  const profile = temporaryFolder();
  fs.mkdirSync(path.join(profile, 'Default'));
  for (const name of ['Cache', 'Code Cache']) {
    fs.mkdirSync(path.join(cache, name), { recursive: true });
    fs.symlinkSync(path.join(cache, name), path.join(profile, 'Default', name));
  }
  return profile;
}

/**
 * Starts Chromium, which can reach nothing but loopback. `CHROMIUM` names another build of it. Its profile is on disk,
 * since the cache of one in memory has no room for VS Code's 19 MB script. One browser at a time may use a `cache`.
 */
export async function startBrowser({ width = 1400, height = 900, deviceScaleFactor = 1, cache } = {}) {
  const browser = await chromium.launchPersistentContext(profileWith(cache ?? temporaryFolder()), {
    executablePath: await installBrowser(),
    args: [
      '--disable-gpu',
      '--disable-software-rasterizer',
      '--disable-quic',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      `--disk-cache-size=${2 ** 30}`,
      // Fewer collections while VS Code starts.
      '--js-flags=--min-semi-space-size=32',
    ],
    viewport: { width, height },
    deviceScaleFactor,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  browser.setDefaultTimeout(Number(process.env.UI_TIMEOUT_MS ?? 30_000));
  return { browser, page: browser.pages()[0] };
}
