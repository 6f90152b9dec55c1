import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { eventually } from '../support/eventually.mjs';
import { temporaryFolder, writeFiles } from '../support/paths.mjs';
import { textPdf } from '../support/pdf.mjs';
import { useWorkbench } from '../support/ui-suite.mjs';

/** A headless browser never loses the focus by itself. */
async function setFocus({ page }, hasFocus) {
  await page.evaluate((has) => {
    document.hasFocus = () => has;
    document.dispatchEvent(new Event('visibilitychange'));
  }, hasFocus);
  await page.waitForTimeout(1000);
}

describe('a workspace with a linked folder', () => {
  const { folder, test } = useWorkbench({ 'a.pdf': textPdf('plover a') });

  test('is looked at again when the window gains focus, and is cached for all windows', async (workbench) => {
    const share = temporaryFolder({ 'b.pdf': textPdf('plover b'), 'c.pdf': textPdf('other') });
    const finds = (names) => eventually(async () => (await workbench.resultNames()).sort(), names);
    fs.symlinkSync(share, path.join(folder, 'share'));
    await workbench.search('plover');
    await finds(['a.pdf', 'b.pdf']);
    await setFocus(workbench, false);
    fs.rmSync(path.join(share, 'b.pdf'));
    writeFiles(share, { 'c.pdf': textPdf('plover c'), 'd.pdf': textPdf('plover d') });
    await setFocus(workbench, true);
    await finds(['a.pdf', 'c.pdf', 'd.pdf']);

    const stored = fs.readdirSync(path.join(workbench.server.profile, 'data/User'), { recursive: true });
    const places = stored.filter((name) => name.endsWith('.record')).map((name) => name.split(path.sep)[0]);
    assert.deepEqual([...new Set(places)], ['globalStorage']);
  });
});
