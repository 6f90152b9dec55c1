import fs from 'node:fs';
import { eventually } from './eventually.mjs';

function read(file) {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    // The process has ended.
    return '';
  }
}

function indexProcessesBelow(parent) {
  const children = read(`/proc/${parent}/task/${parent}/children`).split(' ').filter(Boolean);
  return children.flatMap((id) =>
    read(`/proc/${id}/cmdline`).includes('library-process.js') ? [id] : indexProcessesBelow(id),
  );
}

/** Kills the index process that descends from this one, and waits for the one that takes its place. For Linux. */
export async function killIndexProcess() {
  await eventually(() => indexProcessesBelow(process.pid).length, 1);
  const [killed] = indexProcessesBelow(process.pid);
  process.kill(Number(killed), 'SIGKILL');
  await eventually(() => indexProcessesBelow(process.pid).map((id) => id !== killed), [true]);
}
