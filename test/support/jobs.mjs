// Runs shell commands side by side, each as soon as those that it waits for have passed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { root } from './paths.mjs';

/** A background job gets about a quarter of a core that another job wants. With much less, its time limits could strike. */
const IN_BACKGROUND = process.platform === 'win32' ? '' : 'nice -n 5 ';

function minutesSince(start) {
  const seconds = Math.round((Date.now() - start) / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** Gives whether the command passed. */
async function runJob(name, { command, isLive, isBackground }) {
  const stream = isLive ? 'inherit' : 'pipe';
  const options = { cwd: root, shell: true, stdio: ['ignore', stream, stream] };
  const child = spawn(isBackground ? IN_BACKGROUND + command : command, options);
  const printed = [];
  for (const output of [child.stdout, child.stderr]) output?.on('data', (chunk) => printed.push(chunk));
  const [status] = await once(child, 'close');
  console.log(`\n${Buffer.concat(printed)}== ${name} ${status === 0 ? 'passed' : 'FAILED'}`);
  return status === 0;
}

/**
 * Runs the jobs, which are given by name, and gives whether all passed. After a failure no job starts. A job has:
 *
 * - `command`, a line for the shell;
 * - `after`, the names of the jobs that it waits for, which stand before it;
 * - `isLive`, if it prints while it runs. The others print when they end, so that lines do not mix;
 * - `isBackground`, if it yields the processor to the others.
 */
export async function runJobs(jobs) {
  const began = Date.now();
  const endings = new Map();
  const summary = [];
  let hasFailed = false;

  async function runInTurn(name, job) {
    await Promise.all((job.after ?? []).map((earlier) => endings.get(earlier)));
    if (hasFailed) return void summary.push(`${name}: not run`);
    const start = Date.now();
    const hasPassed = await runJob(name, job);
    hasFailed ||= !hasPassed;
    summary.push(`${name}: ${hasPassed ? 'passed' : 'FAILED'} in ${minutesSince(start)}, at ${minutesSince(began)}`);
  }

  for (const [name, job] of Object.entries(jobs)) endings.set(name, runInTurn(name, job));
  await Promise.all(endings.values());
  console.log(`\n${summary.join('\n')}`);
  return !hasFailed;
}
