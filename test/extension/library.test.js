const assert = require('node:assert/strict');
const vscode = require('vscode');
const host = require('./host');

describe('the workspace library', () => {
  afterEach(() => host.reset());

  it('does not start in a workspace without PDFs', () => assert.equal(host.activeWithoutPdfs, false));

  it('finds PDFs of any letter case in every folder', async () => {
    await host.write({
      'one/a.pdf': host.textPdf('heron a'),
      'two/deep/B.PDF': host.textPdf('heron b'),
      'two/c.txt': 'heron',
    });
    await host.finds('heron', ['one/a.pdf', 'two/deep/B.PDF']);
  });

  it('honours the exclude and include settings', async () => {
    const paths = ['one/a/x.pdf', 'one/b/x.pdf', 'one/c/x.pdf', 'one/d/x.pdf', 'one/e/x.pdf'];
    await host.write(
      Object.fromEntries([...paths, 'one/node_modules/x.pdf'].map((path) => [path, host.textPdf('egret')])),
    );
    await host.finds('egret', paths);
    await host.set('files.exclude', { '**/a': true });
    await host.set('search.exclude', { 'b/**': true });
    await host.set('pdfLoupe.index.exclude', ['c']);
    await host.finds('egret', paths.slice(3));
    await host.set('pdfLoupe.index.include', ['e/*.pdf']);
    await host.finds('egret', paths.slice(4));
  });

  it('parses a changed file alone, and a renamed one not at all', async () => {
    await host.write({ 'one/a.pdf': host.textPdf('stork one'), 'one/b.pdf': host.textPdf('stork two') });
    await host.finds('stork', ['one/a.pdf', 'one/b.pdf']);
    const { parsed } = await host.api.status();
    await vscode.workspace.fs.rename(host.uri('one/a.pdf'), host.uri('two/renamed.pdf'));
    await host.finds('stork', ['one/b.pdf', 'two/renamed.pdf']);
    assert.equal((await host.api.status()).parsed, parsed);
    await host.write({ 'one/b.pdf': host.textPdf('crane two') });
    await host.finds('crane', ['one/b.pdf']);
    assert.equal((await host.api.status()).parsed, parsed + 1);
  });

  it('starts over from the cache when the analyzer changes, and from the files when rebuilt', async () => {
    await host.write({ 'one/a.pdf': host.textPdf('night-heron') });
    await host.finds('heron', ['one/a.pdf']);
    await host.set('pdfLoupe.search.analyzer', 'whitespace');
    await host.finds('heron', []);
    await host.finds('night-heron', ['one/a.pdf']);
    assert.equal((await host.api.status()).parsed, 0);
    await host.run('rebuildIndex');
    assert.equal((await host.api.status()).parsed, 1);
  });

  it('applies field and stemming settings by itself', async () => {
    await host.write({ 'one/a.pdf': host.textPdf('connections', { info: { Author: 'Field Office' } }) });
    await host.finds('author:office', ['one/a.pdf']);
    await host.set('pdfLoupe.search.fields', { author: { name: 'authored_by' } });
    await host.set('pdfLoupe.search.stemming', 'english');
    await host.finds('authored_by:office connected', ['one/a.pdf']);
  });

  it('lists a file that it cannot read, and goes on with the rest', async () => {
    await host.write({ 'one/empty.pdf': '', 'one/scan.pdf': host.scanPdf(), 'one/good.pdf': host.textPdf('ibis') });
    const problems = async () => (await host.api.status()).problems.map(({ path, status }) => `${path} ${status}`);
    await host.eventually(problems, ['one/empty.pdf damaged', 'one/scan.pdf no-text']);
    await host.finds('ibis', ['one/good.pdf']);
  });

  /** A file that comes after `disturb` is read only once indexing resumes. `name` makes the files new to the cache. */
  async function pauseThrough(name, disturb) {
    await host.write({ 'one/first.pdf': host.textPdf(`rail ${name}`) });
    await host.finds('rail', ['one/first.pdf']);
    await host.run('pauseIndexing');
    try {
      await disturb();
      await host.write({ 'one/second.pdf': host.textPdf(`water rail ${name}`) });
      await new Promise((resolve) => setTimeout(resolve, 2000));
      await host.finds('rail', ['one/first.pdf']);
    } finally {
      await host.run('resumeIndexing');
    }
    await host.finds('rail', ['one/first.pdf', 'one/second.pdf']);
  }

  it('reads nothing while it is paused', () => pauseThrough('plain', () => undefined));

  it('stays paused when a setting changes', () =>
    pauseThrough('setting', () => host.set('pdfLoupe.search.stemming', 'english')));

  it('comes back by itself, and as it was, when its process is killed', async function () {
    if (process.platform !== 'linux') this.skip();
    await pauseThrough('killed', host.killIndexProcess);
    assert.equal((await host.api.status()).parsed, 1);
  });
});
