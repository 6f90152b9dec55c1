import fs from 'node:fs';
import path from 'node:path';
import { runInExtensionHost } from '../support/extension-host.mjs';
import { root, temporaryFolder } from '../support/paths.mjs';
import { lines, makePdf } from '../support/pdf.mjs';
import { Workbench } from '../support/workbench.mjs';
import { median, report, sum } from './measure.mjs';

/** Each draws three or four pages, so that they cover a file of two thousand. */
const STOPS = 600;

export async function benchHost({ folder }) {
  const workspace = temporaryFolder({ 'a.code-workspace': JSON.stringify({ folders: [{ path: folder }] }) });
  await runInExtensionHost(path.join(root, 'test/bench/host-probe.js'), path.join(workspace, 'a.code-workspace'));
}

export async function benchViewer({ files: [largest] }) {
  const curve = (_, i) =>
    `${[37, 41, 43, 47, 53, 59, 61, 67]
      .map((step) => (i * step) % 607)
      .toSpliced(2, 0, 'm')
      .join(' ')} c S`;
  const folder = temporaryFolder({
    'large.pdf': fs.readFileSync(largest),
    'dense.pdf': makePdf(lines(Array(100).fill('dense text'.repeat(20)).join('\n'), { x: 20, y: 770, size: 6 })),
    'drawing.pdf': makePdf(Array.from({ length: 200_000 }, curve).join('\n')),
  });
  const workbench = await Workbench.open(folder);
  try {
    await measureLargeFile(workbench);
    await workbench.openPdf('dense.pdf');
    const plain = await framesDuring(workbench, () => wander(workbench));
    await workbench.command('PDF Loupe: Inspect Glyphs and Fonts');
    await workbench.editor.locator('canvas.overlay[data-drawn]').waitFor();
    const inspected = await framesDuring(workbench, () => wander(workbench));
    const mean = (frames) => sum(frames) / frames.length;
    report('mean frame, inspecting 20,000 glyphs', mean(inspected), 'ms', { 'the plain viewer': mean(plain) });
    report('longest frame', Math.max(...inspected), 'ms');

    await (await workbench.explorerItem('drawing.pdf')).dblclick();
    await workbench.editor.locator('.pages[aria-label="drawing.pdf"]').waitFor();
    const drawing = await framesDuring(workbench, () => drawn(workbench, 1));
    report('longest frame, drawing 200,000 curves', Math.max(...drawing), 'ms', { 'the drawing': sum(drawing) });
  } finally {
    await workbench.close();
  }
}

const drawn = ({ editor }, page) =>
  editor.locator(`.page[data-page="${page}"] .picture canvas[data-drawn]`).first().waitFor({ timeout: 600_000 });

async function measureLargeFile(workbench) {
  const goTo = async (page) => {
    await workbench.editor.getByLabel('Page', { exact: true }).fill(`#${page}`);
    await workbench.page.keyboard.press('Enter');
    await drawn(workbench, page);
  };
  // The viewer opens a file where it was left.
  const openAt = async (page) => {
    await goTo(page);
    await workbench.page.waitForTimeout(1500);
    await workbench.command('View: Close All Editors');
    const [item, start] = [await workbench.explorerItem('large.pdf'), performance.now()];
    await item.dblclick();
    await drawn(workbench, page);
    return (performance.now() - start) / 1000;
  };
  await workbench.openPdf('large.pdf');
  const count = Number(/of (\d+)/.exec(await workbench.editor.locator('.page-count').innerText())[1]);
  const [far, first, later] = [Math.min(2000, count), [], []];
  for (let round = 0; round < 5; round++) {
    first.push(await openAt(1));
    later.push(await openAt(far));
  }
  report(`open at page ${far} of ${count}`, median(later), 's', { 'page 1': median(first) });

  const memory = [];
  for (let stop = 0; stop < STOPS; stop++) {
    await goTo(1 + Math.floor((stop * count) / STOPS));
    memory.push(await rendererMegabytes(workbench));
  }
  const third = (i) => median(memory.slice((i * STOPS) / 3, ((i + 1) * STOPS) / 3));
  report(`memory in the last third of ${STOPS} stops`, third(2), 'MB', {
    'the first': third(0),
    'the second': third(1),
  });
}

async function rendererMegabytes({ browser }) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo').finally(() => session.detach());
  const resident = ({ id }) => Number(/VmRSS:\s+(\d+)/.exec(fs.readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024;
  return sum(processInfo.filter(({ type }) => type === 'renderer').map(resident));
}

async function wander({ page: { mouse } }) {
  for (let i = 0; i < 20; i++) {
    await mouse.move(500 + (i % 2) * 400, 300 + 15 * i, { steps: 10 });
    await mouse.wheel(0, i % 10 < 5 ? 60 : -60);
  }
}

/** The times between the viewer's frames, in milliseconds. */
async function framesDuring({ editor }, work) {
  const body = editor.locator('body');
  await body.evaluate(() => {
    const times = (globalThis.frameTimes = []);
    const tick = () => times === globalThis.frameTimes && times.push(performance.now()) && requestAnimationFrame(tick);
    tick();
  });
  await work();
  return body.evaluate(() => globalThis.frameTimes.slice(1).map((time, i) => time - globalThis.frameTimes[i]));
}
