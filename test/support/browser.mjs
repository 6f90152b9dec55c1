import { chromium } from 'playwright-core';
import { findProgram, requirePackages } from './system-packages.mjs';

/** Starts Chromium, which can reach nothing but loopback. `CHROMIUM` names another build of it. */
export async function startBrowser({ width = 1400, height = 900, deviceScaleFactor = 1 } = {}) {
  const fonts = { 'fonts-dejavu-core': null, 'fonts-liberation': null, 'fonts-droid-fallback': null };
  await requirePackages({ ...fonts, ...(!process.env.CHROMIUM && { chromium: 'chromium' }) });
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? findProgram('chromium'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
  const permissions = ['clipboard-read', 'clipboard-write'];
  const context = await browser.newContext({ viewport: { width, height }, deviceScaleFactor, permissions });
  context.setDefaultTimeout(Number(process.env.UI_TIMEOUT_MS ?? 30_000));
  return { browser, page: await context.newPage() };
}
