const assert = require('node:assert/strict');
const vscode = require('vscode');
const host = require('./host');

describe('the commands', () => {
  afterEach(() => host.reset());

  it('are all registered', async () => {
    const registered = await vscode.commands.getCommands();
    const declared = host.extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      declared.filter((command) => !registered.includes(command)),
      [],
    );
  });

  it('open a PDF in the viewer, which is also the default editor', async () => {
    await host.write({ 'one/a.pdf': host.textPdf('a'), 'one/B.PDF': host.textPdf('b') });
    const activeEditor = () => vscode.window.tabGroups.activeTabGroup.activeTab?.input;
    await host.run('open', host.uri('one/a.pdf'), { page: 1 });
    assert.equal(activeEditor().viewType, 'pdfLoupe.viewer');
    await vscode.commands.executeCommand('vscode.open', host.uri('one/B.PDF'));
    await host.eventually(
      () => [activeEditor().uri.path.slice(-5), activeEditor().viewType],
      ['B.PDF', 'pdfLoupe.viewer'],
    );
  });

  it('open one tab for a file whose name is spelled in another case', async () => {
    await host.write({ 'one/Papers/Note.pdf': host.textPdf('a') });
    for (const name of ['one/Papers/Note.pdf', 'one/papers/NOTE.pdf']) await host.run('open', host.uri(name));
    assert.deepEqual(
      vscode.window.tabGroups.activeTabGroup.tabs.map(({ label }) => label),
      ['Note.pdf'],
    );
  });

  it('merge a selection in the order of its names, and never into an input', async () => {
    await host.write({ 'one/2.pdf': host.textPdf('two'), 'one/10.pdf': host.textPdf('ten') });
    const selection = [host.uri('one/10.pdf'), host.uri('one/2.pdf')];
    const texts = async (uri) => (await host.api.text(uri)).map(({ text }) => text);
    for (const out of [host.uri('one/all.pdf'), selection[0]])
      await host.run('mergePdfs', selection[0], selection, { out });
    assert.deepEqual(await texts(host.uri('one/all.pdf')), ['two\n', 'ten\n']);
    assert.deepEqual(await texts(selection[0]), ['ten\n']);
  });

  it('save a searchable copy of a scan', async () => {
    const { scannedNotice } = await import('../samples/scan.mjs');
    await host.write({ 'one/scan.pdf': scannedNotice() });
    const out = host.uri('one/copy.pdf');
    await host.run('saveSearchableCopy', host.uri('one/scan.pdf'), { out });
    assert.match((await host.api.text(out))[0].text, /^The harbour office opens/);
  });

  it('extract a page range into an editor document', async () => {
    await host.write({ 'one/a.pdf': host.textPdf(['first', 'second', 'third']) });
    await host.run('extractText', host.uri('one/a.pdf'), { pages: '2-' });
    assert.equal(vscode.window.activeTextEditor.document.getText(), 'second\n\f\nthird\n\f\n');
    await host.run('extractText', host.uri('one/a.pdf'), { format: 'json' });
    const { document } = vscode.window.activeTextEditor;
    assert.equal(document.languageId, 'json');
    assert.equal(JSON.parse(document.getText()).pages[2].blocks[0].lines[0].words[0].text, 'third');
  });
});
