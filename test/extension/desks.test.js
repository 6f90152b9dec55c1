const assert = require('node:assert/strict');
const fs = require('node:fs');
const vscode = require('vscode');
const host = require('./host');

/** A read-only file system without a search provider, which answers once `ready` has settled. */
function serve(scheme, files, ready) {
  const below = ({ path }) => Object.keys(files).filter((name) => name.startsWith(path.replace(/\/?$/, '/')));
  const typeOf = (path) => (files[path] ? vscode.FileType.File : vscode.FileType.Directory);
  const refuse = () => Promise.reject(vscode.FileSystemError.NoPermissions());
  const provider = {
    ...Object.fromEntries(['createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, refuse])),
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat(uri) {
      if (!files[uri.path] && below(uri).length === 0) throw vscode.FileSystemError.FileNotFound(uri);
      return { type: typeOf(uri.path), size: files[uri.path]?.length ?? 0, ctime: 1, mtime: 1 };
    },
    async readDirectory(uri) {
      await ready;
      const names = new Set(below(uri).map((name) => name.slice(uri.path.length + 1).split('/')[0]));
      return [...names].map((name) => [name, typeOf(`${uri.path}/${name}`)]);
    },
    readFile: ({ path }) => files[path],
  };
  return vscode.workspace.registerFileSystemProvider(scheme, provider, { isReadonly: true });
}

async function changeFolders(...args) {
  let subscription;
  const changed = new Promise((resolve) => (subscription = vscode.workspace.onDidChangeWorkspaceFolders(resolve)));
  await host.eventually(() => vscode.workspace.updateWorkspaceFolders(...args), true);
  await changed;
  subscription.dispose();
}

describe('on a real desk', () => {
  afterEach(() => host.reset());

  it('a virtual folder is indexed, and holds up no other while it does not answer', async () => {
    let answer;
    const files = {
      '/shelf/deep/v.pdf': host.textPdf('bittern v'),
      '/shelf/node_modules/x.pdf': host.textPdf('bittern'),
    };
    const served = serve('slow', files, new Promise((resolve) => (answer = resolve)));
    await changeFolders(2, 0, { uri: vscode.Uri.parse('slow:/shelf') });
    try {
      await host.write({ 'one/a.pdf': host.textPdf('bittern a') });
      await host.finds('bittern', ['one/a.pdf']);
      answer();
      await host.finds('bittern', ['one/a.pdf', 'shelf/deep/v.pdf']);
    } finally {
      await changeFolders(2, 1);
      served.dispose();
    }
  });

  it('an extra folder that was offline is not parsed again', async () => {
    await host.write({ 'drive/a.pdf': host.textPdf('avocet') });
    await host.set('pdfLoupe.index.extraFolders', ['../drive']);
    await host.finds('avocet', ['drive/a.pdf']);
    const { parsed } = await host.api.status();
    for (const [from, to, found] of [
      ['drive', 'away', []],
      ['away', 'drive', ['drive/a.pdf']],
    ]) {
      fs.renameSync(host.uri(from).fsPath, host.uri(to).fsPath);
      await host.set('pdfLoupe.index.exclude', [from.toUpperCase()]);
      await host.finds('avocet', found);
    }
    assert.equal((await host.api.status()).parsed, parsed);
  });

  it('brackets in search.exclude are plain characters', async () => {
    await host.set('search.exclude', { 'Scans (old)': true });
    await host.write({
      'one/Scans (old)/a.pdf': host.textPdf('curlew'),
      'one/Scans old/a.pdf': host.textPdf('curlew'),
    });
    await host.finds('curlew', ['one/Scans old/a.pdf']);
  });
});
