// Runs in the extension host, and reports how long its thread is held up while the workspace is indexed and searched.
const { monitorEventLoopDelay } = require('node:perf_hooks');
const { setTimeout } = require('node:timers/promises');
const vscode = require('vscode');

/** VS Code's own extensions start on the same thread, and V8 compacts their heap when it first finds it quiet. */
const [START_MS, QUIET_MS] = [10_000, 45_000];
const ROUNDS = 3;
const QUERIES = ['the', '"of the"', 'con*'];

async function longestPause(work) {
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await work();
  delay.disable();
  return delay.max / 1e6;
}

exports.run = async () => {
  const { report } = await import('./measure.mjs');
  const api = await vscode.extensions.getExtension('pdf-loupe.pdf-loupe').activate();
  await vscode.commands.executeCommand('pdfLoupe.pauseIndexing');
  await vscode.commands.executeCommand('pdfLoupe.search');
  await setTimeout(START_MS);
  const idle = await longestPause(() => setTimeout(QUIET_MS));
  await vscode.commands.executeCommand('pdfLoupe.resumeIndexing');
  for (let round = 1; round <= ROUNDS; round++) {
    const busy = await longestPause(async () => {
      let done = false;
      void vscode.commands.executeCommand('pdfLoupe.rebuildIndex').then(() => (done = true));
      while (!done) {
        // The view searches what is indexed so far, where the API would wait.
        for (const query of QUERIES) {
          await vscode.commands.executeCommand('pdfLoupe.search', query);
          await setTimeout(500);
        }
      }
      for (const query of QUERIES) await api.search(query);
    });
    report(`longest pause of the extension host, round ${round}`, busy, 'ms', {
      'the host with indexing paused': idle,
    });
  }
};
