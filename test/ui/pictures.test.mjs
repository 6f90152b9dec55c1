import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'node:test';
import { decode } from 'fast-png';
import { paperWithFigure } from '../samples/figures.mjs';
import { eventually } from '../support/eventually.mjs';
import { connect } from '../support/mcp.mjs';
import { drag, goToPage, pageInView, pagePoint, useWorkbench } from '../support/ui-suite.mjs';

describe('pictures and agents', () => {
  const { test, folder } = useWorkbench(
    { 'paper.pdf': paperWithFigure() },
    { settings: { 'chat.disableAIFeatures': false } },
  );
  const openAtFigure = async (workbench) => {
    await workbench.openPdf('paper.pdf');
    await goToPage(workbench, 2);
  };

  test('copies the figure under the pointer', async (workbench) => {
    const { page } = workbench;
    await openAtFigure(workbench);
    await page.mouse.click(...(await pagePoint(workbench, 2, 200, 480)), { button: 'right' });
    await workbench.menu('Copy as Picture');
    await workbench.editor.locator('.spotlight').waitFor();
    const copiedWidth = () =>
      page.evaluate(async () => {
        const [item] = await navigator.clipboard.read();
        return item?.types.includes('image/png') && (await createImageBitmap(await item.getType('image/png'))).width;
      });
    await eventually(async () => Math.round((await copiedWidth()) / 100), 9);
    await workbench.screenshot('copy-picture');
  });

  test('saves a rectangle that is dragged', async (workbench) => {
    await openAtFigure(workbench);
    await workbench.command('PDF Loupe: Save as Picture');
    await workbench.editor.getByText('Click a figure, or drag a rectangle').waitFor();
    await drag(workbench, await pagePoint(workbench, 2, 100, 700), await pagePoint(workbench, 2, 244, 628));
    await workbench.page.locator('.quick-input-title', { hasText: 'Save' }).waitFor();
    await workbench.page.keyboard.press('Enter');
    const file = path.join(folder, 'paper-page-2.png');
    await eventually(() => fs.existsSync(file), true);
    const { width, height } = decode(fs.readFileSync(file));
    assert.deepEqual([Math.round(width / 100), Math.round(height / 100)], [6, 3]);
  });

  test('connects another client to the server that the extension carries', async (workbench) => {
    await workbench.command('PDF Loupe: Connect a Coding Agent');
    await workbench.pick('Claude Code');
    const file = path.join(folder, '.mcp.json');
    await eventually(() => fs.existsSync(file), true);
    const { command, args, env } = JSON.parse(fs.readFileSync(file)).mcpServers['pdf-loupe'];
    const server = await connect(args, { command, env });
    const { passages } = await server.call('search_pdfs', { query: 'height', file: 'paper.pdf' }).finally(server.close);
    assert.equal(passages[0].page, 2);
  });

  test.lasting("offers the server to the editor's own agents", async (workbench) => {
    await workbench.command('MCP: List Servers');
    await workbench.pick('PDF Loupe');
    await workbench.pick('Start Server');
    await workbench.page.locator('.output-view .view-line', { hasText: /Discovered\s\d+\stools/ }).waitFor();
    await workbench.screenshot('mcp-server');
  });

  test.lasting('follows a link that an agent prints in the terminal', async (workbench) => {
    await workbench.command('Terminal: Create New Terminal');
    await workbench.page.locator('.terminal-wrapper.active .xterm.focus').waitFor();
    await workbench.page.keyboard.type("clear; echo 'see paper.pdf#page=2' > seen.txt; cat seen.txt\n");
    await eventually(() => fs.existsSync(path.join(folder, 'seen.txt')), true);
    const screen = workbench.page.locator('.terminal-wrapper.active .xterm-screen');
    const onLink = { position: { x: 100, y: 8 } };
    await eventually(async () => {
      await screen.hover({ position: { x: 400, y: 100 } });
      await screen.hover(onLink);
      return workbench.page.getByText('Open page 2').waitFor({ timeout: 2000 });
    }, undefined);
    await screen.click({ ...onLink, modifiers: ['Control'] });
    await eventually(() => pageInView(workbench), '2');
  });
});
