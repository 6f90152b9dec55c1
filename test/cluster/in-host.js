// Runs inside VS Code, on the workspace and the index that editor.test.mjs has made.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const vscode = require('vscode');

exports.run = async () => {
  const api = await vscode.extensions.getExtension('pdf-loupe.pdf-loupe').activate();
  const { total, files, gaps } = await api.search('barge', { sort: 'name' });
  assert.deepEqual(
    files.map(({ path, source }) => [path, source?.folder]),
    [
      ['both.pdf', undefined],
      ['canal/dues.pdf', 'share'],
      ['far.pdf', 'elsewhere'],
      ['canal/locks.pdf', 'share'],
      ['own.pdf', undefined],
    ],
  );
  assert.equal(total, 5);
  assert.ok(fs.existsSync(files[1].uri.fsPath));
  assert.match(gaps.join(), /missing: there is no such index/);
  assert.equal((await api.search('barge', { remote: false })).total, 2);

  const { value } = (await vscode.lm.invokeTool('pdfLoupe_search', { input: { query: 'stone' } })).content[0];
  const [file] = JSON.parse(value).files;
  assert.deepEqual([file.file, file.passages[0].page], ['far.pdf', 2]);
  assert.match(file.remoteIndex, /\/team$/);
};
