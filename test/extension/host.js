// What the extension tests share: the running extension, and two workspace folders that each test finds empty.
const vscode = require('vscode');

const changedSettings = new Set();

const host = {
  async load() {
    host.extension = vscode.extensions.getExtension('pdf-loupe.pdf-loupe');
    host.activeWithoutPdfs = host.extension.isActive;
    host.api = await host.extension.activate();
    for (const name of ['pdf', 'eventually', 'index-process'])
      Object.assign(host, await import(`../support/${name}.mjs`));
    Object.assign(host, await import('../samples/book.mjs'));
  },

  /** `one/a.pdf` is `a.pdf` in the folder `one`. */
  uri: (path) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, '..', path),

  async write(files) {
    for (const [path, data] of Object.entries(files))
      await vscode.workspace.fs.writeFile(host.uri(path), Buffer.from(data));
  },

  read: async (path) => Buffer.from(await vscode.workspace.fs.readFile(host.uri(path))),

  /** Waits until a query matches exactly these files. */
  finds: (query, paths) =>
    host.eventually(async () => (await host.api.search(query)).files.map(({ path }) => path).sort(), paths),

  async set(key, value) {
    changedSettings.add(key);
    await vscode.workspace.getConfiguration().update(key, value, vscode.ConfigurationTarget.Global);
  },

  run: (command, ...args) => vscode.commands.executeCommand(`pdfLoupe.${command}`, ...args),

  async reset() {
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
    for (const key of changedSettings) await host.set(key, undefined);
    changedSettings.clear();
    for (const { uri } of vscode.workspace.workspaceFolders) {
      for (const [name] of await vscode.workspace.fs.readDirectory(uri)) {
        await vscode.workspace.fs.delete(vscode.Uri.joinPath(uri, name), { recursive: true });
      }
    }
    await host.eventually(async () => (await host.api.status()).files, 0);
  },
};

module.exports = host;
