// Runs in the extension host, and reports how long its thread is held up while the workspace is indexed and searched.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const { text } = require('node:stream/consumers');
const { setTimeout } = require('node:timers/promises');
const vscode = require('vscode');

/** VS Code's own extensions start on the same thread, and V8 compacts their heap when it first finds it quiet. */
const START_MS = 55_000;
const ROUNDS = 3;
const QUERIES = ['the', '"of the"', 'con*'];

/** A process that does nothing shows what the machine does to any thread. It prints its longest pause. */
const BYSTANDER = `const delay = perf_hooks.monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  process.stdin.resume().on('end', () => console.log(delay.max / 1e6));`;

/** The longest time between two turns of the event loop, and the most of such a time that the thread was running. */
async function longestPause(work) {
  const bystander = spawn(process.execPath, ['-e', BYSTANDER], { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } });
  const [file, buffer] = [fs.openSync('/proc/thread-self/schedstat'), Buffer.alloc(64)];
  const running = () => parseInt(buffer.toString('latin1', 0, fs.readSync(file, buffer, 0, 64, 0))) / 1e6;
  const longest = { pause: 0, running: 0 };
  let last = [performance.now(), running()];
  const timer = setInterval(() => {
    const now = [performance.now(), running()];
    longest.pause = Math.max(longest.pause, now[0] - last[0]);
    longest.running = Math.max(longest.running, now[1] - last[1]);
    last = now;
  }, 1);
  await work();
  clearInterval(timer);
  fs.closeSync(file);
  bystander.stdin.end();
  return { ...longest, bystander: Number(await text(bystander.stdout)) };
}

exports.run = async () => {
  const { report } = await import('./measure.mjs');
  const api = await vscode.extensions.getExtension('pdf-loupe.pdf-loupe').activate();
  await vscode.commands.executeCommand('pdfLoupe.pauseIndexing');
  await vscode.commands.executeCommand('pdfLoupe.search');
  await setTimeout(START_MS);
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
    report(`longest pause of the extension host, round ${round}`, busy.pause, 'ms', {
      'an idle process': busy.bystander,
    });
    report('  without its waits for a core', busy.running, 'ms');
  }
};
