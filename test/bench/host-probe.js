// Runs in the extension host, and reports how long its thread is held up while the workspace is indexed and searched.
const { monitorEventLoopDelay } = require('node:perf_hooks');
const { setTimeout } = require('node:timers/promises');
const vscode = require('vscode');

/** VS Code's own extensions start on the same thread. */
const START_MS = 10_000;

exports.run = async () => {
  const { report } = await import('./measure.mjs');
  const api = await vscode.extensions.getExtension('pdf-loupe.pdf-loupe').activate();
  await setTimeout(START_MS);
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  let done = false;
  void vscode.commands.executeCommand('pdfLoupe.rebuildIndex').then(() => (done = true));
  while (!done) {
    for (const query of ['the', '"of the"', 'con*']) await api.search(query);
    await setTimeout(1000);
  }
  report('longest pause of the extension host', delay.max / 1e6, 'ms');
};
