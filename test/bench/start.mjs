import fs from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../support/paths.mjs';
import { Workbench } from '../support/workbench.mjs';
import { median, report } from './measure.mjs';

const FEW_FILES = 200;
const ROUNDS = 7;
const POLL_MS = 40;
const MAX_POLLS = 3000;

/** From a window's reload to the first result of the search that it had, against the same with few files. */
export async function benchStart({ folder, files, work }) {
  const few = temporaryFolder(
    Object.fromEntries(files.slice(-FEW_FILES).map((file, i) => [`${i}.pdf`, fs.readFileSync(file)])),
  );
  const workbench = await Workbench.open(few);
  try {
    const peer = await timeStarts(workbench);
    shareRecords(path.join(work, 'cache'), workbench.server.profile);
    Object.assign(workbench, { folder, ready: null });
    await workbench.restart();
    report('start to first result', await timeStarts(workbench), 's', { [`${FEW_FILES} files`]: peer });
  } finally {
    await workbench.close();
  }
}

/** What the part `queries` has parsed need not be parsed again. */
function shareRecords(cache, profile) {
  const storage = path.join(profile, 'data/User/globalStorage/pdf-loupe.pdf-loupe/index');
  for (const name of fs.existsSync(cache) ? fs.readdirSync(cache) : [])
    if (name.endsWith('.record') && !fs.existsSync(path.join(storage, name)))
      fs.copyFileSync(path.join(cache, name), path.join(storage, name));
}

async function timeStarts(workbench) {
  const { page, statusBar } = workbench;
  const settle = async () => {
    await statusBar.filter({ hasText: /\d PDFs$/ }).waitFor({ timeout: 3_600_000 });
    await page.waitForTimeout(10_000);
  };
  await settle();
  await workbench.search('function');
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    await settle();
    await Promise.all([page.waitForEvent('load'), workbench.command('Developer: Reload Window')]);
    const start = performance.now();
    await firstResult(workbench);
    times.push((performance.now() - start) / 1000);
  }
  return median(times);
}

/** Playwright's own waiting looks only twice a second, which is more than the difference that is measured. */
async function firstResult({ page, sidebar }) {
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    if (
      await sidebar
        .locator('.hit')
        .count()
        .catch(() => 0)
    )
      return;
    await page.waitForTimeout(POLL_MS);
  }
  throw new Error('No result came.');
}
