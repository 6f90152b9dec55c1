// Runs in the extension host. It times the first queries after the workspace is indexed, each once, through the API.
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout } = require('node:timers/promises');
const vscode = require('vscode');

/** The time that a person takes to turn to the search view and type. */
const IDLE_MS = 5000;

exports.run = async () => {
  const beside = (name) => path.join(path.dirname(vscode.workspace.workspaceFile.fsPath), name);
  const api = await vscode.extensions.getExtension('pdf-loupe.pdf-loupe').activate();
  await api.status();
  await setTimeout(IDLE_MS);
  const times = [];
  for (const query of JSON.parse(fs.readFileSync(beside('queries.json'), 'utf8'))) {
    const start = performance.now();
    await api.search(query);
    times.push(performance.now() - start);
  }
  fs.writeFileSync(beside('times.json'), JSON.stringify(times));
};
