import { after, before, it } from 'node:test';
import { decode } from 'fast-png';
import { STILL_SETTINGS } from './code-server.mjs';
import { temporaryFolder } from './paths.mjs';
import { RESET_KEYBINDING, resetWindow, restoreFiles } from './ui-reset.mjs';
import { Workbench } from './workbench.mjs';

/**
 * Opens one workbench on the files for a `describe` block. Its `test` resets the files and the window first, and keeps a
 * screenshot of a failure. `test.lasting` is for a test that leaves more behind, such as regions, a password, recognized
 * text or a setting: after it, as after a failure, the workbench starts over.
 */
export function useWorkbench(files, options) {
  const folder = temporaryFolder(files);
  const keybindings = [RESET_KEYBINDING, ...(options?.keybindings ?? [])];
  // A check of each PDF that is opened would start a process, so only its own suite asks for that.
  const settings = { ...STILL_SETTINGS, 'pdfLoupe.check.onOpen': false, ...options?.settings };
  let workbench;
  let reset;
  before(async () => (workbench = await Workbench.open(folder, { lean: true, ...options, settings, keybindings })));
  after(() => workbench?.close());
  const startOver = () => workbench.startOver();
  const attempt = async (name, run, resetAfterPass) => {
    const resetNow = reset;
    reset = startOver;
    try {
      restoreFiles(folder, files);
      await resetNow?.(workbench);
      await run(workbench);
      reset = resetAfterPass;
    } catch (error) {
      await workbench.screenshot(`failed-${name.replace(/\W+/g, '-').slice(0, 60)}`);
      throw error;
    }
  };
  const define = (resetAfterPass) => (name, run) =>
    it(name, { timeout: 360_000 }, (test) =>
      attempt(name, run, resetAfterPass).catch((error) => {
        // A busy editor loses a click now and then. A failed assertion is never tried again.
        if (error.name !== 'TimeoutError') throw error;
        test.diagnostic(`TRIED AGAIN in a new window, after: ${error.message.split('\n').slice(0, 3).join(' ')}`);
        return attempt(name, run, resetAfterPass);
      }),
    );
  return { folder, test: Object.assign(define(resetWindow), { lasting: define(startOver) }) };
}

/** The window position of a point of page space, on a page of the given width that the viewer has not turned. */
export async function pagePoint(workbench, page, x, y, pageWidth = 612) {
  const box = await workbench.editor.locator(`.page[data-page="${page}"]`).boundingBox();
  const scale = box.width / pageWidth;
  return [box.x + x * scale, box.y + box.height - y * scale];
}

export async function drag({ page: { mouse } }, from, to) {
  await mouse.move(...from);
  await mouse.down();
  await mouse.move(...to, { steps: 6 });
  await mouse.up();
}

/** The share of dark pixels in the drawn page under an element, or under that rectangle moved by `shift` pixels. */
export function inkUnder(locator, shift = [0, 0]) {
  return locator.evaluate((element, [dx, dy]) => {
    const canvas = element.closest('.page').querySelector('.picture canvas[data-drawn]');
    const [part, whole] = [element.getBoundingClientRect(), canvas.getBoundingClientRect()];
    const area = [part.x + dx - whole.x, part.y + dy - whole.y, part.width, part.height];
    const { data } = canvas
      .getContext('2d')
      .getImageData(...area.map((length) => Math.round((length * canvas.width) / whole.width)));
    return data.filter((value, i) => i % 4 === 0 && value < 160).length / (data.length / 4);
  }, shift);
}

export function isInWindow(locator) {
  return locator.evaluate((element) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    return top >= 0 && left >= 0 && bottom <= innerHeight && right <= innerWidth;
  });
}

export const pageInView = ({ editor }) => editor.locator('#page-field').inputValue();

export async function goToPage({ editor }, page) {
  await editor.locator('#page-field').fill(String(page));
  await editor.locator('#page-field').press('Enter');
}

/** The colour that the screen shows at a position of the window. */
export async function colorAt({ page }, [x, y]) {
  return [...decode(await page.screenshot({ clip: { x, y, width: 1, height: 1 } })).data].slice(0, 3);
}
