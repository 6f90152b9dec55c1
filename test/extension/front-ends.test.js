// The same request gets the same answer from the command line, the API, the chat tools and the editor's commands.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const vscode = require('vscode');
const host = require('./host');

function cli(...args) {
  const options = { cwd: host.uri('one').fsPath, encoding: 'utf8', env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } };
  return execFileSync(process.execPath, [path.join(__dirname, '../../dist/cli.js'), ...args], options);
}
const cliJson = (...args) => JSON.parse(cli(...args, '--json'));
const chat = async (name, input) =>
  JSON.parse((await vscode.lm.invokeTool(`pdfLoupe_${name}`, { input })).content[0].value);

describe('every front end', () => {
  afterEach(() => host.reset());

  it('gives the same text, with a hyphen that only another page settles', async () => {
    await host.write({ 'one/a.pdf': host.textPdf(['they raise the sluice-\ngate by hand', 'a sluice-gate is heavy']) });
    const uri = host.uri('one/a.pdf');
    const expected = cli('text', 'a.pdf').split('\f').slice(0, -1);
    assert.match(expected[0], /sluice-gate/);
    const texts = (pages) => pages.map(({ text }) => text);
    assert.deepEqual(texts(await host.api.text(uri)), expected);
    assert.deepEqual(texts((await chat('readPages', { file: 'one/a.pdf' })).pages), expected);
    const shown = await vscode.workspace.openTextDocument(await host.run('extractText', uri, {}));
    assert.deepEqual(shown.getText().split('\f\n').slice(0, -1), expected);
  });

  it('gives the same sections and passages', async () => {
    await host.write({ 'one/book.pdf': host.lockBook() });
    const sections = cliJson('outline', 'book.pdf');
    assert.ok(sections.length > 1);
    assert.deepEqual(await host.api.outline(host.uri('one/book.pdf')), sections);
    const titles = (list) => list.map(({ title, page }) => [title, page]);
    assert.deepEqual(titles((await chat('readSection', { file: 'one/book.pdf' })).outline), titles(sections));

    await host.finds('renovation', ['one/book.pdf']);
    const best = ({ files: [{ passages }] }) => [passages[0].page, passages[0].section, passages[0].snippet];
    const expected = best(cliJson('search', '.', 'renovation', '--loose', '--cache', host.uri('two').fsPath));
    assert.deepEqual(best(await host.api.search('renovation', { loose: true })), expected);
    assert.deepEqual(best(await chat('search', { query: 'renovation' })), expected);
  });

  it('gives the same tables and regions', async () => {
    const { statement } = await import('../samples/bills.mjs');
    const template = { regions: [{ name: 'top', x: 0, y: 700, width: 600, height: 90 }] };
    await host.write({ 'one/s.pdf': statement(), 'one/t.regions.json': JSON.stringify(template) });
    const [{ file, ...table }] = cliJson('tables', 's.pdf', '--join');
    assert.deepEqual(await host.api.tables(host.uri(`one/${file}`), { join: true }), [table]);
    const parts = (await chat('readTables', { file: 'one/s.pdf' })).tables;
    assert.deepEqual(
      parts.flatMap(({ rows }) => rows),
      table.rows.slice(table.headerRows),
    );

    const values = (rows) => rows.map((row) => row.values.top);
    const expected = values(cliJson('regions', 't.regions.json', 's.pdf'));
    assert.ok(expected.some(Boolean));
    assert.deepEqual(values(await host.api.regions(host.uri('one/s.pdf'), template)), expected);
    assert.deepEqual(
      values((await chat('extractRegions', { template: 'one/t.regions.json', files: ['one/s.pdf'] })).rows),
      expected,
    );
  });
});
